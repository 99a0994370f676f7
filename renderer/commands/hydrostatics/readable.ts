import type { Figure } from '@batten/core/hydrostatics/figures';
import { formatNumber } from '../../editor/input/expression';

/** Larger units for the same quantity, with their size in the first. */
const LARGER: Partial<Record<string, [unit: string, size: number][]>> = {
  kg: [['t', 1e3]],
  'mm²': [
    ['cm²', 1e2],
    ['m²', 1e6],
  ],
  'mm³': [
    ['cm³', 1e3],
    ['m³', 1e9],
  ],
  'cm²': [['m²', 1e4]],
  'cm³': [['m³', 1e6]],
  'in²': [['ft²', 144]],
  'in³': [['ft³', 1728]],
};

/** A unit in which the value has few digits before the point, and its size in the given one. */
export function readableUnit(value: number, unit: string): [unit: string, size: number] {
  let best: [string, number] = [unit, 1];
  for (const larger of LARGER[unit] ?? []) if (Math.abs(value) >= 1e4 * best[1]) best = larger;
  return best;
}

/** Four digits are as many as the mesh vouches for. A length keeps all those before its point. */
export function readable({ value, unit }: Omit<Figure, 'label'>): string {
  if (unit === '°') return `${value.toFixed(1)}°`;
  if (unit === '') return value.toFixed(3);
  const [shown, size] = readableUnit(value, unit);
  return `${Math.abs(value / size) >= 1e4 ? Math.round(value / size) : formatNumber(value / size, 4)} ${shown}`;
}
