import { add, mean, pointAt, type Vec3 } from '@batten/core/math/vec3';
import type { CageEditRequest } from '@batten/core/service/handlers/edits';
import { verticesOf } from '@batten/core/subdivision/edit/targets';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import type { Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { pickNumber } from '../framework/steps/pick-number';
import type { Tool } from '../framework/tool';
import type { HeldCages } from './held-cages';
import type { Target } from './targets';

/** A slide stops this far short of the next loop. */
const FARTHEST_SLIDE = 0.99;

export function centreOf(targets: Target[]): Vec3 {
  return mean(targets.flatMap((target) => verticesOf(target).map((vertex) => pointAt(target.cage.points, vertex))));
}

/** A round length that looks about this many pixels long there. */
export function lengthOnScreen<O extends Options>(tool: Tool<O>, place: Vec3, pixels: number): number {
  return Number((pixels * tool.editor.views.active().projection().pixelSizeAt(place)).toPrecision(1));
}

/** Moving right widens, up to just short of `limit`; then commits. */
export async function dragWidth<O extends Options>(
  tool: Tool<O>,
  cages: HeldCages<O>,
  { centre, limit }: { centre: Vec3; limit: number },
  edit: (width: number) => CageEditRequest,
): Promise<void> {
  const range = Math.min(limit, lengthOnScreen(tool, centre, 120));
  const initial = Number((range / 4).toPrecision(1));
  // A selection that cannot work is refused before any dragging.
  await cages.edit(edit(initial));
  const width = await pickNumber(tool, {
    prompt: 'Width · move right to widen',
    initial,
    unit: 'length',
    min: 0,
    max: Number((0.99 * limit).toPrecision(3)),
    perPixel: range / 240,
    preview: (value) => cages.preview(edit(value)),
  });
  await cages.commit(edit(width));
}

/** The slide, from -1 to 1, follows the mouse along `rail`, which is the way that `origin` goes for a slide of 1. */
export async function dragSlide<O extends Options>(
  tool: Tool<O>,
  cages: HeldCages<O>,
  { origin, rail }: { origin: Vec3; rail: Vec3 },
  edit: (slide: number) => CageEditRequest,
): Promise<void> {
  let slide = 0;
  let start: Pointer | undefined;
  const show = (): void => tool.refresh(() => cages.preview(edit(slide)));

  function follow(pointer: Pointer): void {
    if (start?.view !== pointer.view) start = pointer;
    const [from, to] = [origin, add(origin, rail)].map((point) => pointer.projection.project(point));
    const pixels = Math.hypot(to.x - from.x, to.y - from.y);
    // A rail seen end on has no direction, so the mouse works sideways.
    const [x, y] = pixels > 4 ? [(to.x - from.x) / pixels, (to.y - from.y) / pixels] : [1, 0];
    const travel = ((pointer.x - start.x) * x + (pointer.y - start.y) * y) / Math.max(pixels, 40);
    slide = Math.max(-FARTHEST_SLIDE, Math.min(FARTHEST_SLIDE, Math.round(100 * travel) / 100));
    tool.guides.set([{ type: 'label', position: pointer.projection.unproject(pointer), text: formatNumber(slide) }]);
    show();
  }

  show();
  const chosen = await tool.step<number>((done) => ({
    prompt: 'Slide · click, type a value from -1 to 1, or Enter to accept',
    onMove: follow,
    onPress: () => done(slide),
    onEnter: () => done(slide),
    onText: (text) => done(readNumber(text, { min: -FARTHEST_SLIDE, max: FARTHEST_SLIDE }, tool.document.units)),
    onOptions: show,
  }));
  await cages.commit(edit(chosen));
}
