// A column is a line across the sections: one fraction of the way along each. Those of closed sections repeat with a
// period of 1. Neighbouring columns share an entry where a corner fans out.

import type { Link } from './match-features';

export type Column = number[];

/** Fractions this close are the same place. */
export const SAME_PLACE = 1e-7;

const sum = (column: Column): number => column.reduce((total, at) => total + at, 0);
const shifted = (column: Column, by: number): Column => column.map((at) => at + by);

/** In order, and for closed sections within the period in which entry `key` lies from 0 to 1. */
export function sortedBy(columns: readonly Column[], key: number, closed: boolean): Column[] {
  return columns
    .map((column) => (closed ? shifted(column, -Math.floor(column[key] + SAME_PLACE)) : column))
    .sort((a, b) => sum(a) - sum(b));
}

/** Those of the sorted columns whose entry `key` is this place, or else one between its neighbours. */
export function columnsAt(columns: readonly Column[], key: number, at: number): Column[] {
  const found = columns.filter((column) => Math.abs(column[key] - at) <= SAME_PLACE);
  if (found.length > 0) return found;
  const before = columns.findLast((column) => column[key] < at) ?? shifted(columns[columns.length - 1], -1);
  const after = columns.find((column) => column[key] > at) ?? shifted(columns[0], 1);
  const fraction = (at - before[key]) / (after[key] - before[key]);
  return [before.map((value, i) => value + fraction * (after[i] - value))];
}

/** The links, and one more for each of these places on one side that has none. */
export function withPlaces(links: readonly Link[], side: number, places: readonly number[], closed: boolean): Link[] {
  const sorted = sortedBy(links, side, closed);
  const added = places.map((at) => columnsAt(sorted, side, at)[0]).filter((link) => !sorted.includes(link));
  return [...sorted, ...added] as Link[];
}

/** The columns carried on to one more section, by links from the last one that they cross. */
export function extendColumns(given: readonly Column[], givenLinks: readonly Link[], closed: boolean): Column[] {
  const key = given[0].length - 1;
  const [columns, links] = [sortedBy(given, key, closed), sortedBy(givenLinks, 0, closed)];
  const places = [...columns.map((column) => column[key]), ...links.map(([at]) => at)]
    .sort((a, b) => a - b)
    .filter((at, i, all) => i === 0 || at - all[i - 1] > SAME_PLACE);
  return places.flatMap((at) => {
    const [arriving, leaving] = [columnsAt(columns, key, at), columnsAt(links, 0, at)];
    const count = Math.max(arriving.length, leaving.length);
    // Where a fan closes and another opens, their first lines go together, and so do their last.
    const pick = (from: Column[], i: number): Column => from[Math.round((i * (from.length - 1)) / (count - 1 || 1))];
    return Array.from({ length: count }, (_, i) => [...pick(arriving, i), pick(leaving, i)[1]]);
  });
}
