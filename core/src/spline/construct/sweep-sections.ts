import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { curveStart } from '../curve/evaluate';
import { makeCompatible } from '../knots/compatible';
import { splineRowAt } from '../knots/range';
import { curveToSpline, type Spline } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { alignSections } from './align-sections';
import { blendableSections } from './blendable';
import { interpolateRows } from './loft';

/** A profile and how far along the rail it stands, from 0 to 1. */
export interface Station {
  profile: NurbsCurve;
  at: number;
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

export interface Morph {
  /** The basis that all the profiles share. */
  across: Spline;
  /** How far the profiles were moved to make them blend, in their own coordinates. */
  deviation: number;
  /** The row of the profile at a place on the rail, with `place` applied to each of its points. */
  rowAt: (at: number, place: (local: Vec3) => Vec3) => number[];
}

/** Blends smoothly between profiles that are given in the rail's own coordinates. */
export function morphProfiles(stations: Station[], cyclic: boolean, tolerance: number): Morph {
  const { sections, deviation } = blendableSections(alignSections(stations.map(({ profile }) => profile)), tolerance);
  const splines = makeCompatible(sections.map(curveToSpline));
  const { rational } = splines[0];
  const rows = splines.map((spline) => spline.rows.flat());
  const parameters = stations.map(({ at }) => at);
  const blend =
    rows.length > 1 && interpolateRows(rows, cyclic ? [...parameters, parameters[0] + 1] : parameters, 3, rational);
  const rowAt: Morph['rowAt'] = (at, place) => {
    const local = blend ? splineRowAt(blend, cyclic && at < parameters[0] ? at + 1 : at) : rows[0];
    const row: number[] = [];
    for (let i = 0; i < local.length; i += rational ? 4 : 3) {
      const weight = rational ? local[i + 3] : 1;
      if (weight <= 0)
        throw new ModelError('The weights of the profiles differ too much to blend. Rebuild the profiles first.');
      const [x, y, z] = place([local[i] / weight, local[i + 1] / weight, local[i + 2] / weight]);
      row.push(x * weight, y * weight, z * weight);
      if (rational) row.push(weight);
    }
    return row;
  };
  return { across: splines[0], rowAt, deviation };
}
