import type { ObjectKind, ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { ItemOf, ItemType } from '../../../editor/selection/items';
import type { Hit, ObjectFilter } from '../../../viewport/picking/picker';
import type { Options } from '../options';
import type { Tool } from '../tool';

export interface ItemRequest<Kind extends ObjectKind = ObjectKind> {
  /** "Select the curves to loft". */
  prompt: string;
  kinds?: Kind[];
  accept?: ObjectFilter;
  min?: number;
  /** The step ends by itself on reaching this many. */
  max?: number;
  /** Ask even if the selection would do, as a tool's second question must. */
  fresh?: boolean;
}

function filterOf({ kinds, accept }: Pick<ItemRequest, 'kinds' | 'accept'>): ObjectFilter {
  return (object) => (kinds?.includes(object.kind) ?? true) && (accept?.(object) ?? true);
}

/** Takes the selection if it will do. Otherwise the user clicks, drags a box or uses the tree, then presses Enter. */
export async function pickItems<Type extends ItemType, O extends Options>(
  tool: Tool<O>,
  type: Type,
  request: ItemRequest,
): Promise<ItemOf<Type>[]> {
  const { selection } = tool.editor;
  const { min = 1, max = Infinity } = request;
  const accept = filterOf(request);
  const chosen = (): ItemOf<Type>[] => selection.ofType(type).filter(({ id }) => accept(tool.document.objects[id]));
  const ready = request.fresh ? [] : chosen();
  const fits = ready.length >= Math.max(1, min) && ready.length <= max;
  tool.reportFit?.(fits);
  if (fits) return ready;

  selection.setMode(type);
  selection.set(ready.length < min ? ready : []);
  return tool.step((done) => {
    const finish = (): void => {
      const count = chosen().length;
      if (count < min || count > max) {
        throw new ModelError(`${request.prompt}: ${count < min ? `at least ${min}` : `at most ${max}`}, not ${count}.`);
      }
      selection.hover(undefined);
      done(chosen());
    };
    return {
      prompt: min === max ? request.prompt : `${request.prompt} · Enter when done`,
      selecting: { type, accept, onChange: () => chosen().length === max && finish() },
      onEnter: finish,
    };
  });
}

export async function pickObjects<O extends Options, Kind extends ObjectKind = ObjectKind>(
  tool: Tool<O>,
  request: ItemRequest<Kind>,
): Promise<ObjectOf<Kind>[]> {
  const items = await pickItems(tool, 'object', request);
  return items.map(({ id }) => tool.document.objects[id] as ObjectOf<Kind>);
}

export interface HitRequest<Type extends ItemType> extends Pick<ItemRequest, 'prompt' | 'kinds' | 'accept'> {
  /** Called as the cursor moves, with what a click would give. */
  preview?: (hit: Hit<ItemOf<Type>> | undefined) => unknown;
  /** Whether what is under the cursor lights up. The default is true. */
  highlight?: boolean;
}

/** One click on something, and where on it. The selection stays as it is. Enter answers with nothing. */
export function pickHit<Type extends ItemType, O extends Options>(
  tool: Tool<O>,
  type: Type,
  request: HitRequest<Type>,
): Promise<Hit<ItemOf<Type>> | undefined> {
  const { picker, selection } = tool.editor;
  type Found = Hit<ItemOf<Type>> | undefined;
  return tool.step<Found>((done) => {
    const finish = (hit: Found): void => {
      selection.hover(undefined);
      done(hit);
    };
    return {
      prompt: request.prompt,
      onMove(pointer) {
        const hit = picker.item(pointer, type, filterOf(request)) as Found;
        if (request.highlight ?? true) selection.hover(hit?.item);
        tool.refresh(() => request.preview?.(hit));
      },
      onPress(pointer) {
        const hit = picker.item(pointer, type, filterOf(request)) as Found;
        if (hit) finish(hit);
      },
      onEnter: () => finish(undefined),
    };
  });
}
