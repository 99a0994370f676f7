// Wherever a step takes a curve, the user may give an edge of a surface or a cage instead.

import type { Reference, StepCall } from '@batten/core/document/construction/types';
import type { Id, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import type { NurbsCurve } from '@batten/core/spline/types';
import type { OptionsOf, StepName } from '@batten/core/steps/registry';
import { Cancelled } from '../../editor/core-client';
import { groupByObject, itemKey, type ItemOf } from '../../editor/selection/items';
import type { Hit } from '../../viewport/picking/picker';
import { stepCall } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import type { ItemRequest } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { nurbsOf, type CurveObject } from './curve-steps';

type Picked = ItemOf<'object' | 'edge'>;

/** What fills one slot of a step: a curve, or an object with references to its edges. */
export interface CurveSource {
  item: Picked;
  curve: NurbsCurve;
  references: Reference[];
}

export interface SourceRequest extends Omit<ItemRequest, 'kinds' | 'accept'> {
  /** Those that an earlier question has taken. */
  except?: readonly CurveSource[];
  /** Edges of one object that close up count as one curve, as a section must. */
  loops?: boolean;
  /** A selection of fewer than this is added to, though Enter accepts `min`. */
  usual?: number;
}

const isCurve = ({ kind }: SceneObject): boolean => kind === 'curve';
const hasEdges = ({ kind }: SceneObject): boolean => kind !== 'curve' && kind !== 'mesh';

/** `leading` are inputs that come before the curves. */
export function sourceCall<Name extends StepName>(
  name: Name,
  sources: readonly CurveSource[],
  options?: Partial<OptionsOf<Name>>,
  leading: readonly Id[] = [],
): StepCall {
  const references = sources.flatMap((source, i) =>
    source.references.map((reference) => ({ ...reference, input: leading.length + i })),
  );
  return stepCall(name, [...leading, ...sources.map(({ item }) => item.id)], options, references);
}

/** In the order of the items. */
async function sourcesOf<O extends Options>(tool: Tool<O>, items: Picked[], loops = false): Promise<CurveSource[]> {
  const { objects, tolerance } = tool.document;
  const sources = items
    .filter(({ type }) => type === 'object')
    .map((item): CurveSource => ({ item, curve: nurbsOf(objects[item.id] as CurveObject), references: [] }));
  for (const [id, picks] of groupByObject(items.filter((item) => item.type === 'edge'))) {
    const request = {
      object: objects[id],
      edges: picks.map(({ edge }) => edge),
      ...(loops && { loopTolerance: tolerance }),
    };
    for (const { pick, ...source } of await tool.call('curvesOfEdges', request))
      sources.push({ item: picks[pick], ...source });
  }
  return sources.sort((a, b) => items.indexOf(a.item) - items.indexOf(b.item));
}

/** As `pickCurves`, with edges among the curves. An edge stands for its whole tangent-continuous chain. */
export async function pickCurveSources<O extends Options>(
  tool: Tool<O>,
  request: SourceRequest,
): Promise<CurveSource[]> {
  const { selection } = tool.editor;
  const { prompt, min = 1, max = Infinity, fresh, except = [], loops, usual = min } = request;
  const taken = new Set(except.map(({ item }) => itemKey(item)));
  const chosen = (): Picked[] =>
    selection.items().filter((item): item is Picked => {
      const object = tool.document.objects[item.id];
      return (
        !taken.has(itemKey(item)) &&
        (item.type === 'object' ? isCurve(object) : item.type === 'edge' && hasEdges(object))
      );
    });
  if (!fresh && selection.points().length > 0) selection.setObjects(selection.owners('curve').map(({ id }) => id));
  let items = fresh ? [] : chosen();
  // Edges may turn out to make fewer curves.
  tool.reportFit?.(items.length >= usual && items.filter(({ type }) => type === 'object').length <= max);
  for (let wanted = usual; ; wanted = min) {
    const sources = await sourcesOf(tool, items, loops);
    if (sources.length >= wanted && sources.length <= max) return sources;
    selection.setMode('object');
    const keeps = sources.length < wanted;
    selection.set(keeps ? items : []);
    // Several of the edges may have made one curve.
    const surplus = keeps ? items.length - sources.length : 0;
    items = await tool.step<Picked[]>((done) => {
      const finish = (): void => {
        const count = chosen().length;
        const isOver = count > max && chosen().every(({ type }) => type === 'object');
        if (count < min || isOver)
          throw new ModelError(`${prompt}: ${count < min ? `at least ${min}` : `at most ${max}`}, not ${count}.`);
        selection.hover(undefined);
        done(chosen());
      };
      return {
        prompt: min === max ? prompt : `${prompt} · Enter when done`,
        selecting: {
          type: 'object',
          accept: (object) => isCurve(object) && !taken.has(object.id),
          orEdgesOf: hasEdges,
          onChange: () => chosen().length - surplus === max && finish(),
        },
        onEnter: finish,
      };
    });
  }
}

export interface SourceClick extends CurveSource {
  t: number;
  point: Vec3;
}

/** One click on a curve or an edge. `preview` is told of the curve under the cursor, if it is one. */
export async function clickCurveSource<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  preview?: (click: Pick<SourceClick, 'curve' | 't'> | undefined) => unknown,
): Promise<SourceClick> {
  const { picker, selection } = tool.editor;
  const hitAt = (pointer: Pointer): Hit | undefined =>
    picker.item(pointer, 'object', isCurve) ?? picker.item(pointer, 'edge', hasEdges);
  const hit = await tool.step<Hit | undefined>((done) => ({
    prompt,
    onMove(pointer) {
      const under = hitAt(pointer);
      selection.hover(under?.item);
      const curve = under?.item.type === 'object' && nurbsOf(tool.document.objects[under.item.id] as CurveObject);
      tool.refresh(() => preview?.(curve ? { curve, t: closestPointOnCurve(curve, under.position).t } : undefined));
    },
    onPress(pointer) {
      const under = hitAt(pointer);
      if (under) done(under);
    },
    onEnter: () => done(undefined),
  }));
  selection.hover(undefined);
  if (!hit) throw new Cancelled();
  const [source] = await sourcesOf(tool, [hit.item as Picked]);
  const { t, point } = closestPointOnCurve(source.curve, hit.position);
  return { ...source, t, point };
}
