import type { MarkColor } from '../../editor/marks';

export type Theme = 'dark' | 'light';
export type Rgb = [number, number, number];

const DARK = {
  background: '#262a32',
  grid: '#8a94a6',
  edge: '#12151a',
  /** Lines with no surface behind them. */
  wire: '#c9d0db',
  curve: '#f2f5fa',
  casing: '#0e1014',
  cap: '#e9a05c',
  shadow: '#040508',
  net: '#5b86c9',
  dot: '#f4f6fa',
  dotOutline: '#14171c',
  selected: '#3d8bfd',
  hover: '#8fc0ff',
  preview: '#5ea1ff',
  ghost: '#ffb454',
  guide: '#98a3b5',
  error: '#ff5d5d',
};

export type Palette = typeof DARK;

const LIGHT: Palette = {
  background: '#eef0f4',
  grid: '#566175',
  edge: '#1d222b',
  wire: '#2a303b',
  curve: '#161a22',
  casing: '#f7f8fb',
  cap: '#f0a862',
  shadow: '#3c4558',
  net: '#3563ad',
  dot: '#ffffff',
  dotOutline: '#2a303b',
  selected: '#1668e3',
  hover: '#4a95ff',
  preview: '#1668e3',
  ghost: '#d97a06',
  guide: '#5b6578',
  error: '#d92b2b',
};

export const PALETTES: Record<Theme, Palette> = { dark: DARK, light: LIGHT };

export const AXIS_COLORS = ['#f0565c', '#58b95e', '#4b8ff5'];
/** Brighter, and the blue is paler, so that it differs from that of the selection. */
export const GIZMO_COLORS = ['#ff5a60', '#6fe06a', '#55ccff'];

/** From the low end of an analysis to the high one. */
export const ANALYSIS_RAMP = ['#2f55d4', '#39b8e0', '#6fd06a', '#f6d743', '#e5403a'];

export function rgbOf(hex: string): Rgb {
  const value = parseInt(hex.slice(1), 16);
  return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
}

export function resolveColor(color: MarkColor, palette: Palette): string {
  return color.startsWith('#') ? color : palette[color as keyof Palette];
}

/** Yellow for the softest crease, through orange, to magenta for a permanent one. */
export function sharpnessColor(sharpness: number): MarkColor {
  const steps = ['#f2d94e', '#f7c043', '#faa23c', '#fb833d', '#f8644a', '#f04a6a', '#e23cb0'] as const;
  return steps[[1, 2, 3, 4, 6, 10].filter((bound) => sharpness >= bound).length];
}
