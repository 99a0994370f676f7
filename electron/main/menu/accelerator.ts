const NAMES: Record<string, string> = {
  Mod: 'CmdOrCtrl',
  '+': 'Plus',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
};

const MODIFIER = /^(CmdOrCtrl|Ctrl|Alt|Shift)$/;
const KEY =
  /^([!-~]|F\d\d?|Plus|Space|Tab|Backspace|Delete|Insert|Enter|Escape|Up|Down|Left|Right|Home|End|Page(Up|Down))$/;

/** A shortcut in Electron's notation, if a menu can show it. */
export function toAccelerator(shortcut: string | undefined, mac: boolean): string | undefined {
  const parts = shortcut?.split(/\+(?=.)/).map((part) => NAMES[part] ?? part) ?? [];
  const modifiers = parts.slice(0, -1);
  if (!KEY.test(parts.at(-1) ?? '') || !modifiers.every((part) => MODIFIER.test(part))) return undefined;
  // macOS binds whatever a menu shows, and would take plain keys away from text fields.
  return mac && !modifiers.some((part) => part.endsWith('Ctrl')) ? undefined : parts.join('+');
}
