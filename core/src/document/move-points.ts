import { boxDiagonal, boxOfPoints } from '../math/box';
import { memoize } from '../math/memoize';
import { PointTree } from '../math/point-tree';
import { add, pointAt, scale, setPoint, subtract, type Vec3 } from '../math/vec3';
import { moveBezierCurvePoints } from '../spline/forms/bezier-joints';
import type { CurveDefinition, HermiteCurve } from '../spline/types';
import { controlPoints, locateFacePoint } from './control-net';
import { joinChanges, PATCH_WEIGHT, replaceValue } from './object-change';
import type { Change } from './patches';
import type { SceneObject } from './types';

/** New places by index into `controlPoints`. */
export type PointMoves = Map<number, Vec3>;

type Path = (string | number)[];

/** Points this close, as a fraction of the net's diagonal, are one point. */
const COINCIDENT = 1e-7;

/** Then moving a point means solving for others, which `movePoints` leaves to the core. */
export const holdsSeams = (object: SceneObject): boolean => object.kind === 'bezierSet' && object.seams.length > 0;

/**
 * Moves control points along with all that must follow: points in the same place, which close seams
 * and poles, and those that keep a joint smooth. The patches are written directly because immer
 * would compare the whole of a large array to find them.
 */
export function movePoints(object: SceneObject, moves: PointMoves): Change {
  const root = ['objects', object.id];
  switch (object.kind) {
    case 'curve':
      return replaceValue([...root, 'curve'], object.curve, moveCurvePoints(object.curve, moves));
    case 'cage':
      return writePoints([...root, 'points'], object.points, moves);
    case 'mesh': {
      const change = writePoints([...root, 'points'], object.points, moves);
      if (!object.normals || change.patches.length === 0) return change;
      // Normals from a file describe the shape as it was.
      const path = [...root, 'normals'];
      return joinChanges([
        change,
        { patches: [{ op: 'remove', path }], inverse: [{ op: 'add', path, value: object.normals }] },
      ]);
    }
    case 'bezierSet':
      if (holdsSeams(object)) throw new Error('Held seams are solved in the core, by the edit moveWithSeams.');
      return writePoints([...root, 'points'], object.points, withCoincident(object.points, moves));
    case 'nurbs': {
      const byFace = new Map<number, PointMoves>();
      for (const [point, place] of withCoincident(controlPoints(object), moves)) {
        const { face, index } = locateFacePoint(object.faces, point);
        byFace.set(face, (byFace.get(face) ?? new Map<number, Vec3>()).set(index, place));
      }
      return joinChanges(
        [...byFace].map(([face, own]) =>
          writePoints([...root, 'faces', face, 'surface', 'points'], object.faces[face].surface.points, own),
        ),
      );
    }
  }
}

const searchOf = memoize((points: number[]) => ({
  tree: new PointTree(points),
  diagonal: boxDiagonal(boxOfPoints(points)),
}));

/** The points of a net that lie at a place, to within a fraction of the net's diagonal. */
export function netPointsAt(points: number[], place: Vec3, fraction = COINCIDENT): number[] {
  const { tree, diagonal } = searchOf(points);
  return tree.near(place, fraction * diagonal);
}

export function withCoincident(points: number[], moves: PointMoves): PointMoves {
  const all = new Map(moves);
  for (const [point, place] of moves) {
    for (const twin of netPointsAt(points, pointAt(points, point))) if (!all.has(twin)) all.set(twin, place);
  }
  return all;
}

function moveCurvePoints(curve: CurveDefinition, moves: PointMoves): CurveDefinition {
  if (curve.form === 'bezier') return moveBezierCurvePoints(curve, moves);
  if (curve.form === 'hermite') return moveHermitePoints(curve, moves);
  return {
    ...curve,
    points: withMoves(curve.points, curve.form === 'nurbs' ? withCoincident(curve.points, moves) : moves),
  };
}

/** A handle that is not moved itself rides along with its point. */
function moveHermitePoints(curve: HermiteCurve, moves: PointMoves): HermiteCurve {
  const count = curve.points.length / 3;
  const points = withMoves(curve.points, new Map([...moves].filter(([index]) => index < count)));
  const handles = [...moves].filter(([index]) => index >= count);
  const tangents = handles.map(([index, place]): [number, Vec3] => [
    index - count,
    scale(subtract(place, pointAt(points, index - count)), 3),
  ]);
  return { ...curve, points, tangents: withMoves(curve.tangents, new Map(tangents)) };
}

export function withMoves(points: number[], moves: PointMoves): number[] {
  const moved = points.slice();
  // Adding zero turns -0 into 0, which a saved file could not tell apart.
  for (const [point, place] of moves) setPoint(moved, point, add(place, [0, 0, 0]));
  return moved;
}

function writePoints(path: Path, points: number[], moves: PointMoves): Change {
  const changed = [...moves].flatMap(([point, place]) =>
    place.flatMap((value, axis) =>
      value === points[3 * point + axis] ? [] : { at: 3 * point + axis, value: value + 0 },
    ),
  );
  if (changed.length * PATCH_WEIGHT > points.length) return replaceValue(path, points, withMoves(points, moves));
  return joinChanges(changed.map(({ at, value }) => replaceValue([...path, at], points[at], value)));
}
