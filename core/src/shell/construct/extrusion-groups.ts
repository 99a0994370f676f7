import { unlessRefused } from '../../errors/model-error';
import { chainCurves } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { planarFaces } from '../fill/planar-faces';

/** Which curves make one object: those that meet end to end, or all of them if some are holes in others. */
export function extrusionGroups(curves: NurbsCurve[], tolerance: number): number[][] {
  const chains = chainCurves(curves, tolerance).map(({ indices }) => indices);
  const regions = chains.length > 1 ? unlessRefused(() => planarFaces(curves, tolerance)) : undefined;
  return regions && regions.length < chains.length ? [chains.flat()] : chains;
}
