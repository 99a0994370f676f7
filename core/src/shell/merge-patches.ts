import { boxDiagonal, boxOfPoints } from '../math/box';
import { intervalAt } from '../math/sorted';
import { angleBetween, length, pointAt, subtract, type Vec3 } from '../math/vec3';
import { concatenateSplines } from '../spline/curve/join';
import { KINK_ANGLE } from '../spline/kink-angles';
import { clampedKnots } from '../spline/knots/knot-vector';
import { otherDirection, splineToSurface, surfaceBasis, surfaceToSpline } from '../spline/knots/spline';
import { simplifySurface } from '../spline/surface/knots';
import type { Direction, NurbsCurve, NurbsSurface } from '../spline/types';
import { bezierSetFaces } from './bezier-set';
import { containsParameter, domainRect, faceLoops, trimsOf } from './face';
import type { Rect } from './region/arc';
import { fromUnitSquare, mapCurve, toUnitSquare } from './region/curve-arcs';
import { DividedDomain } from './region/divided-domain';
import { joinSmoothRuns } from './region/smooth-runs';
import { findSeams, patchRow, sidePoints } from './seams/find-seams';
import type { BezierPatch, BezierSet, Face, PatchSide } from './types';
import { withLoops } from './with-loops';

/** The patch that carries on smoothly past another's far side, and how much wider its knot span is. */
interface Sequel {
  patch: number;
  ratio: number;
}

interface Grid {
  /** Patch indices, as rows[v][u]. */
  rows: number[][];
  widths: number[];
  heights: number[];
}

/** The same shape and trims as NURBS faces. Each smooth rectangle of patches becomes one face, without spare knots. */
export function mergePatches(set: BezierSet): Face[] {
  const faces = bezierSetFaces(set);
  return findGrids(set).map((grid) =>
    grid.rows.flat().length === 1 ? faces[grid.rows[0][0]] : mergeGrid(grid, faces),
  );
}

function findGrids(set: BezierSet): Grid[] {
  const sequels = { u: new Map<number, Sequel>(), v: new Map<number, Sequel>() };
  for (const [[patch, side], [next, nextSide]] of findSeams(set.patches).flatMap(({ first, second }) => [
    [first, second],
    [second, first],
  ])) {
    const direction = side === 1 && nextSide === 3 ? 'u' : side === 2 && nextSide === 0 ? 'v' : undefined;
    const ratio = direction && spanRatio(set.points, set.patches[patch], side, set.patches[next], nextSide);
    if (direction && ratio) sequels[direction].set(patch, { patch: next, ratio });
  }
  const followers = {
    u: new Set([...sequels.u.values()].map(({ patch }) => patch)),
    v: new Set([...sequels.v.values()].map(({ patch }) => patch)),
  };
  const rank = (patch: number): number => 2 * Number(followers.v.has(patch)) + Number(followers.u.has(patch));
  const waiting = new Set([...set.patches.keys()].sort((a, b) => rank(a) - rank(b)));
  const grids: Grid[] = [];
  for (const corner of waiting) {
    waiting.delete(corner);
    const grid: Grid = { rows: [[corner]], widths: [1], heights: [1] };
    for (let next = sequels.u.get(corner); next && waiting.delete(next.patch); next = sequels.u.get(next.patch)) {
      grid.rows[0].push(next.patch);
      grid.widths.push(grid.widths[grid.widths.length - 1] * next.ratio);
    }
    for (;;) {
      const above = grid.rows[grid.rows.length - 1].flatMap((patch) => sequels.v.get(patch) ?? []);
      const fits = ({ patch }: Sequel, i: number): boolean =>
        waiting.has(patch) && (i === 0 || sequels.u.get(above[i - 1].patch)?.patch === patch);
      if (above.length < grid.widths.length || !above.every(fits)) break;
      for (const { patch } of above) waiting.delete(patch);
      grid.rows.push(above.map(({ patch }) => patch));
      grid.heights.push(grid.heights[grid.heights.length - 1] * above[0].ratio);
    }
    grids.push(grid);
  }
  return grids;
}

