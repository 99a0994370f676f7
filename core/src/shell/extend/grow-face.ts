// Moves edges of a face outwards over its own surface, which carries on past its borders where it must.

import { SizeError } from '../../errors/model-error';
import { boxOfPoints } from '../../math/box';
import { addScaled, distance, dot, length, scale, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../../spline/basis';
import { followCurve } from '../../spline/construct/follow';
import { curveDomain, curveEnd, curvePoint, curveSize, curveStart, curveTangent } from '../../spline/curve/evaluate';
import { interpolateCurve } from '../../spline/curve/interpolate';
import { lineCurve } from '../../spline/curve/primitives';
import { spanSamples } from '../../spline/curve/shape';
import { clampCurve, reverseCurve, subCurve } from '../../spline/curve/split';
import { extendsNaturally, splineOver } from '../../spline/knots/extend';
import { evenBreaks, sampleParameters } from '../../spline/knots/knot-vector';
import { editSurface, splineToCurve, surfaceToSpline } from '../../spline/knots/spline';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { pointOnEdge, type BorderEdge } from '../border/border';
import { boundaryCurve, isoline, isParallelogram, materialSide } from '../edges';
import { faceLoops } from '../face';
import { sectionOfJet } from '../inspect/cross-section';
import { withEnds } from '../region/curve-arcs';
import type { Face } from '../types';
import { withLoops } from '../with-loops';
import { mendLoop, type LoopPiece } from './mend-loop';
import { stepInParameters, walkOnSurface, type Walk } from './walk';

export interface GrownFace {
  face: Face;
  /** How far the new edges lie from the ends of paths of the given length. */
  deviation: number;
  /** How far those paths are from being straight. */
  bow: number;
}

const DIRECTIONS = ['u', 'v'] as const;
const STEPS = 24;
const TOO_FAR = 'The surface cannot carry on that far at the marked point.';

/** Wide enough to walk on. An end span that simply carries on needs no widening. */
function widened(surface: NurbsSurface, edges: readonly BorderEdge[], by: number): NurbsSurface {
  const jets = edges.flatMap((edge) =>
    spanSamples(boundaryCurve(edge), 4).map(([u, v]) => surfaceDerivatives(surface, u, v)),
  );
  return DIRECTIONS.reduce((wide, way) => {
    if (extendsNaturally(surfaceToSpline(surface, way))) return wide;
    const [start, end] = surfaceDomain(surface)[way];
    const slowest = Math.min(...jets.map((jet) => length(way === 'u' ? jet.du : jet.dv)));
    const margin = (end - start) * Math.min(15, Math.max(1, (3 * by) / slowest / (end - start)));
    return editSurface(wide, way, (spline) => splineOver(spline, [start - margin, end + margin]));
  }, surface);
}

/** The axis of (u, v) along which paths leave an edge that is an isocurve, or that goes round a closed surface. */
function axisAcross(edge: BorderEdge, all: readonly BorderEdge[]): number | undefined {
  const { surface } = edge.face;
  const line = isoline(
    surface,
    subCurve(boundaryCurve(edge), Math.min(edge.from, edge.to), Math.max(edge.from, edge.to)),
  );
  if (line) return DIRECTIONS.indexOf(line.fixed);
  const ends = all.flatMap((each) => [each.from, each.to].map((t) => curvePoint(boundaryCurve(each), t)));
  const round = DIRECTIONS.findIndex((way, axis) => {
    const [start, end] = surfaceDomain(surface)[way];
    return ends.some((a) =>
      ends.some(
        (b) =>
          b[axis] - a[axis] > 0.999 * (end - start) &&
          distance(surfacePoint(surface, a[0], a[1]), surfacePoint(surface, b[0], b[1])) < 1e-5 * curveSize(surface),
      ),
    );
  });
  return round < 0 ? undefined : 1 - round;
}

function movePiece(
  wide: NurbsSurface,
  edge: BorderEdge,
  axis: number | undefined,
  by: number,
  tolerance: number,
): LoopPiece & Omit<GrownFace, 'face'> {
  const old = subCurve(boundaryCurve(edge), Math.min(edge.from, edge.to), Math.max(edge.from, edge.to));
  const domain = curveDomain(old);
  const inSpace = ([u, v]: Vec3): Vec3 => surfacePoint(wide, u, v);
  const isFlat = isParallelogram(wide);
  const pathAt = (t: number, steps = STEPS): Vec3[] => {
    const start = curvePoint(old, t);
    const along = scale(curveTangent(old, t, t < domain[1] ? 'after' : 'before'), materialSide(edge));
    const jet = surfaceDerivatives(wide, start[0], start[1]);
    const heading: Walk['heading'] =
      axis === undefined
        ? stepInParameters(jet, sectionOfJet(jet, along).outwards)
        : axis === 0
          ? [Math.sign(along[1]), 0, 0]
          : [0, -Math.sign(along[0]), 0];
    const path = walkOnSurface(wide, { start, heading, keepsHeading: axis !== undefined }, by, isFlat ? 1 : steps);
    if (!path.flat().every(Number.isFinite)) throw new SizeError(TOO_FAR, [pointOnEdge(edge, t)]);
    return path;
  };
  const endAt = (t: number, steps?: number): Vec3 => pathAt(t, steps).at(-1) ?? [0, 0, 0];
  const speed = Math.max(
    ...evenBreaks(4, domain).map((t) => {
      const [u, v] = endAt(t);
      const { du, dv } = surfaceDerivatives(wide, u, v);
      return length(du) + length(dv);
    }),
  );
  const curve = clampCurve(splineToCurve(followCurve(old, endAt, tolerance / 20 / speed, { closes: false }).spline));

  const checks = sampleParameters(curve.degree, curve.knots, 7).map((t) => {
    const path = pathAt(t, 2 * STEPS).map(inSpace);
    const side = t < domain[1] ? 'after' : 'before';
    const travelled = path.slice(1).reduce((sum, point, i) => sum + distance(point, path[i]), 0);
    if (dot(curveTangent(curve, t, side), curveTangent(old, t, side)) <= 0)
      throw new SizeError('The new edge would cross itself, where the old one bends tightly.', [path[0]]);
    const { du, dv } = surfaceDerivatives(wide, curvePoint(old, t)[0], curvePoint(old, t)[1]);
    const [u, v] = curvePoint(curve, t);
    const there = surfaceDerivatives(wide, u, v);
    const passesPole = (axis === 0 ? dot(dv, there.dv) : dot(du, there.du)) <= 0 && axis !== undefined;
    if (Math.abs(travelled - by) > 0.01 * by || passesPole) throw new SizeError(TOO_FAR, [path[0]]);
    const straight = addScaled(path[0], subtract(path[1], path[0]), path.length - 1);
    return { miss: distance(there.point, path[path.length - 1]), bow: distance(straight, path[path.length - 1]) };
  });
  const [first, last] = domain.map((t, side) => {
    const path = pathAt(t).with(-1, side ? curveEnd(curve) : curveStart(curve));
    return axis !== undefined || isFlat ? lineCurve(path[0], path[path.length - 1]) : interpolateCurve(path);
  });
  return {
    curve,
    paths: [first, reverseCurve(last)],
    deviation: Math.max(...checks.map(({ miss }) => miss)),
    bow: Math.max(...checks.map(({ bow }) => bow)),
  };
}

/** Over the old domain and whatever more the loops need. */
function surfaceUnder(face: Face, wide: NurbsSurface, curves: NurbsCurve[]): NurbsSurface {
  const { min, max } = boxOfPoints(curves.flatMap((curve) => spanSamples(curve, 16).flat()));
  const hull = boxOfPoints(curves.flatMap(({ points }) => points));
  return DIRECTIONS.reduce((surface, way, axis) => {
    const [start, end] = surfaceDomain(face.surface)[way];
    const slack = 1e-7 * (end - start);
    const range: Interval = [
      min[axis] < start - slack ? hull.min[axis] : start,
      max[axis] > end + slack ? hull.max[axis] : end,
    ];
    return editSurface(surface, way, (spline) => splineOver(spline, range));
  }, wide);
}

/**
 * The face with these edges of it moved out by a length, measured on the surface: along the isocurves that cross an
 * edge which is an isocurve itself, and else along the geodesics that leave it at right angles.
 */
export function growFace(face: Face, edges: readonly BorderEdge[], by: number, tolerance: number): GrownFace {
  const wide = widened(face.surface, edges, by);
  const moved = edges.map((edge) => movePiece(wide, edge, axisAcross(edge, edges), by, tolerance));
  const widths = DIRECTIONS.map((way) => surfaceDomain(face.surface)[way]).map(([start, end]) => end - start);
  let index = 0;
  const loops = faceLoops(face).map(({ hole, curves }) => {
    const pieces = curves.flatMap((curve): LoopPiece[] => {
      const own = moved.filter((_, i) => edges[i].edge === index);
      index++;
      const [start, end] = curveDomain(curve);
      const cuts = [start, ...own.flatMap((piece) => curveDomain(piece.curve)), end].sort((a, b) => a - b);
      return cuts.slice(1).flatMap((to, i) => {
        if (to - cuts[i] < 1e-9 * (end - start)) return [];
        const middle = parameterAt([cuts[i], to], 0.5);
        const holds = (piece: LoopPiece): boolean =>
          curveDomain(piece.curve)[0] < middle && middle < curveDomain(piece.curve)[1];
        return own.find(holds) ?? { curve: subCurve(curve, cuts[i], to) };
      });
    });
    if (pieces.every(({ paths }) => !paths)) return { hole, curves };
    const mended = mendLoop(pieces, 1e-6 * Math.min(...widths));
    const closed = mended.map((curve, i) => {
      const [[u0, v0], [u1, v1]] = [curve, mended[(i + 1) % mended.length]].map(curveStart);
      return withEnds(curve, [u0, v0], [u1, v1]);
    });
    return { hole, curves: closed };
  });
  const surface = surfaceUnder(
    face,
    wide,
    loops.flatMap(({ curves }) => curves),
  );
  if (surface.weights?.some((weight) => weight <= 0))
    throw new SizeError(TOO_FAR, [pointOnEdge(edges[0], edges[0].from)]);
  return {
    face: withLoops({ ...face, surface }, loops),
    deviation: Math.max(...moved.map(({ deviation }) => deviation)),
    bow: Math.max(...moved.map(({ bow }) => bow)),
  };
}
