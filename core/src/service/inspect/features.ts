// What lies at a click: its direction, for angles, and its radius.

import { isShell, shellFaces } from '../../document/shell-geometry';
import type { ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { worldToPlane } from '../../math/plane';
import { arcThrough } from '../../math/through-points';
import { addScaled, cross, length, normalize, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { tessellatePolygons } from '../../mesh/polygons/tessellate-polygons';
import { closestPointOnFace } from '../../shell/locate';
import type { Face } from '../../shell/types';
import { frontNormal } from '../../solid/containment';
import { recogniseSurface } from '../../solid/to-brep/recognise-surface';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveCurvature, curveSize, curveTangent } from '../../spline/curve/evaluate';
import { evenSamples } from '../../spline/curve/shape';
import { surfaceCurvature } from '../../spline/surface/normal';
import type { NurbsCurve } from '../../spline/types';
import { closestPointOnLimit } from '../../subdivision/limit/closest-point';
import { curveOfSubject, objectOf, type Subject } from './subjects';

/** A radius above this many sizes counts as straight. */
const MAX_RADIUS = 1e7;
/** Edges of solids are fitted, so they are arcs only to this fraction of their size. */
const ROUNDNESS = 1e-5;

export interface Roundness {
  /** With `curvature`, the radius holds only at the point. */
  shape: 'circle' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'curvature';
  radius: number;
  centre: Vec3;
}

export interface Feature {
  /** On the true curve or surface. */
  point: Vec3;
  /** A tangent, the axis of a cylinder or a cone, or the front normal of any other face. */
  role: 'tangent' | 'axis' | 'normal';
  direction: Vec3;
  round?: Roundness;
}

export function featureAt(document: ModelDocument, subject: Subject, near: Vec3): Feature {
  const object = objectOf(document, subject);
  if (subject.face === undefined || object.kind === 'curve') return onCurve(curveOfSubject(document, subject), near);
  if (isShell(object)) return onFace(shellFaces(object)[subject.face], near);
  if (object.kind === 'cage') {
    const { point, normal } = closestPointOnLimit(object, near);
    return { point, role: 'normal', direction: normal };
  }
  const { positions, triangles, triangleFaces } = tessellatePolygons(object).mesh;
  const first = triangleFaces.indexOf(subject.face);
  if (first < 0) throw new ModelError('That face has no area. Click another.');
  const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[3 * first + k]));
  return { point: near, role: 'normal', direction: normalize(cross(subtract(b, a), subtract(c, a))) };
}

function onCurve(curve: NurbsCurve, near: Vec3): Feature {
  const { t, point } = closestPointOnCurve(curve, near);
  const feature: Feature = { point, role: 'tangent', direction: curveTangent(curve, t) };
  const size = curveSize(curve);
  const curvature = curveCurvature(curve, t);
  const radius = 1 / length(curvature);
  if (!(radius < MAX_RADIUS * size)) return feature;
  const arc = arcThrough(evenSamples(curve, 24), ROUNDNESS * size);
  if (arc) return { ...feature, round: { shape: 'circle', radius: arc.radius, centre: arc.frame.origin } };
  return { ...feature, round: { shape: 'curvature', radius, centre: addScaled(point, curvature, radius ** 2) } };
}

function onFace(face: Face, near: Vec3): Feature {
  const { u, v, point } = closestPointOnFace(face, near);
  const feature: Feature = { point, role: 'normal', direction: frontNormal(face, u, v) };
  const { surface } = recogniseSurface(face.surface);
  if (surface.type === 'plane') return feature;
  if (surface.type === 'sphere')
    return { ...feature, round: { shape: 'sphere', radius: surface.radius, centre: surface.frame.origin } };
  if (surface.type === 'cylinder' || surface.type === 'cone') {
    const { origin, normal: axis } = surface.frame;
    const [x, y, height] = worldToPlane(surface.frame, point);
    const round = { shape: surface.type, radius: Math.hypot(x, y), centre: addScaled(origin, axis, height) };
    return { point, role: 'axis', direction: axis, round };
  }
  const normal = scale(feature.direction, face.reversed ? -1 : 1);
  const { principal } = surfaceCurvature(face.surface, u, v);
  // The radius of a fillet round a boss is that of the tube, even where the torus bends tighter about its axis.
  const misfit = (curvature: number): number =>
    surface.type === 'torus' ? Math.abs(Math.abs(curvature) - 1 / surface.tubeRadius) : -Math.abs(curvature);
  const curvature = misfit(principal[0]) < misfit(principal[1]) ? principal[0] : principal[1];
  const radius = 1 / Math.abs(curvature);
  if (!(radius < MAX_RADIUS * curveSize(face.surface))) return feature;
  const shape = surface.type === 'torus' ? 'torus' : 'curvature';
  return { ...feature, round: { shape, radius, centre: addScaled(point, normal, 1 / curvature) } };
}
