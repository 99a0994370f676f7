import { ModelError } from '@batten/core/errors/model-error';
import { distance, lerp, type Vec3 } from '@batten/core/math/vec3';
import type { Anchor } from '@batten/core/spline/forms/from-anchors';
import type { Continuity } from '@batten/core/spline/types';
import type { Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { pointStep } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';

export interface AnchorChain {
  anchors: Anchor[];
  closed: boolean;
}

interface AnchorRequest {
  /** What a handle that is drawn now should hold. */
  joint: () => Continuity;
  /** Called from two anchors on. */
  preview: (chain: AnchorChain) => void;
}

/** A press that travels less than this many pixels is a click. */
const DRAG_DISTANCE = 4;

/** Click for a point, or drag out its handle. After a typed point the handle is asked for. */
export async function pickAnchors<O extends Options>(tool: Tool<O>, request: AnchorRequest): Promise<AnchorChain> {
  const anchors: Anchor[] = [];
  let pressed: Pointer | undefined;

  function show(chain: AnchorChain): void {
    const handles = chain.anchors.flatMap(({ point, handle }) => (handle ? [lerp(handle, point, 2), handle] : []));
    tool.show([
      { type: 'segments', points: handles, color: 'guide', size: 1, onTop: true },
      {
        type: 'points',
        points: [...chain.anchors.map(({ point }) => point), ...handles],
        color: 'preview',
        onTop: true,
      },
    ]);
    if (chain.anchors.length > 1) request.preview(chain);
    else tool.editor.store.cancelPreview();
  }

  function askForPoint(): Promise<Vec3 | 'back' | 'finish' | 'close'> {
    const from = anchors.at(-1)?.point;
    const canClose = anchors.length > 1;
    const closes = (point: Vec3): boolean => canClose && distance(point, anchors[0].point) === 0;
    const repeats = (point: Vec3): boolean => from !== undefined && distance(point, from) === 0;
    pressed = undefined;
    return tool.step((done) => {
      const step = pointStep(
        tool,
        {
          prompt: `Point ${anchors.length + 1} · drag for a handle${canClose ? ' · Enter to finish · C to close' : ''}`,
          from,
          extraPoints: canClose ? [{ position: anchors[0].point, label: 'Close' }] : [],
          refuse: (point) => (repeats(point) ? 'That is the previous point again. Pick another place.' : undefined),
          preview: (point) =>
            show({
              anchors: closes(point) || repeats(point) ? anchors : [...anchors, { point, joint: 'C0' }],
              closed: closes(point),
            }),
        },
        (point) => done(closes(point) ? 'close' : point),
      );
      return {
        ...step,
        onPress(pointer) {
          step.onPress?.(pointer);
          pressed = pointer;
        },
        onEnter() {
          if (!canClose) throw new ModelError('Pick at least 2 points, or press Escape.');
          done('finish');
        },
        onKey(chord) {
          if (chord === 'Backspace' || chord === 'Mod+Z') done('back');
          else if (chord === 'C' && canClose) done('close');
          else return step.onKey?.(chord) ?? false;
          return true;
        },
      };
    });
  }

  function askForHandle(point: Vec3): Promise<Anchor> {
    const anchorWith = (handle: Vec3): Anchor => ({
      point,
      joint: request.joint(),
      ...(distance(handle, point) > 0 && { handle }),
    });
    const start = pressed;
    const dragged = ({ x, y }: Pointer): boolean => !start || Math.hypot(x - start.x, y - start.y) > DRAG_DISTANCE;
    return tool.step((done) => {
      const preview = (handle: Vec3): void => show({ anchors: [...anchors, anchorWith(handle)], closed: false });
      const step = pointStep(tool, { prompt: 'Handle · Enter for none', from: point, preview }, (handle) =>
        done(anchorWith(handle)),
      );
      const none = (): void => done(anchorWith(point));
      return {
        ...step,
        onEnter: none,
        onMove: (pointer) => dragged(pointer) && step.onMove?.(pointer),
        ...(start && { onRelease: (pointer) => (dragged(pointer) ? step.onPress?.(pointer) : none()) }),
      };
    });
  }

  for (;;) {
    const answer = await askForPoint();
    if (answer === 'finish' || answer === 'close') return { anchors, closed: answer === 'close' };
    if (answer === 'back') anchors.pop();
    else anchors.push(await askForHandle(answer));
  }
}
