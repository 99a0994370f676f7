import { boxCenter, boxDiagonal } from '../../math/box';
import { memoize } from '../../math/memoize';
import { gaussLegendre } from '../../math/quadrature';
import { cross, dot, subtract, type Vec3 } from '../../math/vec3';
import { spanIntervals } from '../../spline/knots/knot-vector';
import { surfaceDerivatives } from '../../spline/surface/evaluate';
import { boxOfNets } from '../face';
import { signedArea } from '../region/arc-queries';
import { closedChain } from '../region/curve-arcs';
import type { Face } from '../types';

const RULE = gaussLegendre(3);

const nodesAlong = (degree: number, knots: number[]): { t: number; weight: number }[] =>
  spanIntervals(degree, knots).flatMap(([start, end]) =>
    RULE.nodes.map((node, i) => ({ t: start + (end - start) * node, weight: (end - start) * RULE.weights[i] })),
  );

/** Only the sign is wanted, at every step of a drag. The trimmed faces of a construction are flat, on the unit square. */
function roughFlux({ surface, loops, reversed }: Face, apex: Vec3): number {
  const across = nodesAlong(surface.degreeV, surface.knotsV);
  let flux = 0;
  for (const u of nodesAlong(surface.degreeU, surface.knotsU)) {
    for (const v of across) {
      const { point, du, dv } = surfaceDerivatives(surface, u.t, v.t);
      flux += u.weight * v.weight * dot(subtract(point, apex), cross(du, dv));
    }
  }
  const covered = loops.reduce(
    (sum, { hole, curves }) => sum + (hole ? -1 : 1) * Math.abs(signedArea(closedChain(curves))),
    0,
  );
  return flux * (loops.length > 0 ? covered : 1) * (reversed ? -1 : 1);
}

/** 1 if the faces turn their fronts away from their middle, -1 if towards it, and 0 if they are too flat to tell. */
export const outwardness = memoize((faces: Face[]): number => {
  const box = boxOfNets(faces);
  const flux = faces.reduce((sum, face) => sum + roughFlux(face, boxCenter(box)), 0);
  return Math.abs(flux) > 1e-9 * boxDiagonal(box) ** 3 ? Math.sign(flux) : 0;
});
