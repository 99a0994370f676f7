import { unpackPoints } from '../../math/vec3';
import { reverseCurve } from '../curve/split';
import type { CurveDefinition } from '../types';
import { SESQUINARY } from './subdivision-mask';
import { curveToNurbs, nurbsDefinition } from './to-nurbs';

/** The same curve run backwards, in the form in which it was drawn. A closed one keeps its first point. */
export function reverseDefinition(curve: CurveDefinition): CurveDefinition {
  if (curve.form === 'nurbs') return nurbsDefinition(reverseCurve(curve));
  const backwards = <Item>(items: Item[]): Item[] =>
    curve.closed ? [items[0], ...items.slice(1).reverse()] : items.toReversed();
  const points = backwards(unpackPoints(curve.points)).flat();
  switch (curve.form) {
    case 'hermite':
      return { ...curve, points, tangents: backwards(unpackPoints(curve.tangents.map((x) => 0 - x))).flat() };
    case 'bezier':
      return { ...curve, points, joints: backwards(curve.joints) };
    case 'subdivision':
      // Which points arity 3/2 keeps is counted from the start, so the reversed polygon would give another curve.
      if (curve.arity === SESQUINARY) return nurbsDefinition(reverseCurve(curveToNurbs(curve)));
      return { ...curve, points, mask: curve.mask.toReversed() };
    case 'catmullRom':
      return { ...curve, points };
  }
}
