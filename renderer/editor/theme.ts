import { createSignal } from 'solid-js';
import type { Theme } from '../viewport/scene/palette';
import type { Preferences } from './preferences';

const systemIsLight = matchMedia('(prefers-color-scheme: light)');
const [light, setLight] = createSignal(systemIsLight.matches);
systemIsLight.addEventListener('change', (event) => setLight(event.matches));

export function themeOf(preferences: Preferences): Theme {
  const chosen = preferences.get('theme');
  if (chosen !== 'system') return chosen;
  return light() ? 'light' : 'dark';
}
