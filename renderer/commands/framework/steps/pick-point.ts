import { ModelError } from '@batten/core/errors/model-error';
import type { Ray } from '@batten/core/math/plane';
import { addScaled, distance, normalize, type Vec3 } from '@batten/core/math/vec3';
import { parsePoint } from '../../../editor/input/coordinates';
import { evaluate, formatNumber } from '../../../editor/input/expression';
import type { Mark } from '../../../editor/marks';
import { snapMarks, snapPoint, type SnapRequest } from '../../../viewport/snapping/snap';
import type { Options } from '../options';
import type { Pointer, Step } from '../step';
import type { Tool } from '../tool';

export interface PointRequest extends SnapRequest {
  prompt: string;
  /** Updates the preview through the tool. It may be asynchronous, and may throw to say why there is none. */
  preview?: (point: Vec3) => unknown;
  /** Gives a sentence if the point will not do. */
  refuse?: (point: Vec3) => string | undefined;
}

export const SAME_PLACE_PIXELS = 1e-3;

const AXIS_KEYS: Record<string, Vec3 | undefined> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

/** By click with snaps, or typed. With `from`, one typed number is a distance, and X, Y or Z locks an axis. */
export function pickPoint<O extends Options>(tool: Tool<O>, request: PointRequest): Promise<Vec3> {
  return tool.step((done) => pointStep(tool, request, done));
}

/** Enter answers with nothing. */
export function pickOptionalPoint<O extends Options>(tool: Tool<O>, request: PointRequest): Promise<Vec3 | undefined> {
  return tool.step<Vec3 | undefined>((done) => ({ ...pointStep(tool, request, done), onEnter: () => done(undefined) }));
}

export function pointStep<O extends Options>(tool: Tool<O>, request: PointRequest, done: (point: Vec3) => void): Step {
  const { from } = request;
  let locked: Ray | undefined;
  let hovered: Vec3 | undefined;

  function follow(pointer: Pointer): Vec3 {
    const snap = snapPoint(tool.editor, pointer, { ...request, line: locked ?? request.line });
    // A second click in the same place is the same point, so that tools refuse it instead of making a shape of no size.
    if (from && distance(from, snap.position) < SAME_PLACE_PIXELS * pointer.projection.pixelSizeAt(from))
      snap.position = from;
    const length = from && `${formatNumber(distance(from, snap.position), 5)} ${tool.document.units}`;
    const band: Mark[] = from
      ? [{ type: 'polyline', points: [from, snap.position], color: 'guide', size: 1, onTop: true }]
      : [];
    tool.guides.set([...band, ...snapMarks(snap, length)]);
    return (hovered = snap.position);
  }

  function answer(point: Vec3): void {
    const reason = request.refuse?.(point);
    if (reason) throw new ModelError(reason, [point]);
    done(point);
  }

  return {
    prompt: request.prompt,
    onMove(pointer) {
      const point = follow(pointer);
      tool.refresh(() => request.preview?.(point));
    },
    onPress: (pointer) => answer(follow(pointer)),
    onText(text) {
      const { units } = tool.document;
      const { line, plane = tool.plane } = request;
      const along = locked ?? line;
      if (along && !/[,;<@]/.test(text))
        return answer(addScaled(along.origin, normalize(along.direction), evaluate(text, units)));
      // Typed coordinates count from the construction plane's origin, wherever the step's own plane lies.
      answer(parsePoint(text, { units, plane: text.startsWith('@') ? plane : tool.plane, from, towards: hovered }));
    },
    onKey(chord) {
      const direction = AXIS_KEYS[chord];
      if (!direction || !from || request.line) return false;
      locked = locked?.direction === direction ? undefined : { origin: from, direction };
      tool.editor.tools.repeatMove();
      return true;
    },
  };
}
