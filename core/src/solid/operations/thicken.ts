import { ModelError } from '../../errors/model-error';
import { addScaled, distance, type Vec3 } from '../../math/vec3';
import { deriveShell, EDGE_FRACTIONS, nameJoint, offsetName } from '../../shell/derived-names';
import { flipFace } from '../../shell/face';
import { joinDerived } from '../../shell/join/derive-shell';
import { joinShell } from '../../shell/join/join-faces';
import { splitIntoShells, splitJoined } from '../../shell/join/split-into-shells';
import { closestPointOnFaces } from '../../shell/locate';
import { nameFaces } from '../../shell/name-faces';
import { combineShells } from '../../shell/topology';
import type { Face, Shell } from '../../shell/types';
import { skin } from '../../spline/construct/loft';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curvePoint } from '../../spline/curve/evaluate';
import { reverseCurve, withDomain } from '../../spline/curve/split';
import { requirePositive } from '../../errors/require';
import type { NurbsCurve } from '../../spline/types';
import type { Body, Progress } from '../body';
import { openEdgesOf } from '../brep/walk';
import { frontNormal } from '../containment';
import { curvesFromBrep } from '../from-brep/bodies-from-brep';
import { smoothFaces } from '../to-brep/kinks';
import { shellToBrep } from '../to-brep/shell-to-brep';
import { named } from './checks';
import { offsetShell, type OffsetFit } from './offset-shell';
import { Workspace } from './workspace';

export interface ThickenOptions extends OffsetFit {
  thickness: number;
  /** Where the wall goes. The front of a closed object is its outside. */
  side: 'front' | 'back' | 'both';
}

/** Turns each shell of a body into a closed wall. */
export async function thickenBody(
  body: Body,
  { thickness, side, tolerance = Infinity, onDeviation }: ThickenOptions,
  progress: Progress = () => {},
): Promise<Shell[]> {
  requirePositive(thickness, 'thickness');
  const workspace = new Workspace([body]);
  const front = { front: 1, both: 0.5, back: 0 }[side];
  const walls = await workspace.run(progress, async ([operand]) => {
    progress(0.3, 'Offsetting faces');
    const [back, fore] = [front - 1, front].map((fraction) => fraction * thickness * workspace.factor);
    return wallsAround(operand, back, fore, {
      tolerance: tolerance * workspace.factor,
      onDeviation: (deviation) => onDeviation?.(deviation / workspace.factor),
    });
  });
  return walls.map((wall) => workspace.bodyOut(wall));
}

/** For each shell, the solid between its offsets at two ascending distances. */
export async function wallsAround(body: Body, back: number, front: number, fit?: OffsetFit): Promise<Shell[]> {
  const walls: Shell[] = [];
  const smooth = joinDerived(body, body.faces.map(smoothFaces));
  for (const { indices, closed, ...middle } of splitJoined(smooth)) {
    const inner = back === 0 ? middle : await offsetShell(middle, back, fit);
    const outer = front === 0 ? middle : await offsetShell(middle, front, fit);
    const wall = closeWall(inner, outer, back, front, closed);
    if (!wall) {
      const places = borderOf(middle).map((edge) => curvePoint(edge, 0.5));
      throw new ModelError(`The wall of ${named(body)} could not be closed along its border. Make it thinner.`, places);
    }
    walls.push(wall);
  }
  return walls;
}

/** The side that has not moved keeps its faces' names, or else the front does. */
function closeWall(inner: Shell, outer: Shell, back: number, front: number, closed: boolean): Shell | undefined {
  const thickness = front - back;
  const sides = [outer, closed ? { ...inner, faces: inner.faces.map(flipFace) } : inner];
  const moved = back === 0 ? 0 : 1;
  sides[moved] = deriveShell(sides[moved], offsetName);
  if (closed) return combineShells(sides);
  const far = borderOf(outer);
  const borders = borderOf(inner).map((edge): Face => {
    const { face, u, v, point } = closestPointOnFaces(inner.faces, curvePoint(edge, 0.5));
    const opposite = nearestCurve(far, addScaled(point, frontNormal(inner.faces[face], u, v), thickness));
    const [ahead, behind] = [0.25, 0.75].map((t) => distance(curvePoint(edge, 0.25), curvePoint(opposite, t)));
    const points = EDGE_FRACTIONS.map((fraction) => curvePoint(edge, fraction));
    return {
      ...nameJoint('border', [inner.faces[face]], points),
      surface: skin([edge, ahead < behind ? opposite : reverseCurve(opposite)], [0, 1], 1),
      loops: [],
    };
  });
  const joinTolerance = Math.max(joinShell(inner).tolerance, joinShell(outer).tolerance);
  const [{ indices, closed: isClosed, ...wall }, other] = splitIntoShells(
    combineShells([...sides, { faces: borders, joinTolerance }]),
  );
  if (!isClosed || other) return undefined;
  const names = [...sides.map(({ faces }) => faces), borders].flatMap((faces, rank) =>
    faces.map((name) => ({ name, rank })),
  );
  return nameFaces(
    wall,
    indices.map((index) => names[index]),
  );
}

function borderOf(shell: Shell): NurbsCurve[] {
  const edges = openEdgesOf(shellToBrep(shell));
  return curvesFromBrep({ type: 'wire', edges }).map((curve) => withDomain(curve, [0, 1]));
}

function nearestCurve(curves: NurbsCurve[], point: Vec3): NurbsCurve {
  const distances = curves.map((curve) => closestPointOnCurve(curve, point).distance);
  return curves[distances.indexOf(Math.min(...distances))];
}
