import { ModelError } from '@batten/core/errors/model-error';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import type { Options } from '../options';
import type { Tool } from '../tool';
import { pointStep } from './pick-point';

export interface PointChain {
  points: Vec3[];
  /** The first point was picked again. It is not repeated in `points`. */
  closed: boolean;
}

export interface ChainRequest {
  /** What each point is: "Control point". */
  prompt: string;
  min?: number;
  max?: number;
  /** Whether picking the first point again, or C, closes the chain. */
  closable?: boolean;
  /** Called from two points on, the last being at the cursor. */
  preview: (chain: PointChain) => unknown;
}

/** Points until Enter. Backspace takes the last one back. */
export async function pickPoints<O extends Options>(tool: Tool<O>, request: ChainRequest): Promise<PointChain> {
  const { min = 2, max = Infinity } = request;
  const points: Vec3[] = [];
  while (points.length < max) {
    const from = points.at(-1);
    const canClose = Boolean(request.closable) && points.length >= Math.max(3, min);
    const closes = (point: Vec3): boolean => canClose && distance(point, points[0]) === 0;
    const repeats = (point: Vec3): boolean => from !== undefined && distance(point, from) === 0;
    const hints = [points.length >= min && 'Enter to finish', canClose && 'C to close'].filter(Boolean);

    const answer = await tool.step<Vec3 | 'back' | 'finish'>((done) => {
      const step = pointStep(
        tool,
        {
          prompt: [`${request.prompt} ${points.length + 1}`, ...hints].join(' · '),
          from,
          extraPoints: canClose ? [{ position: points[0], label: 'Close' }] : [],
          refuse: (point) => (repeats(point) ? 'That is the previous point again. Pick another place.' : undefined),
          preview(point) {
            const chain = {
              points: closes(point) || repeats(point) ? [...points] : [...points, point],
              closed: closes(point),
            };
            tool.show([{ type: 'points', points: [...points], color: 'preview', onTop: true }]);
            return chain.points.length > 1 ? request.preview(chain) : tool.editor.store.cancelPreview();
          },
        },
        done,
      );
      return {
        ...step,
        enterLabel: `Finish ${tool.title}`,
        onEnter() {
          if (points.length < min) throw new ModelError(`Pick at least ${min} points, or press Escape.`);
          done('finish');
        },
        onKey(chord) {
          if (chord === 'Backspace' || chord === 'Mod+Z') done('back');
          else if (chord === 'C' && canClose) done(points[0]);
          else return step.onKey?.(chord) ?? false;
          return true;
        },
      };
    });

    if (answer === 'back') points.pop();
    else if (answer === 'finish' || closes(answer)) return { points, closed: answer !== 'finish' };
    else points.push(answer);
  }
  return { points, closed: false };
}
