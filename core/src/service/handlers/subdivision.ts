import { cageToShell, type CageShell } from '../../shell/from-cage/cage-to-shell';
import { applyLevel, plainPolygons } from '../../subdivision/refine/apply-level';
import { refineCage } from '../../subdivision/refine/refine-cage';
import type { Cage, Polygons } from '../../subdivision/types';
import type { RequestContext } from '../context';

export const subdivisionHandlers = {
  applyLevel: ({ cage }: { cage: Cage }): Cage => applyLevel(cage),

  refinedPolygons: ({ cage, levels, limit }: { cage: Cage; levels: number; limit: boolean }): Polygons =>
    plainPolygons(refineCage(cage, levels, { limit })),

  cagesToFaces({ cages, tolerance }: { cages: Cage[]; tolerance: number }, context: RequestContext): CageShell[] {
    return cages.map((cage, index) => {
      context.progress(index / cages.length, 'Converting to NURBS');
      return cageToShell(cage, tolerance);
    });
  },
};
