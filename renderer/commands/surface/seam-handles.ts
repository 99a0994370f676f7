// The handles of a loft or a sweep: a dot at each seam, an arrow for each direction, and a dot for each tip.

import { addScaled, cross, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { outlineOf } from '@batten/core/spline/construct/sections/outline';
import { curvePoint, curveTangent } from '@batten/core/spline/curve/evaluate';
import { rulerOf } from '@batten/core/spline/curve/ruler';
import { evenBreaks } from '@batten/core/spline/knots/knot-vector';
import type { NurbsCurve } from '@batten/core/spline/types';
import type { SectionSeam } from '@batten/core/steps/constructions/section-seams';
import type { Mark } from '../../editor/marks';
import { screenDistance, type Projection } from '../../viewport/camera/projection';
import { PICK_RADIUS } from '../../viewport/picking/picker';
import type { Pointer } from '../framework/step';

export type Tip = 'startPoint' | 'endPoint';

export type Handle =
  | { type: 'seam'; section: number; point: Vec3 }
  | { type: 'arrow'; section: number; point: Vec3; from: Vec3; side: Vec3 }
  | { type: 'tip'; tip: Tip; point: Vec3 };

const ARROW_PIXELS = 40;
/** Stands out against the preview and the selection, in both themes. */
const HANDLE_COLOR = '#f08c1a';

export function seamHandles(seams: readonly SectionSeam[], projection: Projection): Handle[] {
  return seams.flatMap(({ curve, t, reversed, closed }, section): Handle[] => {
    const from = curvePoint(curve, t);
    const ruler = rulerOf(curve);
    // At a corner, the tangent is that of the side that comes next.
    const ahead = (ruler.fractionAt(t) + (reversed ? -1e-6 : 1e-6) + 1) % 1;
    const tangent = curveTangent(curve, closed ? ruler.parameterAt(ahead) : t, reversed ? 'before' : 'after');
    const point = addScaled(from, tangent, (reversed ? -1 : 1) * ARROW_PIXELS * projection.pixelSizeAt(from));
    const side = normalize(cross(tangent, projection.ray(projection.project(from)).direction));
    const arrow: Handle = { type: 'arrow', section, point, from, side };
    return closed ? [{ type: 'seam', section, point: from }, arrow] : [arrow];
  });
}

export function handleUnder(handles: readonly Handle[], pointer: Pointer): Handle | undefined {
  const gap = ({ point }: Handle): number => screenDistance(pointer, pointer.projection.project(point));
  return handles
    .filter((handle) => gap(handle) <= 1.5 * PICK_RADIUS)
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
}

export function handleMarks(handles: readonly Handle[], hovered: Handle | undefined): Mark[] {
  return handles.flatMap((handle): Mark[] => {
    const look = { color: handle === hovered ? 'hover' : HANDLE_COLOR, onTop: true } as const;
    if (handle.type !== 'arrow') return [{ type: 'points', points: [handle.point], size: 13, ...look }];
    const shaft = subtract(handle.point, handle.from);
    const width = 0.17 * Math.hypot(...shaft);
    const base = addScaled(handle.point, shaft, -0.15);
    const head = addScaled(handle.point, shaft, 0.15);
    const barbs = [-width, width].flatMap((far) => [head, addScaled(base, handle.side, far)]);
    return [{ type: 'segments', points: [handle.from, head, ...barbs], size: 3, ...look }];
  });
}

/** The fraction of the curve's length at which it passes nearest to the cursor. */
export function fractionUnder(curve: NurbsCurve, pointer: Pointer): number {
  const gap = (at: number): number =>
    screenDistance(pointer, pointer.projection.project(curvePoint(curve, rulerOf(curve).parameterAt(at))));
  return evenBreaks(360)
    .map((at) => ({ at, gap: gap(at) }))
    .reduce((a, b) => (b.gap < a.gap ? b : a)).at;
}

/** Where a tip starts out: over the middle of its section, on the side away from the next. */
export function tipBeyond(section: NurbsCurve, next: NurbsCurve | undefined, fallback: Vec3): Vec3 {
  const { centre, radius } = outlineOf(section);
  const away = next && subtract(centre, outlineOf(next).centre);
  return addScaled(centre, away?.some(Boolean) ? normalize(away) : fallback, radius);
}
