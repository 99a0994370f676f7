import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { curveStart } from '../curve/evaluate';
import { raiseDegree } from '../knots/degree';
import { insertKnots } from '../knots/insert';
import { spanIntervals } from '../knots/knot-vector';
import { clampSpline, splineRowAt } from '../knots/range';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { blendSmoothly, parametersOf, pinchedSections } from './sections/blend';
import { closedWithin, pairSections, type Pairing, type SeamChoice } from './sections/pair-sections';
import type { Strip } from './sections/strips';
import type { BuiltPatches } from './types';

/** A profile, and how far along the rail it stands, from 0 to 1. */
export interface Station {
  profile: NurbsCurve;
  at: number;
  /** Its place among the profiles as they were given. */
  index: number;
}

export function sortStations(stations: Station[]): Station[] {
  if (stations.length === 0) throw new ModelError('Select at least one profile to sweep.');
  const sorted = stations.toSorted((a, b) => a.at - b.at);
  const twin = sorted.find(({ at }, i) => i > 0 && at - sorted[i - 1].at < 1e-6);
  if (twin)
    throw new ModelError('Two profiles stand at the same place on the rail. Move one along it.', [
      curveStart(twin.profile),
    ]);
  return sorted;
}

/** The profiles must be in the rail's own coordinates. `choices` are in the order in which they were given. */
export function pairStations(stations: Station[], choices: readonly SeamChoice[], tolerance: number): Pairing {
  return pairSections(
    stations.map(({ profile }) => closedWithin(profile, tolerance)),
    false,
    stations.map(({ index }) => choices.at(index) ?? {}),
  );
}

export interface Swept extends BuiltPatches {
  pairing: Pairing;
  /** Which profile each section of the pairing is. */
  order: number[];
}

/** The profile all along the rail, in the rail's own coordinates. */
export interface Morph {
  /** A curve for each strip. */
  profileAt: (at: number) => NurbsCurve[];
  /** Where a strip narrows to a corner. */
  pinches: number[];
}

/** Blends smoothly between the profiles, as a loft does. In their coordinates the rail runs along `heading`. */
export function morphProfiles(strips: Strip[], places: number[], cyclic: boolean, heading: Vec3): Morph {
  if (places.length === 1) return { profileAt: () => strips.map(({ curves }) => curves[0]), pinches: [] };
  const widths = [...places.slice(1), ...(cyclic ? [places[0] + 1] : [])].map((at, k) => at - places[k]);
  const splines = blendSmoothly(strips, { widths, normals: places.map(() => heading) });
  const end = parametersOf(widths)[widths.length];
  return {
    profileAt(at) {
      const v = Math.max(0, Math.min(end, at - places[0] + (cyclic && at < places[0] ? 1 : 0)));
      return strips.map(({ curves }, i) => ({ ...curves[0], points: splineRowAt(splines[i], v) }));
    },
    pinches: pinchedSections(strips, cyclic).map((k) => places[k]),
  };
}

/** The same strip as a cubic, or if it is one already, with every span halved. */
export function refineStrip(strip: Strip): Strip {
  const refine = (curve: NurbsCurve): NurbsCurve =>
    editCurve(curve, (spline) => {
      const clamped = clampSpline(spline);
      if (clamped.degree < 3) return raiseDegree(clamped, 3);
      const middles = spanIntervals(clamped.degree, clamped.knots).map(([from, to]) => (from + to) / 2);
      return insertKnots(clamped, middles);
    });
  return { ...strip, curves: strip.curves.map(refine) };
}
