import { memoize } from '@batten/core/math/memoize';
import type { SceneObject } from '@batten/core/document/types';
import type { SeamReport } from '@batten/core/service/inspect/seams';
import { createEffect, createMemo } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import type { Item } from '../../editor/selection/items';
import { createState, type State } from '../../editor/workspace';
import type { Answer } from './live-query';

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
