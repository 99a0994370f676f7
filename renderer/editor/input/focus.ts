export function isTextField(element: EventTarget | null): boolean {
  if (element instanceof HTMLTextAreaElement) return true;
  return (
    element instanceof HTMLInputElement && !['checkbox', 'radio', 'range', 'color', 'button'].includes(element.type)
  );
}

/** Keys then go to the tool and the shortcuts, not to the control that was used last. */
export function focusViewport(): void {
  document.querySelector<HTMLElement>('.viewport')?.focus({ preventScroll: true });
}

export function focusPrompt(): void {
  document.querySelector<HTMLElement>('.prompt-input')?.focus();
}
