import { asShell, isShell } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { cross, distance, dot, normalize, subtract, type Vec3 } from '../../math/vec3';
import { boundaryCurve, type FaceEdge } from '../../shell/edges';
import { boundaryCurves } from '../../shell/face';
import { cageToShell } from '../../shell/from-cage/cage-to-shell';
import { crossSection } from '../../shell/inspect/cross-section';
import { closestPointOnEdge } from '../../shell/locate';
import type { Face } from '../../shell/types';
import { parameterAt } from '../../spline/basis';
import type { Brink, Lead } from '../../spline/construct/sections/leads';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveDomain, curvePoint, curveStart } from '../../spline/curve/evaluate';
import { surfaceDerivatives, surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { StepInput } from '../step';

/** Edges this many tolerances from the section count as lying along it. A cage's faces are only fitted. */
const NEAR = 3;

function edgesAlong(faces: Face[], section: NurbsCurve, tolerance: number): FaceEdge[] {
  return faces.flatMap((face) =>
    boundaryCurves(face).flatMap((curve, edge) => {
      const points = [0.2, 0.4, 0.6, 0.8].map((fraction) => {
        const [u, v] = curvePoint(curve, parameterAt(curveDomain(curve), fraction));
        return surfacePoint(face.surface, u, v);
      });
      const near = points.filter((point) => closestPointOnCurve(section, point).distance <= NEAR * tolerance);
      return near.length > 0 && distance(points[0], points[2]) > NEAR * tolerance ? { face, edge } : [];
    }),
  );
}

function brinkOn(edge: FaceEdge, at: number): Brink {
  // The ends of an edge may be poles.
  const [start, end] = curveDomain(boundaryCurve(edge));
  const t = Math.max(start + 1e-7 * (end - start), Math.min(end - 1e-7 * (end - start), at));
  const [u, v] = curvePoint(boundaryCurve(edge), t);
  const { du, dv, duu, duv, dvv } = surfaceDerivatives(edge.face.surface, u, v);
  const area = cross(du, dv);
  const normal = normalize(area);
  return {
    outwards: crossSection(edge, t).outwards,
    normal,
    bendAlong(velocity) {
      const [a, b] = [cross(velocity, dv), cross(du, velocity)].map((part) => dot(part, area) / dot(area, area) || 0);
      return a * a * dot(duu, normal) + 2 * a * b * dot(duv, normal) + b * b * dot(dvv, normal);
    },
  };
}

/** Finds the faces of an input beside the section that its edges make. */
export function brinksOf({ geometry, name }: StepInput, section: NurbsCurve, tolerance: number): Lead['brinkAt'] {
  const faces = isShell(geometry)
    ? asShell(geometry).faces
    : geometry.kind === 'cage'
      ? cageToShell(geometry, tolerance).faces
      : [];
  const edges = edgesAlong(faces, section, tolerance);
  if (edges.length === 0) {
    throw new ModelError(`“${name}” has no face to be tangent to. Pick the edge of a surface as this section.`, [
      curveStart(section),
    ]);
  }
  return (point: Vec3, tangent: Vec3, target: Vec3) => {
    const feet = edges.map((edge) => ({ edge, foot: closestPointOnEdge(edge, point) }));
    const least = Math.min(...feet.map(({ foot }) => foot.distance));
    const towards = normalize(subtract(target, point));
    // At a corner, only one of the edges runs along the tangent. Of the two faces at an edge, one heads for the target.
    const merit = ({ outwards, normal }: Brink, gap: number): number =>
      dot(outwards, towards) -
      200 * Math.hypot(dot(tangent, normal), dot(tangent, outwards)) -
      (gap - least) / tolerance;
    return feet
      .filter(({ foot }) => foot.distance <= least + tolerance)
      .map(({ edge, foot }) => {
        const brink = brinkOn(edge, foot.t);
        return { brink, merit: merit(brink, foot.distance) };
      })
      .reduce((a, b) => (b.merit > a.merit ? b : a)).brink;
  };
}
