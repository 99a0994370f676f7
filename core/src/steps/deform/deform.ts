import { curveGeometry } from '../../document/splines/set-shape';
import type { CageGeometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { addScaled, distance, dot, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { followCurve, smoothBasis } from '../../spline/construct/follow';
import { cornerParameters } from '../../spline/curve/corners';
import { curvePoint, isCurveClosed } from '../../spline/curve/evaluate';
import { approximateRows } from '../../spline/knots/approximate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import { splineToCurve } from '../../spline/knots/spline';
import type { NurbsCurve } from '../../spline/types';
import { allEdges } from '../../subdivision/edit/queries';
import { applyLevel } from '../../subdivision/refine/apply-level';
import { refineCage } from '../../subdivision/refine/refine-cage';
import type { Cage } from '../../subdivision/types';
import { inputCurves } from '../input-curves';
import { number, point } from '../options';
import type { Built, StepContext } from '../step';

/** A cage whose edges each turn by more degrees cuts the corners of the shape that is meant. */
const MAX_TURN_PER_EDGE = 45;

export const DEFORM_STEP = { inputs: { takes: 'curvesAndSurfaces', min: 1, max: 1 }, consumes: 'first' } as const;

export const AXIS_OPTIONS = {
  start: point('Start', [0, 0, 0]),
  end: point('End', [0, 0, 100]),
  levels: number('Cage levels', 2, { min: 0, max: 4, integer: true }),
};

export interface Axis {
  start: Vec3;
  /** A unit vector. */
  along: Vec3;
  length: number;
}

/** A point, as a deformation sees it. */
export interface AxisPlace {
  /** How far along the axis it lies, held between 0 and 1. */
  fraction: number;
  /** How far past the end it lies, or, negative, before the start. */
  beyond: number;
  /** From the axis to the point, square to it. */
  offset: Vec3;
}

export interface Deformation {
  axis: Axis;
  /** The degrees by which the end turns against the start. */
  turn: number;
  map(place: AxisPlace): Vec3;
}

export function axisOf({ start, end }: { start: Vec3; end: Vec3 }, tolerance: number): Axis {
  const length = distance(start, end);
  if (length <= tolerance) throw new ModelError('The start and the end of the axis must be apart.', [start]);
  return { start, along: normalize(subtract(end, start)), length };
}

/** The point of the straight axis that a place lies beside. */
export const footOf = ({ start, along, length }: Axis, { fraction, beyond }: AxisPlace): Vec3 =>
  addScaled(start, along, fraction * length + beyond);

function placeOf({ start, along, length }: Axis, at: Vec3): AxisPlace {
  const height = dot(subtract(at, start), along);
  const held = Math.max(0, Math.min(length, height));
  return { fraction: held / length, beyond: height - held, offset: addScaled(subtract(at, start), along, -height) };
}

/** Where a curve passes the start or the end of the axis. The deformation sets in abruptly there. */
function crossings(curve: NurbsCurve, axis: Axis): number[] {
  const samples = sampleParameters(curve.degree, curve.knots, 16);
  return [0, axis.length].flatMap((level) => {
    const heightAt = (t: number): number => dot(subtract(curvePoint(curve, t), axis.start), axis.along) - level;
    const clear = samples.filter((t) => Math.abs(heightAt(t)) > 1e-9 * axis.length);
    return clear.slice(1).flatMap((end, i) => {
      let [low, high] = [clear[i], end];
      if (heightAt(low) * heightAt(high) > 0) return [];
      for (let step = 0; step < 50; step++) {
        const middle = (low + high) / 2;
        if (heightAt(middle) * heightAt(low) > 0) low = middle;
        else high = middle;
      }
      return [high];
    });
  });
}

function deformCurve(curve: NurbsCurve, deformation: Deformation, tolerance: number): Built {
  const { axis } = deformation;
  const pointAt = (t: number): Vec3 => deformation.map(placeOf(axis, curvePoint(curve, t)));
  const kinks = [...cornerParameters(curve), ...crossings(curve, axis)];
  const { spline, deviation } =
    kinks.length === 0
      ? followCurve(curve, pointAt, tolerance)
      : approximateRows(pointAt, smoothBasis(curve, kinks, isCurveClosed(curve)), tolerance);
  if (deviation > tolerance)
    throw new ModelError('The curve winds too often to be followed within the tolerance. Use less.');
  return { parts: [curveGeometry(splineToCurve(spline))], deviation };
}

/** How far the smooth surface of the moved points lies from the deformed surface, at the vertices of the next level. */
function surfaceDeviation(cage: Cage, points: number[], deformation: Deformation): number {
  const [before, after] = [cage, { ...cage, points }].map((each) =>
    unpackPoints(refineCage(each, 1, { limit: true }).points),
  );
  return before.reduce(
    (most, at, i) => Math.max(most, distance(deformation.map(placeOf(deformation.axis, at)), after[i])),
    0,
  );
}

function deformCage(geometry: CageGeometry, deformation: Deformation, levels: number): Built {
  let cage: Cage = geometry;
  for (let level = 0; level < levels; level++) cage = applyLevel(cage);
  const points = unpackPoints(cage.points);
  const places = points.map((at) => placeOf(deformation.axis, at));
  const moved = places.map((place) => deformation.map(place));
  const coarse = allEdges(cage).find(
    ([a, b]) => Math.abs((places[a].fraction - places[b].fraction) * deformation.turn) > MAX_TURN_PER_EDGE,
  );
  const message =
    'The cage has too few edges along the axis to follow this turn. Raise Cage levels, or insert edge loops.';
  return {
    parts: [
      {
        ...cage,
        kind: 'cage',
        display: geometry.display,
        level: Math.max(0, geometry.level - levels),
        points: moved.flat(),
      },
    ],
    deviation: surfaceDeviation(cage, moved.flat(), deformation),
    warnings: coarse ? [{ message, places: coarse.map((vertex) => moved[vertex]) }] : [],
  };
}

/** A curve is refitted to the tolerance. A cage has its points moved, and its smooth surface follows them. */
export function deform(context: StepContext<typeof AXIS_OPTIONS>, deformation: Deformation): Built {
  const [{ geometry, name }] = context.inputs;
  if (geometry.kind === 'cage') return deformCage(geometry, deformation, context.options.levels);
  if (geometry.kind === 'curve') return deformCurve(inputCurves(context)[0], deformation, context.tolerance);
  throw new ModelError(`“${name}” is neither a cage nor a curve. Deform the curves or the cage that it is made from.`);
}
