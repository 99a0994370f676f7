import { createSignal } from 'solid-js';
import type { Theme } from '../viewport/scene/palette';
import type { Preferences } from './preferences';

const [systemIsLight, setSystemIsLight] = createSignal(false);

export function followSystemTheme(): void {
  const query = matchMedia('(prefers-color-scheme: light)');
  setSystemIsLight(query.matches);
  query.addEventListener('change', (event) => setSystemIsLight(event.matches));
}

export function themeOf(preferences: Preferences): Theme {
  const chosen = preferences.get('theme');
  if (chosen !== 'system') return chosen;
  return systemIsLight() ? 'light' : 'dark';
}
