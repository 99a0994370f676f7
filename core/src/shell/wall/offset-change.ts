import { ModelError } from '../../errors/model-error';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { KINK_ANGLE } from '../../spline/kink-angles';
import { surfaceNormal } from '../../spline/surface/normal';
import { domainRect } from '../face';
import { pointOnUse } from '../join/join-faces';
import type { JoinedFaces } from '../join/types';
import { fromUnitSquare } from '../region/curve-arcs';
import { poleLimits } from '../resurface/support';
import type { FaceChange } from '../resurface/types';
import { asTurned, offsetRoundTip } from './round-tip';

const SAMPLES: [number, number][] = [
  [0.1, 0.2],
  [0.4, 0.8],
  [0.75, 0.5],
  [0.9, 0.35],
  [0.25, 0.65],
  [0.6, 0.1],
];

/** What offsets each face. A cone's tip has no normal to move along, so the cone slides along its axis instead. */
export function offsetChanges({ outlines, edges }: JoinedFaces, offset: number, tolerance: number): FaceChange[] {
  const tips = new Map(edges.flatMap(({ collapsed, uses }) => (collapsed ? [[uses[0].face, uses[0]] as const] : [])));
  return outlines.map(({ face, trims }, index) => {
    const pole = tips.get(index);
    if (!pole) return { offset };
    const { surface, reversed } = face;
    const normals = SAMPLES.map((at) => surfaceNormal(surface, ...fromUnitSquare(domainRect(surface), at)));
    const shift = commonShift(normals, reversed ? -offset : offset);
    if (!shift) {
      const turned = offsetRoundTip(surface, reversed ? -offset : offset, tolerance);
      return turned ? { surface: turned } : { offset };
    }
    // It also shrinks or grows about the tip, so that its far rim moves along the normal, as its neighbours do.
    const tip = pointOnUse(pole, 0);
    const [rim] = trims.map((trim) => trim.pointAt(trim.start)).sort((a, b) => distance(b, tip) - distance(a, tip));
    const factor = 1 - dot(shift, subtract(rim, tip)) / distance(rim, tip) ** 2;
    if (!(factor > 1e-6)) throw new ModelError('A cone is too slender for it.', [tip]);
    const moved = (point: Vec3): Vec3 => addScaled(add(tip, shift), subtract(point, tip), factor);
    return { surface: { ...surface, points: unpackPoints(surface.points).flatMap(moved) } };
  });
}

/** The tips that have no normal to move along, and no cone's axis either. */
export function pointedTips({ outlines, edges }: JoinedFaces): Vec3[] {
  return edges.flatMap(({ collapsed, uses: [use] }) => {
    if (!collapsed) return [];
    const [tip, { surface }] = [pointOnUse(use, 0), outlines[use.face].face];
    const samples = SAMPLES.map((at) => fromUnitSquare(domainRect(surface), at));
    const isPointed = poleLimits(surface).some((limit, side) => {
      if (!Number.isFinite(limit)) return false;
      const [first, ...others] = samples.map(([u, v]) =>
        side % 2 === 0 ? surfaceNormal(surface, limit, v) : surfaceNormal(surface, u, limit),
      );
      return others.some((normal) => angleBetween(first, normal) > KINK_ANGLE);
    });
    const normals = samples.map((uv) => surfaceNormal(surface, ...uv));
    return isPointed && !commonShift(normals, 1) && !asTurned(surface) ? [tip] : [];
  });
}

/** The one vector that has this component along all the normals, if there is one. */
function commonShift(normals: Vec3[], offset: number): Vec3 | undefined {
  const [a, b, c] = normals;
  const axis = cross(subtract(b, a), subtract(c, a));
  if (Math.abs(dot(axis, a)) < 1e-10) return undefined;
  const shift = scale(axis, offset / dot(axis, a));
  return normals.every((normal) => Math.abs(dot(shift, normal) / offset - 1) < 1e-6) ? shift : undefined;
}
