import { boxCenter, boxDiagonal, boxOfPoints, unionOfBoxes } from '../math/box';
import { integratePair, type Pair } from '../math/kronrod';
import { distance, type Vec3 } from '../math/vec3';
import { breakpoints } from '../spline/knots/knot-vector';
import { bezierPatches } from '../spline/surface/split';
import { boundaryCurves, faceLoops } from './face';
import { homogeneousPatch, patchAlongRow, type HomogeneousPatch } from './homogeneous-patch';
import { arcJet, arcPoint, arcRect, unionOfRects, type Arc } from './region/arc';
import { signedArea } from './region/arc-queries';
import { closedChain, curveArcs } from './region/curve-arcs';
import { splitAtKnotLines } from './region/split-at-knots';
import type { Face } from './types';

export interface Measures {
  area: number;
  /** Means something only for a closed shell; negative when its faces point inwards. */
  volume: number;
}

/** What the lower of the two quadrature rules must reach, relative to the face's size. */
const ACCURACY = 1e-9;

export function measureFaces(faces: Face[]): Measures {
  const centre = boxCenter(unionOfBoxes(faces.map(({ surface }) => boxOfPoints(surface.points))));
  const total = { area: 0, volume: 0 };
  for (const face of faces) {
    const { area, volume } = measureFace(face, centre);
    total.area += area;
    total.volume += volume;
  }
  return total;
}

export const faceArea = (face: Face): number => measureFaces([face]).area;

/**
 * The volume is that of the cone from `apex` over the face. By Green's theorem, the integral over the trimmed
 * region is that of R(u, v) dv along its loops, where R integrates over u from the region's left to (u, v).
 */
export function measureFace(face: Face, apex: Vec3): Measures {
  const { surface } = face;
  const [us, vs] = [breakpoints(surface.degreeU, surface.knotsU), breakpoints(surface.degreeV, surface.knotsV)];
  const patches = bezierPatches(surface).map((row) => row.map((patch) => homogeneousPatch(patch, apex)));
  const box = boxOfPoints(surface.points);
  const size = boxDiagonal(box);
  const allowed: Pair = [ACCURACY * size ** 2, ACCURACY * size ** 2 * (size + distance(apex, boxCenter(box)))];
  const [left] = unionOfRects(boundaryCurves(face).flatMap((curve) => curveArcs(curve).map(({ arc }) => arcRect(arc))));
  const firstColumn = spanOf(us, left);

  const alongArc = (arc: Arc): Pair => {
    const [middleU, middleV] = arcPoint(arc, 0.5);
    const [column, row] = [spanOf(us, middleU), spanOf(vs, middleV)];
    const integrand = (t: number): Pair => {
      const [u, v, , dv] = arcJet(arc, t);
      const sum: Pair = [0, 0];
      for (let i = firstColumn; i <= column; i++) {
        const [from, to] = [i === firstColumn ? within(us, i, left) : 0, i === column ? within(us, i, u) : 1];
        if (from === to) continue;
        const part = integratePair(elements(patches[row][i], within(vs, row, v)), from, to, allowed);
        for (const k of [0, 1]) sum[k] += (part[k] * dv) / (vs[row + 1] - vs[row]);
      }
      return sum;
    };
    return integratePair(integrand, 0, 1, allowed);
  };

  const total = { area: 0, volume: 0 };
  for (const { hole, curves } of faceLoops(face)) {
    const chain = closedChain(curves);
    const sign = Math.sign(signedArea(chain)) * (hole ? -1 : 1);
    const rising = chain.filter((arc) => arcRect(arc)[1] < arcRect(arc)[3]);
    for (const { arc } of rising.flatMap((whole) => splitAtKnotLines(surface, whole))) {
      const [area, volume] = alongArc(arc);
      total.area += sign * area;
      total.volume += (face.reversed ? -sign : sign) * volume;
    }
  }
  return total;
}

/** The area element and the volume element along a row. */
function elements(patch: HomogeneousPatch, v: number): (u: number) => Pair {
  const evaluate = patchAlongRow(patch, v);
  return (u) => {
    const jet = evaluate(u);
    const x = jet[4] * jet[8] - jet[5] * jet[7];
    const y = jet[5] * jet[6] - jet[3] * jet[8];
    const z = jet[3] * jet[7] - jet[4] * jet[6];
    return [Math.sqrt(x * x + y * y + z * z), (jet[0] * x + jet[1] * y + jet[2] * z) / 3];
  };
}

/** Beyond the domain, the nearest span. */
const spanOf = (breaks: number[], t: number): number => breaks.slice(1, -1).filter((knot) => knot <= t).length;

const within = (breaks: number[], span: number, t: number): number =>
  (t - breaks[span]) / (breaks[span + 1] - breaks[span]);
