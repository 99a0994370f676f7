import { addScaled, cross, dot, normalize, scale, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { curveDomain, curvePoint, curveTangent } from '../../spline/curve/evaluate';
import { surfaceDerivatives, surfacePoint, type SurfaceDerivatives } from '../../spline/surface/evaluate';
import { boundaryCurve, materialSide, type FaceEdge } from '../edges';
import { domainRect } from '../face';

/** How a surface arrives at its edge, in the plane at right angles to that edge. */
export interface CrossSection {
  point: Vec3;
  /** The unit tangent that points out of the surface. */
  outwards: Vec3;
  /** The normal curvature in that direction, as a vector towards the centre. */
  curvature: Vec3;
}

/** The part along the normal of the second derivative of any path on the surface that has this velocity. */
export function bendAlong({ du, dv, duu, duv, dvv }: SurfaceDerivatives, velocity: Vec3): Vec3 {
  const area = cross(du, dv);
  const normal = normalize(area);
  const [a, b] = [cross(velocity, dv), cross(du, velocity)].map((part) => dot(part, area) / dot(area, area) || 0);
  return scale(normal, a * a * dot(duu, normal) + 2 * a * b * dot(duv, normal) + b * b * dot(dvv, normal));
}

/** `heading` is the edge's direction in (u, v), with the surface on its left. */
export function sectionOfJet(jet: SurfaceDerivatives, heading: number[]): CrossSection {
  const { point, du, dv } = jet;
  const outwards = normalize(cross(addScaled(scale(du, heading[0]), dv, heading[1]), normalize(cross(du, dv))));
  return { point, outwards, curvature: bendAlong(jet, outwards) };
}

/** The face's derivatives at a place on its edge, and the heading that `sectionOfJet` needs. */
export function jetOnEdge(edge: FaceEdge, t: number): { jet: SurfaceDerivatives; heading: Vec3 } {
  const { surface } = edge.face;
  const curve = boundaryCurve(edge);
  const [start, end] = curveDomain(curve);
  // A hair inside the face, since its edge may follow a kink of the surface, and away from the ends, which may be poles.
  const inner = parameterAt([start, end], Math.min(1 - 1e-7, Math.max(1e-7, (t - start) / (end - start))));
  const heading = scale(curveTangent(curve, inner), materialSide(edge));
  const [[u, v], [u0, v0, u1, v1]] = [curvePoint(curve, inner), domainRect(surface)];
  const jet = surfaceDerivatives(surface, u - 1e-12 * (u1 - u0) * heading[1], v + 1e-12 * (v1 - v0) * heading[0]);
  const [exactU, exactV] = curvePoint(curve, t);
  return { jet: { ...jet, point: surfacePoint(surface, exactU, exactV) }, heading };
}

export function crossSection(edge: FaceEdge, t: number): CrossSection {
  const { jet, heading } = jetOnEdge(edge, t);
  return sectionOfJet(jet, heading);
}
