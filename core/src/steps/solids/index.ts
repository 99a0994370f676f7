import { chamfer } from './chamfer';
import { difference } from './difference';
import { emboss, engrave } from './emboss';
import { fillet } from './fillet';
import { hollow } from './hollow';
import { intersection } from './intersection';
import { intersectionCurves } from './intersection-curves';
import { section } from './section';
import { split } from './split';
import { splitByPlane } from './split-by-plane';
import { thicken } from './thicken';
import { trimBySurface } from './trim-by-surface';
import { union } from './union';
import { variableFillet } from './variable-fillet';

/** The steps on solids. Open CASCADE works for most of them. */
export const SOLIDS = {
  union,
  difference,
  intersection,
  fillet,
  variableFillet,
  chamfer,
  hollow,
  thicken,
  emboss,
  engrave,
  split,
  splitByPlane,
  trimBySurface,
  section,
  intersectionCurves,
};
