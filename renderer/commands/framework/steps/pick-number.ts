import { closestApproach, type Ray } from '@batten/core/math/plane';
import { addScaled, dot, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { formatNumber } from '../../../editor/input/expression';
import { readNumber } from '../../../editor/input/read-number';
import type { Mark } from '../../../editor/marks';
import { featureSnap, snapLength, snapMarks } from '../../../viewport/snapping/snap';
import type { NumberRange, Options } from '../options';
import type { Pointer } from '../step';
import type { Tool } from '../tool';
import { SAME_PLACE_PIXELS } from './pick-point';

export interface NumberRequest extends NumberRange {
  prompt: string;
  /** Shown until the mouse moves. */
  initial: number;
  /** The value is a signed distance along this line. It is read on each move, so it may be a getter. */
  axis?: Ray;
  /** Without an axis, the value grows by this for each pixel to the right. With neither, it can only be typed. */
  perPixel?: number;
  /** Along an axis, count the mouse's travel from `initial` instead of reading off where it points. */
  relative?: boolean;
  preview?: (value: number) => unknown;
}

/** Axes nearer to the line of sight than this cosine cannot be pointed along. */
const END_ON = 0.995;

/** By moving the mouse and clicking, by typing, or by Enter for the value shown. */
export function pickNumber<O extends Options>(tool: Tool<O>, request: NumberRequest): Promise<number> {
  const { min = -Infinity, max = Infinity, initial, perPixel } = request;
  const axisNow = (): Ray | undefined =>
    request.axis && { origin: request.axis.origin, direction: normalize(request.axis.direction) };
  const suffix = request.unit ? { length: ` ${tool.document.units}`, angle: '°' }[request.unit] : '';
  let value = initial;
  let start: Pointer | undefined;

  function measure(pointer: Pointer, from: Pointer): { value: number; snapped?: Vec3 } {
    const axis = axisNow();
    if (!axis) return { value: initial + (pointer.x - from.x) * (perPixel ?? 0) };
    const { projection } = pointer;
    if (Math.abs(dot(axis.direction, projection.forward)) > END_ON) {
      return {
        value: snapLength(tool.editor, pointer, initial + (from.y - pointer.y) * projection.pixelSizeAt(axis.origin)),
      };
    }
    const along = (at: Pointer): number => closestApproach(axis, at.projection.ray(at)) ?? 0;
    if (request.relative) return { value: snapLength(tool.editor, pointer, initial + along(pointer) - along(from)) };
    const snapped = featureSnap(tool.editor, pointer)?.position;
    return snapped
      ? { value: dot(subtract(snapped, axis.origin), axis.direction), snapped }
      : { value: snapLength(tool.editor, pointer, along(pointer)) };
  }

  function follow(pointer: Pointer): void {
    if (start?.view !== pointer.view) start = pointer;
    const measured = pointer === start ? { value } : measure(pointer, start);
    const axis = axisNow();
    if (axis && Math.abs(measured.value) < SAME_PLACE_PIXELS * pointer.projection.pixelSizeAt(axis.origin))
      measured.value = 0;
    value = Math.max(min, Math.min(max, request.integer ? Math.round(measured.value) : measured.value));
    const text = formatNumber(value, 5) + suffix;
    const marks: Mark[] = [{ type: 'label', position: pointer.projection.unproject(pointer), text }];
    if (axis) {
      const points = [axis.origin, addScaled(axis.origin, axis.direction, value)];
      marks.push({ type: 'polyline', points, color: 'guide', size: 1, onTop: true });
    }
    tool.guides.set([...marks, ...(measured.snapped ? snapMarks({ position: measured.snapped }) : [])]);
  }

  const show = (): void => tool.refresh(() => request.preview?.(value));
  show();
  return tool.step<number>((done) => ({
    prompt: `${request.prompt} · type a value, or Enter to accept`,
    onEnter: () => done(value),
    onText: (text) => done(readNumber(text, request, tool.document.units)),
    onOptions: show,
    ...((request.axis ?? perPixel) && {
      onMove(pointer) {
        follow(pointer);
        show();
      },
      onPress(pointer) {
        follow(pointer);
        done(value);
      },
    }),
  }));
}
