import type { ObjectOf } from '@batten/core/document/types';
import { distance, lerp, pointAt, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import { edgeKey, type Edge } from '@batten/core/subdivision/edit/adjacency';
import { edgeMiddle } from '@batten/core/subdivision/edit/directions';
import { MAX_LOOPS } from '@batten/core/subdivision/edit/limits';
import { loopFractions, loopStrip } from '@batten/core/subdivision/edit/loop-strip';
import { edgeLoop, faceEdges, quadStrip } from '@batten/core/subdivision/edit/queries';
import { Symmetry } from '@batten/core/subdivision/edit/symmetry';
import type { Editor } from '../../editor/editor';
import { readNumber } from '../../editor/input/read-number';
import type { Mark } from '../../editor/marks';
import { screenDistance } from '../../viewport/camera/projection';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { numberOption } from '../framework/options';
import type { Pointer } from '../framework/step';
import type { Tool } from '../framework/tool';
import { dragSlide } from './drag';
import { HeldCages } from './held-cages';
import { needsCage, pickTargets } from './targets';

const LOOP_OPTIONS = { count: numberOption({ label: 'Loops', initial: 1, min: 1, max: MAX_LOOPS, integer: true }) };

interface CageEdge {
  cage: ObjectOf<'cage'>;
  edge: Edge;
}

/** The edge under the cursor, or else the nearest edge of the face under it. */
function edgeNear({ picker, store, displays }: Editor, pointer: Pointer): CageEdge | undefined {
  const [hit] = (['edge', 'face'] as const).flatMap(
    (type) => picker.item(pointer, type, ({ kind }) => kind === 'cage') ?? [],
  );
  const cage = hit && store.committed().objects[hit.item.id];
  if (cage?.kind !== 'cage') return undefined;
  if (hit.item.type !== 'face') return hit.item.type === 'edge' ? { cage, edge: hit.item.edge } : undefined;
  const gapTo = (edge: Edge): number => {
    const ends = displays.get(cage.id)?.edgeSegments(edge) ?? [];
    return Math.min(...[edgeMiddle(cage, edge), ...ends].map((point) => distance(point, hit.position)));
  };
  return { cage, edge: faceEdges(cage, hit.item.face).reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a)) };
}

function loopMarks({ cage, edge }: CageEdge, count: number): Mark[] {
  const { rungs, quads } = quadStrip(cage, edge);
  const ends = rungs.map((rung) => rung.map((vertex) => pointAt(cage.points, vertex)));
  const run = quads.length === rungs.length ? [...ends, ends[0]] : ends;
  const loops = loopFractions({ count }).map((t): Mark => ({
    type: 'polyline',
    points: run.map(([a, b]) => lerp(a, b, t)),
    color: 'preview',
    size: 2.5,
    onTop: true,
  }));
  return [{ type: 'segments', points: ends.flat(), color: 'guide', size: 1 }, ...loops];
}

function pickRing(tool: Tool<typeof LOOP_OPTIONS>): Promise<CageEdge> {
  const { editor } = tool;
  const setCount = (count: number): void => editor.tools.setOption('count', Math.max(1, Math.min(MAX_LOOPS, count)));
  return tool.step<CageEdge>((done) => ({
    prompt: 'Click an edge that the loop should cross · ↑ ↓ or a number for more loops',
    onMove(pointer) {
      const near = edgeNear(editor, pointer);
      const axis = editor.workspace.symmetry();
      const images = near && axis !== undefined ? new Symmetry(near.cage, axis).edgeImages(near.edge).slice(0, 1) : [];
      tool.guides.set(
        near ? [near.edge, ...images].flatMap((edge) => loopMarks({ ...near, edge }, tool.options.count)) : [],
      );
    },
    onPress(pointer) {
      const near = edgeNear(editor, pointer);
      if (!near) return;
      // An edge between other faces than quads is refused here, while another can still be picked.
      loopStrip(near.cage, near.edge);
      done(near);
    },
    onText: (text) => setCount(readNumber(text, LOOP_OPTIONS.count, tool.document.units)),
    onKey(chord) {
      const change = { ArrowUp: 1, ArrowDown: -1 }[chord];
      if (change) setCount(tool.options.count + change);
      return change !== undefined;
    },
  }));
}

const insert = defineCommand({
  id: 'subd.insertLoop',
  title: 'Insert Edge Loop',
  description: 'Cuts new loops through a row of quads, then slides them into place.',
  keywords: 'loop cut ring',
  menu: 'SubD',
  section: 'Cut',
  icon: drawnIcon('M5 3v18M19 3v18M5 3h14M5 21h14', 'M2 12h3M8 12h3M13 12h3M19 12h3'),
  shortcut: 'K',
  fits: ({ selection }) => selection.owners('cage').length > 0,
  unavailable: needsCage,
  options: LOOP_OPTIONS,
  async run(tool) {
    const { cage, edge } = await pickRing(tool);
    const along = subtract(pointAt(cage.points, edge[1]), pointAt(cage.points, edge[0]));
    const way = { origin: edgeMiddle(cage, edge), rail: scale(along, 1 / (tool.options.count + 1)) };
    await dragSlide(tool, new HeldCages(tool, [cage]), way, (slide) => ({
      name: 'insertLoop',
      options: { ...tool.options, edge, slide },
    }));
  },
});

const slide = defineCommand({
  id: 'subd.slide',
  title: 'Slide Edge Loop',
  description: 'Moves edges along the faces beside them. A single edge stands for its whole loop.',
  menu: 'SubD',
  section: 'Cut',
  icon: drawnIcon('M4 3v18M20 3v18M4 12h16', 'M9.5 7.5 12 5l2.5 2.5M9.5 16.5 12 19l2.5-2.5'),
  shortcut: 'Shift+K',
  unavailable: needsCage,
  async run(tool) {
    const picked = await pickTargets(tool, ['edge'], 'slide');
    const axis = tool.editor.workspace.symmetry();
    const targets = picked.map((target) => {
      const { cage, edges } = target;
      const images = axis === undefined ? [] : new Symmetry(cage, axis).edgeImages(edges[0]);
      const isSingle = edges.slice(1).every((edge) => images.some((image) => edgeKey(...image) === edgeKey(...edge)));
      const loops = new Map(
        edges.flatMap((edge) => (isSingle ? edgeLoop(cage, edge) : [edge])).map((edge) => [edgeKey(...edge), edge]),
      );
      return { ...target, edges: [...loops.values()] };
    });
    const cages = new HeldCages(tool, targets);
    const ways = await tool.call('slideRails', { keys: cages.keys });
    const { pointer } = tool.editor.tools;
    const gap = ({ origin }: { origin: Vec3 }): number =>
      pointer ? screenDistance(pointer, pointer.projection.project(origin)) : 0;
    const nearest = ways.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    await dragSlide(tool, cages, nearest, (amount) => ({ name: 'slide', options: { slide: amount } }));
  },
});

export const loopCommands = [insert, slide];
