import { distance } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import { withEnds } from '../../shell/region/curve-arcs';
import { clampTo, parameterAt } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import { subCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { BrepCoedge } from '../brep/types';
import { basisLike, follow, type Speeds } from '../follow';
import { turnsTo } from './closed-spline';
import { edgePoint } from './edge-samples';
import { AXES, onLevel, otherAxis, type Axis, type ParametricSurface } from './parametric-surface';
import type { Trim } from './trim';

/** An edge that lies exactly on its surface is followed to this fraction of its length. */
const PRECISION = 1e-7;

export interface TrimCurve {
  trim: NonNullable<BrepCoedge['trim']>;
  /** How far it lies from its edge. */
  gap: number;
}

/** A line where the edge runs along a parameter, the file's curve if it has a good one, or else a fitted spline. */
export function trimCurveOf(surface: ParametricSurface, trim: Trim): TrimCurve {
  const { edge, uvs, gap, stated } = trim;
  const [start, end] = [uvs[0], uvs[uvs.length - 1]];
  if (!edge.curve) return { trim: lineBetween(start, end), gap };
  const speeds = uvs.map((uv) => surface.speedsAt(uv));
  const lengths = AXES.map((axis) =>
    uvs.reduce((sum, uv, i) => sum + (i && Math.abs(uv[axis] - uvs[i - 1][axis]) * speeds[i][axis]), 0),
  );
  const size = lengths[0] + lengths[1];
  for (const axis of AXES) {
    const allowed = Math.min(Math.max(PRECISION * size, 2 * gap), 1e-3 * size);
    const level = levelOf(surface, uvs, speeds, axis, allowed);
    if (level === undefined) continue;
    const along = otherAxis(axis);
    return { trim: lineBetween(onLevel(axis, level, start[along]), onLevel(axis, level, end[along])), gap };
  }
  const fastest = AXES.map((axis) => speeds.reduce((max, at) => Math.max(max, at[axis]), 0) || 1) as Speeds;
  const tolerance = clampTo([PRECISION * size, 1e-4 * size], gap / 4);
  const curve = stated ? subCurve(stated, ...edge.range) : fit(trim, fastest, tolerance);
  const spline = withEnds(curve, start, end);
  const offAt = (t: number): number =>
    distance(surface.pointAt(curvePoint(spline, t).slice(0, 2) as Vec2), edgePoint(edge, t));
  const off = trim.ts.reduce((max, t, i) => Math.max(max, i && offAt(parameterAt([trim.ts[i - 1], t], 0.43))), gap);
  return { trim: { curve: { type: 'spline', spline }, range: edge.range }, gap: off };
}

const lineBetween = (from: Vec2, to: Vec2): TrimCurve['trim'] => ({
  curve: { type: 'line', origin: [...from, 0], direction: [to[0] - from[0], to[1] - from[1], 0] },
  range: [0, 1],
});

/** The level along `axis` that all the samples are within `allowed` of in space. A side of the domain comes first. */
function levelOf(
  surface: ParametricSurface,
  uvs: Vec2[],
  speeds: Speeds[],
  axis: Axis,
  allowed: number,
): number | undefined {
  // The fastest sample knows its parameter best.
  const own = uvs[speeds.reduce((best, at, i) => (at[axis] > speeds[best][axis] ? i : best), uvs.length >> 1)][axis];
  const sides = (surface.domain?.[axis] ?? []).map((side) => side + turnsTo(side, own, surface.periods[axis]));
  return [...sides, own].find((level) =>
    uvs.every((uv, i) => {
      if (Math.abs(uv[axis] - level) * speeds[i][axis] > allowed) return false;
      // Where the speed vanishes, as at a pole, it says nothing of a distant level.
      const moved = onLevel(axis, level, uv[otherAxis(axis)]);
      return uv[axis] === level || distance(surface.pointAt(moved), surface.pointAt(uv)) <= allowed;
    }),
  );
}

function fit(trim: Trim, speeds: Speeds, tolerance: number): NurbsCurve {
  const { curve, range } = trim.edge;
  const basis = curve?.type === 'spline' ? basisLike(curve.spline, range) : undefined;
  return follow((t) => [...trim.at(t), 0], range, tolerance, speeds, { basis });
}
