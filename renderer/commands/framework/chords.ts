import type { Host } from '../../host/host';

type Platform = Host['platform'];
type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const MODIFIERS = ['Mod', 'Ctrl', 'Alt', 'Shift'];
const MAC_SYMBOLS: Record<string, string> = { Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' };

/** Names a keystroke as commands do, such as `Mod+Shift+S`. A modifier alone has no name. */
export function chordOf(event: Keystroke, platform: Platform): string | undefined {
  if (['Control', 'Meta', 'Alt', 'Shift', 'AltGraph'].includes(event.key)) return undefined;
  const key = keyName(event);
  // Where a sign needs Shift depends on the layout, so Shift is no part of its name.
  const isSign = key.length === 1 && !/[A-Z0-9]/.test(key);
  const mac = platform === 'mac';
  const held = [mac ? event.metaKey : event.ctrlKey, mac && event.ctrlKey, event.altKey, event.shiftKey && !isSign];
  return [...MODIFIERS.filter((_, i) => held[i]), key].join('+');
}

/** Digits go by their place, and so do letters where the layout or Alt gives another script. */
function keyName({ key, code }: Keystroke): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  const placed = /^(?:Digit|Numpad|Key)(\w)$/.exec(code)?.[1];
  if (placed && (/\d/.test(placed) || !/^[ -~]$/.test(key))) return placed;
  return { ' ': 'Space', '+': 'Plus' }[key] ?? key;
}

export const isLetterChord = (chord: string): boolean => /^(Shift\+)?[A-Z]$/.test(chord);

export function normalizeChord(chord: string): string {
  const parts = chord.split('+');
  return [...MODIFIERS.filter((modifier) => parts.includes(modifier)), parts.at(-1)].join('+');
}

export function formatChord(chord: string, platform: Platform): string {
  const parts = chord.split('+').map((part) => (part === 'Plus' ? '+' : part.replace('Arrow', '')));
  return platform === 'mac'
    ? parts.map((part) => MAC_SYMBOLS[part] ?? part).join('')
    : parts.join('+').replace('Mod', 'Ctrl');
}