function spanRatio(
  points: number[],
  a: BezierPatch,
  side: PatchSide,
  b: BezierPatch,
  nextSide: PatchSide,
): number | undefined {
  const seamWeights = (patch: BezierPatch, at: PatchSide): number[] =>
    patchRow(patch, at).map((place) => patch.weights?.[place] ?? 1);
  const nextWeights = seamWeights(b, nextSide);
  if (a.degreeU !== b.degreeU || a.degreeV !== b.degreeV || !a.reversed !== !b.reversed) return undefined;
  if (a.embedded ?? b.embedded) return undefined;
  if (sidePoints(a, side).join() !== sidePoints(b, nextSide).join()) return undefined;
  if (seamWeights(a, side).some((weight, k) => Math.abs(weight / nextWeights[k] - 1) > 1e-12)) return undefined;
  const handles = (patch: BezierPatch, at: PatchSide): Vec3[] =>
    patchRow(patch, at, 1).map((place, k) => {
      const offset = subtract(pointAt(points, patch.indices[place]), pointAt(points, sidePoints(patch, at)[k]));
      return offset.map((value) => value * (patch.weights?.[place] ?? 1)) as Vec3;
    });
  const [before, after] = [handles(a, side), handles(b, nextSide)];
  const [speed, nextSpeed] = [before, after].map((all) => Math.hypot(...all.flat()));
  // Patches that meet in a kink stay apart, so that a crease stays an edge.
  const smooth = after.every(
    (handle, k) => length(handle) < 1e-9 * nextSpeed || angleBetween(handle, before[k]) > Math.PI - KINK_ANGLE,
  );
  return smooth && Math.min(speed, nextSpeed) > 0 ? nextSpeed / speed : undefined;
}

function mergeGrid({ rows, widths, heights }: Grid, faces: Face[]): Face {
  const concatenate = (surfaces: NurbsSurface[], direction: Direction, spans: number[]): NurbsSurface => {
    const splines = surfaces.map((surface, i) => {
      const spline = surfaceToSpline(surface, direction);
      return { ...spline, knots: clampedKnots(spline.degree, [], [0, spans[i]]) };
    });
    return splineToSurface(
      concatenateSplines(splines),
      direction,
      surfaceBasis(surfaces[0], otherDirection(direction)),
    );
  };
  const strips = rows.map((row) =>
    concatenate(
      row.map((patch) => faces[patch].surface),
      'u',
      widths,
    ),
  );
  const whole = concatenate(strips, 'v', heights);
  const surface = simplifySurface(whole, 1e-10 * boxDiagonal(boxOfPoints(whole.points)));
  const merged: Face = { surface, ...trimsOf({ ...faces[rows[0][0]], loops: [], embedded: undefined }) };
  if (rows.flat().every((patch) => faces[patch].loops.length === 0)) return merged;

  const [us, vs] = [[...new Set(whole.knotsU)], [...new Set(whole.knotsV)]];
  const rectOf = (i: number, j: number): Rect => [us[i], vs[j], us[i + 1], vs[j + 1]];
  const loops = rows.flatMap((row, j) =>
    row.flatMap((patch, i) => {
      const place = (curve: NurbsCurve): NurbsCurve => mapCurve(curve, (point) => fromUnitSquare(rectOf(i, j), point));
      return faceLoops(faces[patch]).map(({ hole, curves }) => ({ hole, curves: curves.map(place) }));
    }),
  );
  const domain = domainRect(whole);
  const divided = new DividedDomain(domain, loops, []);
  const cells = divided.cellsWhere(([u, v]) => {
    const [i, j] = [intervalAt(us, u), intervalAt(vs, v)];
    return containsParameter(faces[rows[j][i]], ...toUnitSquare(rectOf(i, j), [u, v]), 0);
  });
  return withLoops(
    merged,
    divided.outline(cells).loops.map(({ hole, curves }) => ({ hole, curves: joinSmoothRuns(domain, curves) })),
  );
}
