import type { Vec3 } from '../math/vec3';
import type { Hydrostatics } from './types';

export interface Figure {
  label: string;
  value: number;
  unit: string;
}

type Row = [label: string, value: number | null, unit: string];

/** The single numbers, by heading, as the panel, the command line and CSV list them. Those that do not apply are left out. */
export function figuresOf(result: Hydrostatics, unit: string): [heading: string, figures: Figure[]][] {
  // What is left of a zero after rounding would show as a number like 3e-15.
  const coordinate = (point: Vec3 | null, axis: number): number | null =>
    point && (Math.abs(point[axis]) < 1e-7 * Math.sqrt(result.wettedArea) ? 0 : point[axis]);
  const groups: Record<string, Row[]> = {
    Displacement: [
      ['Mass', result.mass, 'kg'],
      ['Volume', result.volume, `${unit}³`],
      ['Waterline z', result.waterline, unit],
      ['Draught', result.draught, unit],
      ['Wetted area', result.wettedArea, `${unit}²`],
      ['Waterplane area', result.waterplaneArea, `${unit}²`],
    ],
    Dimensions: [
      ['Waterline length', result.waterlineLength, unit],
      ['Waterline beam', result.waterlineBeam, unit],
      ['Midship section', result.midshipArea, `${unit}²`],
      ['Largest section', result.maxSectionArea, `${unit}²`],
    ],
    Centres: [
      ['Buoyancy x (LCB)', coordinate(result.centreOfBuoyancy, 0), unit],
      ['Buoyancy y (TCB)', coordinate(result.centreOfBuoyancy, 1), unit],
      ['Buoyancy z (VCB)', coordinate(result.centreOfBuoyancy, 2), unit],
      ['Flotation x (LCF)', coordinate(result.centreOfFlotation, 0), unit],
      ['Flotation y (TCF)', coordinate(result.centreOfFlotation, 1), unit],
      ['Gravity z (VCG)', coordinate(result.centreOfGravity, 2), unit],
    ],
    Coefficients: [
      ['Block (Cb)', result.blockCoefficient, ''],
      ['Prismatic (Cp)', result.prismaticCoefficient, ''],
      ['Midship (Cm)', result.midshipCoefficient, ''],
      ['Waterplane (Cwp)', result.waterplaneCoefficient, ''],
    ],
    Stability: [
      ['Transverse GM', result.transverseMetacentricHeight, unit],
      ['Longitudinal GM', result.longitudinalMetacentricHeight, unit],
      ['Transverse BM', result.transverseMetacentricRadius, unit],
      ['Longitudinal BM', result.longitudinalMetacentricRadius, unit],
      ['Deck edge under at', result.deckEdgeHeel, '°'],
      ['Water gets in at', result.floodingHeel, '°'],
    ],
  };
  return Object.entries(groups).map(([heading, rows]) => [
    heading,
    rows.flatMap(([label, value, unit]) => (value === null ? [] : { label, value, unit })),
  ]);
}
