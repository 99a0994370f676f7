import { rotation, transformVector } from '../../math/affine';
import { ModelError } from '../../errors/model-error';
import { angleBetween, cross, distance, dot, length, mean, scale, subtract, type Vec3 } from '../../math/vec3';
import { cornerParameters, moveSeam } from '../curve/corners';
import { curveDomain, curvePoint, curveStart, isCurveClosed } from '../curve/evaluate';
import { areaVector, curveCentre, evenSamples } from '../curve/shape';
import { reverseCurve } from '../curve/split';
import { evenBreaks } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';

const SAMPLES = 24;
/** A section keeps its own seam unless another fits better by this much, in mean square of its radius. */
const SEAM_MARGIN = 0.02;

const mismatch = (a: Vec3[], b: Vec3[]): number =>
  a.reduce((sum, point, i) => sum + distance(point, b[i]) ** 2, 0) / a.length;

/** The curve or its reverse, whichever runs more nearly beside the model. */
export function runningLike(model: NurbsCurve, curve: NurbsCurve): NurbsCurve {
  const [wanted, own] = [model, curve].map((each) => evenSamples(each, SAMPLES));
  return mismatch(wanted, own.toReversed()) < (1 - 1e-9) * mismatch(wanted, own) ? reverseCurve(curve) : curve;
}

/** Samples of a closed curve from t on, about their centre and of unit radius. */
function outline(curve: NurbsCurve, t: number): Vec3[] {
  const [start, end] = curveDomain(curve);
  const points = evenBreaks(SAMPLES, [0, end - start])
    .slice(1)
    .map((step) => curvePoint(curve, start + ((t - start + step) % (end - start))));
  const centre = mean(points);
  const radius = Math.sqrt(
    mismatch(
      points,
      points.map(() => centre),
    ),
  );
  return points.map((point) => scale(subtract(point, centre), 1 / radius));
}

function seamLike(model: NurbsCurve, curve: NurbsCurve): NurbsCurve {
  const [from, to] = [areaVector(model), areaVector(curve)];
  const hinge = cross(from, to);
  const tilt = rotation(
    [0, 0, 0],
    hinge,
    length(hinge) > 1e-9 * length(from) * length(to) ? angleBetween(from, to) : 0,
  );
  const wanted = outline(model, curveDomain(model)[0]).map((point) => transformVector(tilt, point));
  const corners = cornerParameters(model).includes(curveDomain(model)[0]) ? cornerParameters(curve) : [];
  const candidates = corners.length > 0 ? corners : evenBreaks(2 * SAMPLES, curveDomain(curve));
  const [best] = candidates
    .map((t) => ({ t, cost: mismatch(wanted, outline(curve, t)) }))
    .sort((a, b) => a.cost - b.cost);
  return best.cost + SEAM_MARGIN < mismatch(wanted, outline(curve, curveDomain(curve)[0]))
    ? moveSeam(curve, best.t)
    : curve;
}

/** Reverses sections and moves their seams so that a surface through them, in this order, does not twist. */
export function alignSections(sections: readonly NurbsCurve[], cyclic = false): NurbsCurve[] {
  const closed = isCurveClosed(sections[0]);
  const odd = sections.find((section) => isCurveClosed(section) !== closed);
  if (odd)
    throw new ModelError('Some curves are open and some closed. Make them all one or the other.', [curveStart(odd)]);
  const centres = sections.map(curveCentre);
  const centreAt = (i: number): Vec3 =>
    cyclic ? centres[(i + centres.length) % centres.length] : centres[Math.max(0, Math.min(centres.length - 1, i))];
  /** Near 1 or -1 where the path runs through the section, by the way that it winds. */
  const winding = (section: NurbsCurve, i: number): number =>
    Math.cos(angleBetween(areaVector(section), subtract(centreAt(i + 1), centreAt(i - 1))));
  const aligned = [sections[0]];
  sections.slice(1).forEach((section, i) => {
    const model = aligned[i];
    if (!closed) return aligned.push(runningLike(model, section));
    const facing =
      dot(areaVector(model), areaVector(section)) / length(areaVector(model)) / length(areaVector(section));
    const agrees = Math.abs(facing) > 0.7 ? facing > 0 : winding(model, i) * winding(section, i + 1) >= 0;
    return aligned.push(seamLike(model, agrees ? section : reverseCurve(section)));
  });
  return aligned;
}

/** The order that visits the curves by the shortest path found, keeping the given order if it is as short. */
export function sectionOrder(sections: readonly NurbsCurve[]): number[] {
  const centres = sections.map(curveCentre);
  const gap = (a: number, b: number): number => distance(centres[a], centres[b]);
  const nearestFirst = (first: number): number[] => {
    const path = [first];
    while (path.length < sections.length) {
      const last = path[path.length - 1];
      path.push(
        [...sections.keys()].filter((i) => !path.includes(i)).reduce((a, b) => (gap(last, b) < gap(last, a) ? b : a)),
      );
    }
    return path;
  };
  const cost = (path: number[]): number => path.slice(1).reduce((sum, index, i) => sum + gap(path[i], index), 0);
  return sections
    .map((_, i) => nearestFirst(i))
    .reduce((a, b) => (cost(b) < 0.999 * cost(a) ? b : a), [...sections.keys()]);
}
