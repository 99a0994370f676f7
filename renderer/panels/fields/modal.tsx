import { Dialog } from '@kobalte/core/dialog';
import { Show, type JSX } from 'solid-js';

interface ModalProps {
  title: string;
  /** Escape, or a click outside. */
  onClose: () => void;
  /** Enter in a field, or a button of type `submit`. */
  onSubmit?: () => void;
  /** The row of buttons at the bottom. */
  buttons?: JSX.Element;
  class?: string;
  children: JSX.Element;
}

export function Modal(props: ModalProps): JSX.Element {
  return (
    // Kobalte's scroll lock writes an inline style, and this page never scrolls anyway.
    <Dialog open preventScroll={false} onOpenChange={() => props.onClose()}>
      <Dialog.Portal>
        <Dialog.Overlay class="modal-backdrop" />
        <Dialog.Content class={`modal ${props.class ?? ''}`} onCloseAutoFocus={(event) => event.preventDefault()}>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              props.onSubmit?.();
            }}
          >
            <Dialog.Title class="modal-title">{props.title}</Dialog.Title>
            <div class="modal-body">{props.children}</div>
            <Show when={props.buttons}>{(buttons) => <div class="modal-buttons">{buttons()}</div>}</Show>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog>
  );
}
