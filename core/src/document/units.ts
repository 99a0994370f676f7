import type { Units } from './types';

export const MILLIMETRES_PER_UNIT: Record<Units, number> = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

export const UNIT_NAMES: Record<Units, string> = {
  mm: 'Millimetres',
  cm: 'Centimetres',
  m: 'Metres',
  in: 'Inches',
  ft: 'Feet',
};
