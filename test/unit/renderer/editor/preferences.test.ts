import { expect, test, vi } from 'vitest';
import { chordOf, formatChord } from '../../../../renderer/commands/framework/chords';
import transform from '../../../../renderer/commands/transform/transform.feature';
import { Preferences } from '../../../../renderer/editor/preferences';
import { headlessEditor } from '../../../support/headless-editor';

test('a bad value falls back alone, and unknown keys are written back', () => {
  const save = vi.fn();
  const preferences = new Preferences({ theme: 'light', mouse: 'joystick', fromAnotherVersion: 1 }, save);
  expect([preferences.get('theme'), preferences.get('mouse')]).toEqual(['light', 'rhino']);
  preferences.set('showGrid', false);
  expect(save).toHaveBeenCalledWith(
    expect.objectContaining({ theme: 'light', showGrid: false, fromAnotherVersion: 1 }),
  );
});

test.each([undefined, null, 'text', [1]])('%j gives the defaults', (stored) => {
  expect(new Preferences(stored, vi.fn()).get('displayMode')).toBe('edges');
});

test('a rebound key leaves its old command, and holds at the next start', () => {
  const { editor } = headlessEditor([transform]);
  editor.commands.rebind(editor.commands.get('transform.move'), 'R');
  const { commands } = headlessEditor([transform], editor.host.savePreferences.mock.lastCall[0]).editor;
  expect(commands.withShortcut('R').id).toBe('transform.move');
  expect(commands.withShortcut('G')).toBeUndefined();
  expect(commands.shortcut(commands.get('transform.rotate'))).toBeUndefined();
});

test.each([
  [{ key: 'Z', code: 'KeyZ', ctrlKey: true, shiftKey: true }, 'windows', 'Mod+Shift+Z'],
  [{ key: 'z', code: 'KeyY', metaKey: true }, 'mac', 'Mod+Z'],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, 'linux', 'Mod+Z'],
  [{ key: 'Ω', code: 'KeyZ', altKey: true }, 'mac', 'Alt+Z'],
  [{ key: '%', code: 'Digit5', shiftKey: true }, 'linux', 'Shift+5'],
  [{ key: '?', code: 'Slash', shiftKey: true }, 'linux', '?'],
  [{ key: 'Shift', code: 'ShiftLeft', shiftKey: true }, 'linux', undefined],
])('the keystroke %j on %s is %s', (event, platform, chord) => {
  expect(chordOf(event, platform)).toBe(chord);
});

test('shortcuts are written as each system writes them', () => {
  expect([formatChord('Mod+Shift+S', 'mac'), formatChord('Mod+Shift+S', 'windows')]).toEqual(['⌘⇧S', 'Ctrl+Shift+S']);
});
