import { blendEdges } from './blend-edges';
import { cageToNurbs } from './cage-to-nurbs';
import { cap } from './cap';
import { join } from './join';
import { offsetSurface } from './offset-surface';
import { splitByCurves } from './split-by-curves';
import { trim } from './trim';

/** Surfaces from surfaces, without Open CASCADE. */
export const SHELLS = { join, cap, trim, splitByCurves, offsetSurface, blendEdges, cageToNurbs };
