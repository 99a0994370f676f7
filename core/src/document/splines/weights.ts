import { ModelError } from '../../errors/model-error';
import { pointAt } from '../../math/vec3';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { controlPoints, facePointStarts } from '../control-net';
import { netPointsAt } from '../move-points';
import type { ModelDocument, ObjectOf, SceneObject } from '../types';
import { setCurve, setSurface } from './set-shape';

export type WeightedObject = ObjectOf<'curve' | 'nurbs' | 'bezierSet'>;

export const WEIGHT_RANGE = { min: 0.001, max: 1000 };

/** The other forms of curve have points that are not those of their NURBS. */
export function hasWeights(object: SceneObject): object is WeightedObject {
  if (object.kind === 'curve') return object.curve.form === 'nurbs' || object.curve.form === 'bezier';
  return object.kind === 'nurbs' || object.kind === 'bezierSet';
}

/** Each net's weights, with the object's control point that each belongs to. */
function netsOf(object: WeightedObject): { indices: number[]; weights?: number[] }[] {
  const run = (first: number, { length }: number[]): number[] =>
    Array.from({ length: length / 3 }, (_, i) => first + i);
  if (object.kind === 'bezierSet') return object.patches;
  if (object.kind === 'nurbs') {
    const starts = facePointStarts(object.faces);
    return object.faces.map(({ surface }, face) => ({
      indices: run(starts[face], surface.points),
      weights: surface.weights,
    }));
  }
  const { points, weights } = curveToNurbs(object.curve);
  return [{ indices: run(0, points).map((index) => index % (object.curve.points.length / 3)), weights }];
}

export function weightOf(object: WeightedObject, point: number): number {
  const net = netsOf(object).find(({ indices }) => indices.includes(point));
  return net?.weights?.[net.indices.indexOf(point)] ?? 1;
}

/** Points in the same place as a chosen one change in proportion, so that seams and poles stay closed. */
export function setWeights(
  draft: ModelDocument,
  object: WeightedObject,
  points: readonly number[],
  weight: number,
): void {
  if (!(weight >= WEIGHT_RANGE.min && weight <= WEIGHT_RANGE.max)) {
    throw new ModelError(`A weight must lie between ${WEIGHT_RANGE.min} and ${WEIGHT_RANGE.max}.`);
  }
  const all = controlPoints(object);
  const replaced = new Map<number, number>();
  for (const point of points.toReversed()) {
    const old = weightOf(object, point);
    for (const twin of [point, ...netPointsAt(all, pointAt(all, point))]) replaced.set(twin, old);
  }
  netsOf(object).forEach(({ indices, weights: before }, net) => {
    if (!indices.some((index) => replaced.has(index))) return;
    const weights = indices.map((index, i) => {
      const [own, old] = [before?.[i] ?? 1, replaced.get(index)];
      return old === undefined ? own : weight * (own / old);
    });
    if (object.kind === 'curve') setCurve(draft, object.id, { ...curveToNurbs(object.curve), weights });
    else if (object.kind === 'nurbs') setSurface(draft, object.id, net, { ...object.faces[net].surface, weights });
    else (draft.objects[object.id] as typeof object).patches[net].weights = weights;
  });
}
