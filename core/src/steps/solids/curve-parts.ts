import { curveGeometry } from '../../document/splines/set-shape';
import { mean, type Vec3 } from '../../math/vec3';
import { sourceAt } from '../../shell/face-sources';
import { closestPointOnFaces } from '../../shell/locate';
import { positionOfPoint } from '../../shell/name-faces';
import type { Body } from '../../solid/body';
import { parameterAt } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { UnkeyedPart } from './part-keys';

const FRACTIONS = Array.from({ length: 9 }, (_, i) => (i + 0.4813) / 9);

export const pointsAlong = (curve: NurbsCurve): Vec3[] =>
  FRACTIONS.map((fraction) => curvePoint(curve, parameterAt(curveDomain(curve), fraction)));

/** The `count` bodies that the curve lies on, in their order. */
export function bodiesUnder(curve: NurbsCurve, bodies: readonly Body[], count: number): Body[] {
  if (bodies.length <= count) return [...bodies];
  const points = pointsAlong(curve).filter((_, i) => i % 4 === 0);
  const gaps = bodies.map(({ faces }) =>
    Math.max(...points.map((point) => closestPointOnFaces(faces, point).distance)),
  );
  const nearest = [...bodies.keys()].sort((a, b) => gaps[a] - gaps[b]).slice(0, count);
  return bodies.filter((_, index) => nearest.includes(index));
}

/** A curve is known by the sources of the faces that it runs over. */
export function curvePart(curve: NurbsCurve, under: readonly Body[], role: string): UnkeyedPart {
  const sourcesOn = ({ faces, label }: Body): string[] =>
    pointsAlong(curve).map((point) => {
      const { face, u, v } = closestPointOnFaces(faces, point);
      return `${label}/${sourceAt(faces[face], u, v)}`;
    });
  return {
    geometry: curveGeometry(curve),
    role,
    sources: () => under.flatMap(sourcesOn),
    position: () => positionOfPoint(mean(pointsAlong(curve))),
  };
}
