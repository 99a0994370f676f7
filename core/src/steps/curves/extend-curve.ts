import { shellFaces } from '../../document/shell-geometry';
import { curveGeometry } from '../../document/splines/set-shape';
import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { boxDiagonal, boxOfPoints, unionOfBoxes, type Box } from '../../math/box';
import { distance, type Vec3 } from '../../math/vec3';
import { firstHit } from '../../shell/extend/first-hit';
import { boxOfNets } from '../../shell/face';
import { closestPointOnFaces } from '../../shell/locate';
import { extendCurve as extendBy, extendUpTo, type Extension } from '../../spline/construct/extend-curve';
import { curveDomain, curveEnd, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { intersectCurves } from '../../spline/curve/intersect';
import { curveLength } from '../../spline/curve/length';
import { clampCurve, reverseCurve, subCurve } from '../../spline/curve/split';
import { distanceToCurves } from '../../spline/curve/stray';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { choice, length } from '../options';
import { inputShells } from '../shells/input-shells';
import { defineStep, type StepContext } from '../step';
import { refuseEdges } from './shared';

interface Boundary {
  box: Box;
  /** Where an extension first meets it. */
  stop(extension: NurbsCurve): number | undefined;
  distanceTo(point: Vec3): number;
}

type Context = Pick<StepContext, 'inputs' | 'references' | 'tolerance'>;

function boundaryOf(context: Context): Boundary {
  const { inputs, references, tolerance } = context;
  if (inputs[1].geometry.kind === 'curve' || references.length > 0) {
    const [, curve] = inputCurves(context);
    return {
      box: boxOfPoints(curve.points),
      stop: (extension) =>
        intersectCurves(extension, curve, tolerance).find(
          ({ point }) => distance(point, curveStart(extension)) > tolerance,
        )?.first,
      distanceTo: (point) => distanceToCurves([curve], point),
    };
  }
  const { shells, deviation } = inputShells({ inputs: inputs.slice(1), tolerance });
  const faces = shellFaces(shells[0]);
  return {
    box: boxOfNets(faces),
    stop: (extension) => firstHit(extension, faces, tolerance),
    distanceTo: (point) => deviation + closestPointOnFaces(faces, point).distance,
  };
}

function extendTo(curve: NurbsCurve, boundary: Boundary, style: Extension): NurbsCurve | undefined {
  const [start, end] = curveDomain(curve);
  const reach = Math.PI * boxDiagonal(unionOfBoxes([boundary.box, boxOfPoints(curve.points)]));
  const longer = extendUpTo(curve, reach, style);
  const stop = longer === curve ? undefined : boundary.stop(subCurve(longer, end, curveDomain(longer)[1]));
  return stop === undefined ? undefined : subCurve(longer, start, stop);
}

export const extendCurve = defineStep({
  title: 'Extend curve',
  summary: 'Carries a curve on past its ends: by a length, or up to a second curve or a surface.',
  inputs: { takes: 'curves', min: 1, max: 2 },
  consumes: 'first',
  options: {
    length: length('Length', 10, { min: 0 }),
    style: choice('Shape', 'smooth', { straight: 'Straight', arc: 'Arc', smooth: 'Smooth' }),
    ends: choice('Ends', 'both', { start: 'Start', end: 'End', both: 'Both' }),
  },
  build(context) {
    const { options, inputs, tolerance } = context;
    const own = { ...context, inputs: inputs.slice(0, 1) };
    refuseEdges(own);
    let curve = clampCurve(inputCurves(own)[0]);
    requirePositive(curveLength(curve), 'length of the curve');
    if (isCurveClosed(curve))
      throw new ModelError('That curve is closed, so it has no end. Split it first.', [curveStart(curve)]);
    const boundary = inputs.length > 1 ? boundaryOf(context) : undefined;
    if (!boundary) requirePositive(options.length, 'length');
    const [tried, misses]: [Vec3[], number[]] = [[], []];
    // Each turn works on the far end, and two turns leave the curve running as it did.
    for (const end of ['start', 'end']) {
      curve = reverseCurve(curve);
      if (options.ends !== 'both' && options.ends !== end) continue;
      tried.push(curveEnd(curve));
      const longer = boundary
        ? extendTo(curve, boundary, options.style)
        : extendBy(curve, options.length, options.style);
      if (!longer) continue;
      misses.push(
        boundary?.distanceTo(curveEnd(longer)) ?? Math.abs(curveLength(longer) - curveLength(curve) - options.length),
      );
      curve = longer;
    }
    if (misses.length === 0)
      throw new ModelError(`Carried on that way, the curve never meets “${inputs[1].name}”. Try another shape.`, tried);
    const miss = Math.max(...misses);
    return { parts: [curveGeometry(curve)], deviation: miss > 1e-6 * tolerance ? miss : 0 };
  },
});
