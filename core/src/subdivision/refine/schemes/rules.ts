import type { Region, Topology } from '../../topology/topology';
import type { Cage } from '../../types';
import type { Blend } from '../blend';
import type { Sides } from '../split';

/** A topology that is ready to be refined once. */
export interface Level {
  topology: Topology;
  blend: Blend;
}

/** Writes the child points of a region's elements. Points are packed xyz, numbered as in split.ts. */
export type PointRule = (level: Level, from: Float64Array, to: Float64Array, region: Region) => void;

/** A scheme with a cage's options applied. */
export interface Rules extends Pick<Cage, 'scheme' | 'creaseMethod'> {
  sides: Sides;
  /** The surface over a face depends on this many rings of faces around it. */
  rings: number;
  /** Rhino's sector weights last for only this many splits. */
  sectorSplits?: number;
  split: (level: Level) => Topology;
  refinePoints: PointRule;
}
