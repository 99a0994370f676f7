import type { Vec3 } from '../math/vec3';

/** The surface that water can touch, facing outwards. */
export interface Hull {
  /** The coordinates below are relative to this, so that moments keep their digits far from the world's origin. */
  origin: Vec3;
  /** Nine numbers for each triangle. */
  corners: Float64Array;
  /** The edges over which water would get in. */
  openings: [Vec3, Vec3][];
  /** The corners of each stand-in for a missing transom. They are among `corners` too. */
  transoms: Vec3[][];
  /** Gaps narrower than this count as closed. */
  gap: number;
  size: number;
  bottom: number;
  top: number;
  warnings: string[];
}

/** How a hull is loaded. With a mass, the waterline is found from it. */
export interface Loading {
  /** The z of the water's surface. */
  waterline?: number;
  /** In kg. */
  mass?: number;
  /** Of the water, in kg/m³. */
  density?: number;
  /** The z of the centre of gravity. By default that of the waterline. */
  gravityHeight?: number;
}

export interface Stability {
  /** Heel is in degrees, with the -y side going down. The list ends where water gets in. */
  rightingArms: { heel: number; arm: number }[];
  /** Where the deck or an open edge first touches the water. */
  deckEdgeHeel: number | null;
  /** Where an open edge does. */
  floodingHeel: number | null;
}

/** Lengths are in the model's units. What needs a waterplane is null for a body that is wholly under water. */
export interface Hydrostatics extends Stability {
  volume: number;
  wettedArea: number;
  waterplaneArea: number;
  centreOfBuoyancy: Vec3;
  centreOfFlotation: Vec3 | null;
  centreOfGravity: Vec3;
  /** In kg. */
  mass: number;
  /** In kg/m³. */
  density: number;
  waterline: number;
  /** Down to the lowest point, be it of a keel. */
  draught: number;
  waterlineLength: number;
  waterlineBeam: number;
  midshipArea: number;
  maxSectionArea: number;
  blockCoefficient: number | null;
  prismaticCoefficient: number | null;
  midshipCoefficient: number | null;
  waterplaneCoefficient: number | null;
  /** BM. */
  transverseMetacentricRadius: number;
  longitudinalMetacentricRadius: number;
  /** GM. */
  transverseMetacentricHeight: number;
  longitudinalMetacentricHeight: number;
  sections: { x: number; area: number }[];
  warnings: string[];
}
