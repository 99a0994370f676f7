import { blendCurves } from './blend-curves';
import { extendCurve } from './extend-curve';
import { filletArc } from './fillet-arc';
import { filletCorners } from './fillet-corners';
import { filletCurves } from './fillet-curves';
import { offsetCurve } from './offset-curve';
import { projectCurves } from './project-curves';
import { pullCurves } from './pull-curves';
import { text } from './text';

/** Curves from curves. */
export const CURVES = {
  offsetCurve,
  filletCurves,
  filletArc,
  filletCorners,
  blendCurves,
  extendCurve,
  projectCurves,
  pullCurves,
  text,
};
