import type { ObjectOf } from '@batten/core/document/types';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import { clampTo } from '@batten/core/spline/basis';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveDomain, curvePoint, curveSize } from '@batten/core/spline/curve/evaluate';
import { flattenAlong, spanSamples } from '@batten/core/spline/curve/shape';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { snapToKnot } from '@batten/core/spline/knots/knot-vector';
import type { NurbsCurve } from '@batten/core/spline/types';
import { Cancelled } from '../../editor/core-client';
import { parsePoint } from '../../editor/input/coordinates';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import type { Mark, MarkColor } from '../../editor/marks';
import { featureSnap, snapMarks } from '../../viewport/snapping/snap';
import type { Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { pickHit, pickObjects, type ItemRequest } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { FORM_LABELS } from './labels';

export type CurveObject = ObjectOf<'curve'>;

export const nurbsOf = (object: CurveObject): NurbsCurve => curveToNurbs(object.curve);

export function curveMark(curve: NurbsCurve, color: MarkColor): Mark {
  const points = spanSamples(curve, curve.degree === 1 ? 1 : Math.max(4, Math.ceil(600 / curve.points.length) * 3));
  return { type: 'polyline', points, color, size: 3, onTop: true };
}

/** A curve whose points are selected counts as selected. */
export function pickCurves<O extends Options>(
  tool: Tool<O>,
  request: Omit<ItemRequest, 'kinds'>,
): Promise<CurveObject[]> {
  if (!request.fresh && tool.editor.selection.points().length > 0) {
    tool.editor.selection.setObjects(tool.editor.selection.owners('curve').map(({ id }) => id));
  }
  return pickObjects(tool, { ...request, kinds: ['curve'] });
}

export interface CurveClick {
  object: CurveObject;
  curve: NurbsCurve;
  t: number;
  point: Vec3;
}

/** One click on any curve. Enter answers with nothing. */
export async function pickOptionalCurveClick<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  preview?: (click: CurveClick | undefined) => unknown,
): Promise<CurveClick | undefined> {
  function clickAt({ item, position }: { item: { id: string }; position: Vec3 }): CurveClick {
    const object = tool.document.objects[item.id] as CurveObject;
    const { t, point } = closestPointOnCurve(nurbsOf(object), position);
    return { object, curve: nurbsOf(object), t, point };
  }
  const hit = await pickHit(tool, 'object', {
    prompt,
    kinds: ['curve'],
    preview: (found) => preview?.(found && clickAt(found)),
  });
  return hit && clickAt(hit);
}

export async function pickCurveClick<O extends Options>(
  ...request: Parameters<typeof pickOptionalCurveClick<O>>
): Promise<CurveClick> {
  const click = await pickOptionalCurveClick(...request);
  if (!click) throw new Cancelled();
  return click;
}

/** A place within a few pixels of a knot is that knot, so that a click leaves no sliver of a span. */
export function snapNearKnot({ projection, alt }: Pointer, curve: NurbsCurve, t: number): number {
  const knot = clampTo(curveDomain(curve), snapToKnot(curve.degree, curve.knots, t, 0.02));
  const point = curvePoint(curve, t);
  return !alt && distance(curvePoint(curve, knot), point) <= 3 * projection.pixelSizeAt(point) ? knot : t;
}

/** A place that slides along one curve and snaps. It can be typed as a point or as a parameter. Enter answers with nothing. */
export function pickParameter<O extends Options>(
  tool: Tool<O>,
  curve: NurbsCurve,
  { prompt, preview }: { prompt: string; preview?: (t: number) => unknown },
): Promise<number | undefined> {
  const [min, max] = curveDomain(curve);
  function follow(pointer: Pointer): number {
    const snap = featureSnap(tool.editor, pointer);
    const foot = snap && closestPointOnCurve(curve, snap.position);
    const snapped = snap && foot && distance(foot.point, snap.position) <= 1e-6 * curveSize(curve);
    const { origin, direction } = pointer.projection.ray(pointer);
    const { t: free } = snapped ? foot : closestPointOnCurve(flattenAlong(curve, direction, origin), origin);
    const t = snapped ? free : snapNearKnot(pointer, curve, free);
    tool.guides.set(
      snapMarks({ position: curvePoint(curve, t), ...(snapped && { label: snap.label }) }, `t = ${formatNumber(t, 4)}`),
    );
    return t;
  }
  return tool.step((done) => ({
    prompt,
    onMove(pointer) {
      const t = follow(pointer);
      tool.refresh(() => preview?.(t));
    },
    onPress: (pointer) => done(follow(pointer)),
    onEnter: () => done(undefined),
    onText(text) {
      const { units } = tool.document;
      if (!/[,;<]/.test(text)) return done(readNumber(text, { min, max }, units));
      done(closestPointOnCurve(curve, parsePoint(text, { units, plane: tool.plane })).t);
    },
  }));
}

/** Says so when a command has turned curves that were drawn in another form into NURBS. */
export function mentionConversion<O extends Options>(tool: Tool<O>, before: readonly CurveObject[]): void {
  const converted = before.find(({ id, curve }) => {
    const now = tool.document.objects[id] as CurveObject | undefined;
    return now && now.curve.form !== curve.form;
  });
  if (converted)
    tool.editor.notices.info(
      `“${converted.name}” was a ${FORM_LABELS[converted.curve.form]} curve and is now a NURBS curve.`,
    );
}
