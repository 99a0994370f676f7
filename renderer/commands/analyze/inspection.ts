import { memoize } from '@batten/core/math/memoize';
import type { ObjectKind, SceneObject } from '@batten/core/document/types';
import type { Vec3 } from '@batten/core/math/vec3';
import type { SeamReport } from '@batten/core/service/inspect/seams';
import { createEffect, createMemo } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { formatNumber } from '../../editor/input/expression';
import type { Mark } from '../../editor/marks';
import type { Item } from '../../editor/selection/items';
import { createState, type State } from '../../editor/workspace';
import type { Answer } from './live-query';

export const MEASURE = { menu: 'Analyze', section: 'Measure' } as const;
export const MEASURED_KINDS: ObjectKind[] = ['nurbs', 'bezierSet', 'cage', 'mesh'];

/** To about a hundred-thousandth of `size`, so that rounding errors show as 0. */
export function formatPoint(point: Vec3, size: number): string {
  const decimals = Math.min(20, Math.max(0, 5 - Math.floor(Math.log10(size))));
  return point.map((x) => formatNumber(Number(x.toFixed(decimals)) + 0)).join(', ');
}

export interface Measurement {
  title: string;
  rows: [label: string, value: string][];
  marks?: Mark[];
}

/** What is being inspected, besides the shading in `workspace.analysis`. An empty list switches a display off. */
export interface Inspection {
  combs: State<Item[]>;
  combScale: State<number>;
  combDensity: State<number>;
  normals: State<Item[]>;
  openEdges: State<boolean>;
  openEdgeCount: State<number>;
  seams: State<Item[]>;
  seamReports: State<Answer<SeamReport[]>>;
  measurement: State<Measurement | undefined>;
}

export const inspectionOf = memoize<Editor, Inspection>(() => ({
  combs: createState<Item[]>([]),
  combScale: createState(1),
  combDensity: createState(64),
  normals: createState<Item[]>([]),
  openEdges: createState(false),
  openEdgeCount: createState(0),
  seams: createState<Item[]>([]),
  seamReports: createState<Answer<SeamReport[]>>({}),
  measurement: createState<Measurement | undefined>(undefined),
}));

export function showMarks(editor: Editor, marks: () => Mark[]): void {
  const layer = editor.marks.addLayer();
  createEffect(() => layer.set(marks()));
}

/** The items, as a new list whenever one of their objects changes. Those that are deleted are let go. */
export function watchItems({ store }: Editor, items: State<Item[]>): () => Item[] | undefined {
  store.committedChanged.on(({ document, patches }) => {
    const left = items().filter(({ id }) => patches && id in document.objects);
    if (left.length < items().length) items.set(left);
  });
  const objects = createMemo((): SceneObject[] => items().map(({ id }) => store.document().objects[id]), [], {
    equals: (a, b) => a.length === b.length && a.every((object, i) => object === b[i]),
  });
  return () => (objects().length > 0 ? items().slice() : undefined);
}
