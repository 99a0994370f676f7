// How a loft leaves the faces whose edges are its first or last section.

import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../../math/vec3';
import { curvePoint, curveTangent } from '../../curve/evaluate';
import { approximateRows } from '../../knots/approximate';
import { raiseDegree } from '../../knots/degree';
import { evenBreaks } from '../../knots/knot-vector';
import { isPeriodic } from '../../knots/periodic';
import { splineRowAt } from '../../knots/range';
import { asRational, curveToSpline, splineToCurve } from '../../knots/spline';
import type { NurbsCurve } from '../../types';
import type { EndRows } from './blend';
import { isPoint } from './outline';
import type { Strip } from './strips';

/** A face at a point of its edge. */
export interface Brink {
  /** The unit tangent that points out of the face, square to the edge. */
  outwards: Vec3;
  normal: Vec3;
  /** The second fundamental form: the acceleration along the normal of a path on the face with this velocity. */
  bendAlong: (velocity: Vec3) => number;
}

export interface Lead {
  /** The face beside a point of the edge. Of several, the one with this tangent that leads most nearly towards `target`. */
  brinkAt: (point: Vec3, tangent: Vec3, target: Vec3) => Brink;
  order: 1 | 2;
  /** How far the loft follows the face before it turns; 1 suits most. */
  bulge: number;
}

/** The fraction of a strip over which it gives way to a joint. */
const FADE = 0.25;

/** The derivatives that one end of each strip must have, from u = 0 to 1, for a parameter that runs away from the face. */
function derivativesAlong(strips: readonly Strip[], k: number, lead: Lead, closed: boolean): ((u: number) => Vec3[])[] {
  const brinkOf = ({ curves }: Strip, u: number): Brink & { tangent: Vec3 } => {
    const tangent = curveTangent(curves[k], u, u < 1 ? 'after' : 'before');
    return { ...lead.brinkAt(curvePoint(curves[k], u), tangent, curvePoint(curves[k === 0 ? 1 : k - 1], u)), tangent };
  };
  const wide = strips.filter(({ curves }) => !isPoint(curves[k]));
  /** At a corner the loft's edge must lie in both faces' tangent planes, and bend with both. */
  const jointOf = (before: Strip | undefined, after: Strip | undefined): Vec3[] => {
    const [a, b = a] = [before && brinkOf(before, 1), after && brinkOf(after, 0)].flatMap((brink) => brink ?? []);
    const [crease, both] = [cross(a.normal, b.normal), normalize(addScaled(a.outwards, b.outwards, 1))];
    const isCorner = length(crease) > 0.02 && Math.abs(dot(normalize(crease), both)) > 0.2;
    const slope = scale(isCorner ? scale(crease, 1 / dot(crease, a.outwards)) : both, lead.bulge);
    const [p, q, cosine] = [a.bendAlong(slope), b.bendAlong(slope), dot(a.normal, b.normal)];
    if (!isCorner) return [slope, scale(addScaled(scale(a.normal, p), b.normal, q), 0.5)];
    return [slope, scale(addScaled(scale(a.normal, p - cosine * q), b.normal, q - cosine * p), 1 / (1 - cosine ** 2))];
  };
  const joints = [...wide, undefined].map((strip, i) =>
    jointOf(wide[i - 1] ?? (closed ? wide.at(-1) : undefined), strip ?? (closed ? wide[0] : undefined)),
  );
  let passed = 0;
  return strips.map((strip) => {
    const ends = [joints[passed], joints[wide.includes(strip) ? ++passed : passed]];
    if (!wide.includes(strip)) return () => ends[0];
    const brinks = [0, 1].map((u) => brinkOf(strip, u));
    const onFace = (u: number): Vec3[] => {
      const { outwards, tangent, normal, bendAlong } = brinkOf(strip, u);
      /** What the joints ask for within the tangent plane, faded from one to the other. */
      const inPlane = (order: number): Vec3 =>
        [1 - u, u].reduce<Vec3>(
          (sum, share, end) =>
            addScaled(
              addScaled(sum, outwards, share * dot(ends[end][order], brinks[end].outwards)),
              tangent,
              share * dot(ends[end][order], brinks[end].tangent),
            ),
          [0, 0, 0],
        );
      const slope = inPlane(0);
      const level = addScaled(slope, normal, -dot(slope, normal));
      return [level, addScaled(inPlane(1), normal, bendAlong(level))];
    };
    // Where two faces meet at a slight angle, the joint suits neither. A jump to it could not be fitted, so it fades in.
    const misses = ends.map((joint, end) => onFace(end).map((own, order) => subtract(joint[order], own)));
    return (u) => {
      const fades = [u, 1 - u].map((away) => Math.max(0, 1 - away / FADE) ** 3);
      return onFace(u).map((own, order) =>
        addScaled(addScaled(own, misses[0][order], fades[0]), misses[1][order], fades[1]),
      );
    };
  });
}

