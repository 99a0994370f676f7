import { intervalAt } from '../../math/sorted';
import { distance, type Vec3 } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import { parameterAt } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { BrepEdge } from '../brep/types';
import { turnsTo } from './closed-spline';
import { edgePoint, edgeSamples } from './edge-samples';
import { AXES, onLevel, otherAxis, type ParametricSurface, type Pole } from './parametric-surface';
import type { Trim } from './trim';

export type Projection = Omit<Trim, 'reversed'>;

const MAX_HALVINGS = 10;
const MAX_SAMPLES = 20_000;

const between = (a: Vec2, b: Vec2, fraction: number): Vec2 => [
  a[0] + (b[0] - a[0]) * fraction,
  a[1] + (b[1] - a[1]) * fraction,
];

/** The file's own trim curve, if it keeps in step with the edge, about as near to it as the surface allows. */
export function statedProjection(
  surface: ParametricSurface,
  edge: BrepEdge,
  stated: NurbsCurve,
  tolerance: number,
): Projection | undefined {
  const [low, high] = curveDomain(stated);
  const slack = 1e-9 * (high - low);
  if (edge.range[0] < low - slack || edge.range[1] > high + slack) return undefined;
  const { ts, points } = edgeSamples(edge);
  const at = (t: number): Vec2 => curvePoint(stated, t).slice(0, 2) as Vec2;
  const uvs = ts.map(at);
  const gaps = uvs.map((uv, i) => distance(surface.pointAt(uv), points[i]));
  const worst = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const gap = gaps[worst];
  const isNearest = (): boolean =>
    gap < 1e-2 * distance(points[0], points[points.length >> 1]) &&
    gap < 3 * distance(surface.pointAt(surface.project(points[worst], uvs[worst])), points[worst]);
  return gap <= tolerance || isNearest() ? { edge, at, ts, uvs, gap, stated } : undefined;
}

/** Follows an edge on a surface. `poles` are those that it starts and ends on. */
export function projectEdge(
  surface: ParametricSurface,
  edge: BrepEdge,
  poles: (Pole | undefined)[],
  tolerance: number,
): Projection {
  const samples = edgeSamples(edge);
  const middle = samples.ts.length >> 1;
  const seed = surface.project(samples.points[middle]);
  let gap = distance(surface.pointAt(seed), samples.points[middle]);
  const margins = poles.map((pole, end) => pole && marginAt(edge, end, pole, gap));
  const [low, high] = edge.range.map((t, end) => margins[end] ?? t);

  /** From the middle outwards, since an end may lie on a seam or a pole. */
  const march = (order: number[]): { t: number; uv: Vec2 }[] => {
    const found = [{ t: samples.ts[middle], uv: seed }];
    const advance = (t: number, point: Vec3, depth: number): void => {
      const last = found[found.length - 1];
      let uv = surface.project(point, last.uv);
      let off = distance(surface.pointAt(uv), point);
      const isLost = surface.domain !== undefined && off > 4 * gap + tolerance;
      const leaps = AXES.some((axis) => Math.abs(uv[axis] - last.uv[axis]) > (surface.periods[axis] || Infinity) / 10);
      if ((leaps && depth < MAX_HALVINGS && found.length < MAX_SAMPLES) || (isLost && depth < 2)) {
        const half = (last.t + t) / 2;
        advance(half, edgePoint(edge, half), depth + 1);
        return advance(t, point, depth + 1);
      }
      if (isLost) {
        const other = surface.project(point);
        const otherOff = distance(surface.pointAt(other), point);
        if (otherOff < off / 2) {
          uv = AXES.map((axis) => other[axis] + turnsTo(other[axis], last.uv[axis], surface.periods[axis])) as Vec2;
          off = otherOff;
        }
      }
      gap = Math.max(gap, off);
      found.push({ t, uv });
    };
    for (const i of order)
      if (samples.ts[i] > low && samples.ts[i] < high) advance(samples.ts[i], samples.points[i], 0);
    const end = order[0] < middle ? low : high;
    if (end !== found[found.length - 1].t) advance(end, edgePoint(edge, end), 0);
    return found;
  };
  const indices = samples.ts.map((_, i) => i);
  const found = [...march(indices.slice(0, middle).reverse()).reverse(), ...march(indices.slice(middle + 1)).slice(1)];
  const [ts, uvs] = [found.map(({ t }) => t), found.map(({ uv }) => uv)];

  const at = (t: number): Vec2 => {
    const i = intervalAt(ts, t);
    if (t === ts[i] || t === ts[i + 1]) return uvs[t === ts[i] ? i : i + 1];
    const guess = between(uvs[i], uvs[i + 1], (t - ts[i]) / (ts[i + 1] - ts[i]));
    return t < low || t > high ? guess : surface.project(edgePoint(edge, t), guess);
  };
  // A pole does not say from which direction it is reached, so that is extrapolated.
  const ends = poles.map((pole, end) => {
    if (!pole) return undefined;
    const [t, inner] = [edge.range[end], end === 0 ? low : high];
    const along = otherAxis(pole.axis);
    return onLevel(pole.axis, pole.level, 2 * at(inner)[along] - at(2 * inner - t)[along]);
  });
  ends.forEach((uv, end) => {
    if (!uv) return;
    ts.splice(end * ts.length, 0, edge.range[end]);
    uvs.splice(end * uvs.length, 0, uv);
  });
  return { edge, at, ts, uvs, gap };
}

/** The parameter near an end at which the edge is far enough from the pole for its direction to be more than noise. */
function marginAt(edge: BrepEdge, end: number, pole: Pole, gap: number): number {
  const noise = gap + pole.size + distance(edgePoint(edge, edge.range[end]), pole.point);
  const { ts } = edgeSamples(edge);
  const half = ts[ts.length >> 1];
  const candidates = [1e-3, 1e-2, 0.1].map((fraction) => parameterAt([edge.range[end], half], fraction));
  return candidates.find((t) => distance(edgePoint(edge, t), pole.point) > 1000 * noise) ?? candidates[2];
}
