import { ModelError } from '../../errors/model-error';
import { pointAt, type Vec3 } from '../../math/vec3';
import { tiedWeights } from '../../shell/seams/tied-weights';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { controlPoints, facePointStarts } from '../control-net';
import { netPointsAt } from '../move-points';
import type { ModelDocument, ObjectOf, SceneObject } from '../types';
import { setCurve, setSurface } from './set-shape';

export type WeightedObject = ObjectOf<'curve' | 'nurbs' | 'bezierSet'>;

export const WEIGHT_RANGE = { min: 0.001, max: 1000 };

const SAME_RATIO = 1e-12;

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

/**
 * Points in the same place as a chosen one change in proportion, so that seams and poles stay closed. So do the points
 * that a held seam ties to it, so that the seam keeps its continuity.
 */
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
  if (object.kind === 'bezierSet') addTiedPoints(object, replaced, weight);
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

/** `replaced` has, for each point that changes, the weight that `weight` takes the place of. */
function addTiedPoints(set: ObjectOf<'bezierSet'>, replaced: Map<number, number>, weight: number): void {
  const groupsAt = new Map<number, number[][]>();
  for (const group of tiedWeights(set))
    for (const point of group) groupsAt.set(point, [...(groupsAt.get(point) ?? []), group]);
  const placesOf = (points: number[]): Vec3[] => points.map((point) => pointAt(set.points, point));
  const chosen = [...replaced.keys()];
  // The loop also visits the entries that it adds.
  for (const [point, old] of replaced) {
    for (const tied of groupsAt.get(point)?.flat() ?? []) {
      for (const twin of [tied, ...netPointsAt(set.points, pointAt(set.points, tied))]) {
        if (Math.abs((replaced.get(twin) ?? old) / old - 1) > SAME_RATIO) {
          throw new ModelError(
            'A held seam keeps the weights of these points in their present ratio. Select one of them, or hold the seam at C0.',
            placesOf([point, twin]),
          );
        }
        if (!replaced.has(twin)) replaced.set(twin, old);
      }
    }
  }
  // All the weights of a patch times one factor give the same patch.
  const reshapes = set.patches.some(({ indices }) => new Set(indices.map((point) => replaced.get(point))).size > 1);
  if (!reshapes && replaced.size > chosen.length && [...replaced.values()].some((old) => old !== weight)) {
    throw new ModelError(
      'The held seams tie this weight to all the others, so the shape cannot change. Hold a seam nearby at a lower continuity first.',
      placesOf(chosen),
    );
  }
}