/** The fit of the derivatives may tilt the tangent plane by about this many radians. */
const MAX_TILT = 1e-4;
/** By default, a face's curvature is followed through this many radians at most. */
const MAX_TURN = 1.6;

/**
 * The strips, with as many more knots as the leads need, and the derivatives at their ends. The parameter across the
 * sections must be a length. `widths` are its first and its last step.
 */
export function followLeads(
  strips: readonly Strip[],
  leads: (Lead | undefined)[],
  widths: number[],
  closed: boolean,
): { strips: Strip[]; ends: (EndRows[] | undefined)[] } {
  const count = strips[0].curves.length;
  const wanted = leads.map((lead, end) => {
    if (!lead) return undefined;
    const along = (bulge: number): ((u: number) => Vec3[])[] =>
      derivativesAlong(strips, end * (count - 1), { ...lead, bulge }, closed);
    // A tight curve that is followed for the whole way to the next section would curl up.
    const bends = lead.order === 2 ? along(1).flatMap((at) => evenBreaks(8).map((u) => length(at(u)[1]))) : [];
    return along(lead.bulge / Math.max(1, (Math.max(0, ...bends) * widths[end]) / MAX_TURN));
  });
  const fitted = strips.map(({ curves }, i): NurbsCurve[] => {
    const splines = curves.map((curve) => asRational(curveToSpline(curve)));
    // Derivatives are scaled to the lengths by which they move the surface, so that one tolerance serves for all.
    const rowAt = (u: number): number[] => {
      const rows = splines.map((spline) => splineRowAt(spline, u));
      const vectors = wanted.flatMap((along, end) =>
        [0, 1].map((order) =>
          along && order < (leads[end]?.order ?? 0) ? scale(along[i](u)[order], widths[end] ** (order + 1)) : [0, 0, 0],
        ),
      );
      return [...rows.flat(), ...vectors.flatMap((vector) => [...vector.map((x) => x * rows[0][3]), rows[0][3]])];
    };
    const tolerance = MAX_TILT * Math.min(...widths);
    const periodic = isPeriodic(splines[0]);
    const own = approximateRows(rowAt, { ...splines[0], periodic }, Infinity, { rational: true });
    const { spline } =
      own.deviation <= 1e-3 * tolerance
        ? own
        : approximateRows(rowAt, { ...raiseDegree(splines[0], 3), periodic }, tolerance, {
            rational: true,
            maxRows: 300,
          });
    return Array.from({ length: count + 4 }, (_, k) => {
      const { weights, ...curve } = splineToCurve({
        ...spline,
        rows: spline.rows.map((row) => row.slice(4 * k, 4 * k + 4)),
      });
      return curves[0].weights ? { ...curve, weights } : curve;
    });
  });
  const ends = leads.map((lead, end) =>
    !lead
      ? undefined
      : fitted.map((curves): EndRows => {
          const [slope, bend] = curves.slice(count + 2 * end).map(({ points }) => points);
          return {
            slope: slope.map((x) => (end === 0 ? x : -x) / widths[end]),
            ...(lead.order === 2 && { bend: bend.map((x) => x / widths[end] ** 2) }),
          };
        }),
  );
  return { strips: strips.map((strip, i) => ({ ...strip, curves: fitted[i].slice(0, count) })), ends };
}
