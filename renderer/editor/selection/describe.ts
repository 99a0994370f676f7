import type { Selection } from './selection';

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function describeSelection(selection: Selection): string {
  const items = selection.items();
  if (items.length === 0) return `Click or drag to select ${selection.mode()}s`;
  return `${plural(items.length, items[0].type)} selected`;
}
