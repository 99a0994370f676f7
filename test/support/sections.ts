// Everyday sections and rails, and what tests ask of the surfaces that are made from them.

import { asShell } from '@batten/core/document/shell-geometry';
import { readProject } from '@batten/core/formats/project/read-project';
import { planeFromNormal, planeToWorld, WORLD_XY, type Plane } from '@batten/core/math/plane';
import { unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { measureFaces } from '@batten/core/shell/measure';
import { curveEnd, curvePoint, curveStart, curveTangent } from '@batten/core/spline/curve/evaluate';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { joinChain } from '@batten/core/spline/curve/join';
import { arcCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { mapCurvePoints } from '@batten/core/spline/curve/shape';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import type { NurbsCurve } from '@batten/core/spline/types';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { anyPlacement, anyVariant, placeCurve } from './curve-variants';
import { build, polygon } from './run-steps';
import { curveSamples, surfaceSamples } from './splines';

const { PI, cos, sin } = Math;

export const level = (z: number, x = 0, y = 0): Plane => ({ ...WORLD_XY, origin: [x, y, z] });
export const circle = (radius: number, z = 0, x = 0) => circleCurve(level(z, x), radius);
export const path = (...xyz: number[]) => polylineCurve(unpackPoints(xyz));
export const spline = (...xyz: number[]) => interpolateCurve(unpackPoints(xyz));
export const joined = (...curves: NurbsCurve[]) => joinChain({ curves, closed: false });

const QUADRANTS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

export const rectangle = (width: number, depth: number, z = 0) =>
  polygon(QUADRANTS.map(([x, y]) => [(x * width) / 2, (y * depth) / 2, z]));

export const regular = (count: number, radius: number, z = 0, turn = 0) =>
  polygon(
    Array.from({ length: count }, (_, i) => turn + (2 * PI * i) / count).map((a) => [
      radius * cos(a),
      radius * sin(a),
      z,
    ]),
  );

export function rounded(width: number, depth: number, radius: number, z = 0): NurbsCurve {
  const arcs = QUADRANTS.map(([x, y], i) =>
    arcCurve(level(z, x * (width / 2 - radius), y * (depth / 2 - radius)), radius, (i * PI) / 2, ((i + 1) * PI) / 2),
  );
  const curves = arcs.flatMap((arc, i) => [arc, lineCurve(curveEnd(arc), curveStart(arcs[(i + 1) % 4]))]);
  return joinChain({ curves, closed: true });
}

/** A curve on the ground, stood square to a rail. */
export function across(rail: NurbsCurve, t: number, profile: NurbsCurve): NurbsCurve {
  const frame = planeFromNormal(curvePoint(rail, t), curveTangent(rail, t));
  return mapCurvePoints(profile, (point) => planeToWorld(frame, point));
}

export function curvesOfCase(name: string): NurbsCurve[] {
  const { objects } = readProject(readFileSync(`test/fixtures/constructions/${name}.batten`));
  return Object.values(objects).map(({ curve }) => curveToNurbs(curve));
}

/** On the faces that are no caps. */
export const wallPoints = (object, steps = 12): Vec3[] =>
  object.faces.flatMap(({ surface, loops }) => (loops.length > 0 ? [] : surfaceSamples(surface, steps)));

export const distanceToObject = (object, curves: NurbsCurve[], steps = 17): number =>
  Math.max(
    ...curves.flatMap((curve) =>
      curveSamples(curve, steps).map((point) => closestPointOnFaces(object.faces, point).distance),
    ),
  );

/** The area and the number of faces are the same however the curves are written down, and wherever they are put. */
export async function expectInvariant(step: string, curves: NurbsCurve[], options = {}, digits = 6): Promise<void> {
  const facts = ([object], factor = 1) => [measureFaces(asShell(object).faces).area / factor ** 2, object.faces.length];
  const [area, faces] = facts(await build(step, curves, options));
  const variants = fc.tuple(...curves.map(() => anyVariant));
  await fc.assert(
    fc.asyncProperty(variants, anyPlacement, async (changes, { map, factor }) => {
      const changed = curves.map((curve, i) => placeCurve(changes[i](curve), map));
      const found = facts(await build(step, changed, options), factor);
      expect([found[0] / area, found[1]]).toEqual([expect.closeTo(1, digits), faces]);
    }),
    { numRuns: Number(process.env.BATTEN_RUNS ?? 2), endOnFailure: true },
  );
}
