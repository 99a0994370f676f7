import { blendEdges } from './blend-edges';
import { cageToNurbs } from './cage-to-nurbs';
import { cap } from './cap';
import { extendSurface } from './extend-surface';
import { fair } from './fair';
import { fillHole } from './fill-hole';
import { join } from './join';
import { matchEdges } from './match-edges';
import { offsetSurface } from './offset-surface';
import { splitByCurves } from './split-by-curves';
import { trim } from './trim';

/** Surfaces from surfaces, without Open CASCADE. */
export const SHELLS = {
  join,
  cap,
  trim,
  splitByCurves,
  offsetSurface,
  blendEdges,
  matchEdges,
  fillHole,
  extendSurface,
  fair,
  cageToNurbs,
};
