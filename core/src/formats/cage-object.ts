import { cageGeometry } from '../document/cage-geometry';
import type { CageGeometry } from '../document/types';
import { createCage } from '../subdivision/create-cage';
import type { Cage, Polygons } from '../subdivision/types';
import type { ReadOptions } from './types';

export function wantsCages({ polygons, scheme }: ReadOptions, tagged = false): boolean {
  return polygons ? polygons === 'cage' : tagged || scheme !== undefined;
}

/** Settings that the file leaves open are OpenSubdiv's defaults. */
export function cageObject(polygons: Polygons, settings: Partial<Cage>, { scheme }: ReadOptions): CageGeometry {
  return cageGeometry(createCage(polygons, { boundary: 'edges', ...settings, ...(scheme && { scheme }) }));
}
