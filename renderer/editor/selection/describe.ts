import type { Selection } from './selection';

const GROUPED = new Intl.NumberFormat('en');

export const formatCount = (count: number): string => GROUPED.format(count);

export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function describeSelection(selection: Selection): string {
  const items = selection.items();
  if (items.length === 0) return `Click or drag to select ${selection.mode()}s`;
  return `${plural(items.length, items[0].type)} selected`;
}
