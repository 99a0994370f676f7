import { applyLevel, plainPolygons } from '../../subdivision/refine/apply-level';
import { refineCage } from '../../subdivision/refine/refine-cage';
import type { Cage, Polygons } from '../../subdivision/types';

export const subdivisionHandlers = {
  applyLevel: ({ cage }: { cage: Cage }): Cage => applyLevel(cage),

  refinedPolygons: ({ cage, levels, limit }: { cage: Cage; levels: number; limit: boolean }): Polygons =>
    plainPolygons(refineCage(cage, levels, { limit })),
};
