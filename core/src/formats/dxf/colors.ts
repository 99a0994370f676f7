import { aciHex } from '@tarikjabiri/dxf';
import { hexToChannels } from '../color';

/** Black on paper, and white on a dark screen. */
const FOREGROUND = 7;

/** AutoCAD's numbered colours, as #rrggbb. */
export function indexedColor(index: number): string | undefined {
  const digits = index >= 1 && index <= 255 && /[\da-f]{6}/i.exec(aciHex(index) ?? '')?.[0];
  return digits ? `#${digits.toLowerCase()}` : undefined;
}

export const trueColor = (value: number): string => `#${(value & 0xffffff).toString(16).padStart(6, '0')}`;

/** Many cutters read only the number of a colour. */
export function nearestIndex(color = '#000000'): number {
  if (color === '#000000') return FOREGROUND;
  const wanted = hexToChannels(color);
  const gaps = Array.from({ length: 255 }, (_, i) =>
    Math.hypot(...hexToChannels(indexedColor(i + 1) ?? '#000000').map((channel, k) => channel - wanted[k])),
  );
  return 1 + gaps.indexOf(Math.min(...gaps));
}
