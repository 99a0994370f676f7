import type { Units } from '../../document/types';

export const UNIT_SYSTEMS: Record<Units, string> = {
  mm: 'Millimeters',
  cm: 'Centimeters',
  m: 'Meters',
  in: 'Inches',
  ft: 'Feet',
};

/** The millimetres in each of the units that Rhino has and Batten has not. */
export const OTHER_UNIT_SYSTEMS: Record<string, number> = {
  Angstroms: 1e-7,
  Nanometers: 1e-6,
  Microns: 1e-3,
  Decimeters: 100,
  Dekameters: 1e4,
  Hectometers: 1e5,
  Kilometers: 1e6,
  Megameters: 1e9,
  Gigameters: 1e12,
  Microinches: 25.4e-6,
  Mils: 0.0254,
  Yards: 914.4,
  Miles: 1_609_344,
  PrinterPoints: 25.4 / 72,
  PrinterPicas: 25.4 / 6,
  NauticalMiles: 1_852_000,
};
