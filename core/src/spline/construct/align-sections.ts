import { moveSeam } from '../curve/corners';
import type { NurbsCurve } from '../types';
import { pairSections, parameterOf } from './sections/pair-sections';

/** Reverses sections and moves their seams so that a surface through them, in this order, does not twist. */
export function alignSections(sections: readonly NurbsCurve[]): NurbsCurve[] {
  const { curves, closed, columns } = pairSections(sections);
  return closed ? curves.map((curve, i) => moveSeam(curve, parameterOf(curve, columns[0][i], closed))) : curves;
}
