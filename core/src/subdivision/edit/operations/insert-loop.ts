import { ModelError } from '../../../errors/model-error';
import { lerp } from '../../../math/vec3';
import type { Cage } from '../../types';
import { edgeBetween, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { edgeMiddle } from '../directions';
import { quadStrip } from '../queries';
import { requireCount } from '../../../errors/require';
import type { CageEdit, Corner } from '../types';
import { lerpUv } from '../uvs';
import { EdgeCuts } from './edge-cuts';

export const MAX_LOOPS = 64;

export interface LoopOptions {
  count?: number;
  /** Shifts the evenly spaced loops: at -1 the first would reach the edge's lower vertex, at 1 the last its higher. */
  slide?: number;
}

export function loopFractions({ count = 1, slide = 0 }: LoopOptions): number[] {
  requireCount(count, 'number of loops', 1, MAX_LOOPS);
  requireSlide(slide);
  return Array.from({ length: count }, (_, i) => (i + 1 + slide) / (count + 1));
}

export function requireSlide(slide: number): void {
  if (!(Math.abs(slide) < 1)) throw new ModelError('The slide must be between -1 and 1, short of the next loop.');
}

/** Cuts the row of quads that crosses the edge. A face of another kind at its end gains the new vertices. */
export function insertLoop(cage: Cage, edge: Edge, options: LoopOptions = {}): CageEdit {
  const { rungs, quads } = quadStrip(cage, edge);
  if (quads.length === 0) {
    throw new ModelError('A loop runs through four-sided faces, and this edge has none.', [edgeMiddle(cage, edge)]);
  }
  const fractions = loopFractions(options);
  const editor = new CageEditor(cage);
  const cuts = new EdgeCuts(editor);
  for (const [from, to] of rungs) cuts.cut(from, to, fractions);
  const strip = new Set(quads);
  const edges: Edge[] = [];
  for (const face of cuts.faces) {
    const grid = strip.has(face) ? quadGrid(editor, cuts, face) : undefined;
    if (!grid) {
      editor.setFace(face, cuts.outline(face));
      continue;
    }
    const pieces: Corner[][] = [];
    for (let j = 1; j < grid.length; j++) {
      for (let i = 1; i < grid[j].length; i++) {
        pieces.push([grid[j - 1][i - 1], grid[j - 1][i], grid[j][i], grid[j][i - 1]]);
        if (i > 1) edges.push(edgeBetween(grid[j - 1][i - 1].vertex, grid[j][i - 1].vertex));
        if (j > 1) edges.push(edgeBetween(grid[j - 1][i - 1].vertex, grid[j - 1][i].vertex));
      }
    }
    editor.replaceFace(face, pieces);
  }
  return editor.finish({ edges });
}

/** Rows of corners over a quad, which is cut both ways where the strip crosses itself. Nothing if opposite sides differ. */
function quadGrid(editor: CageEditor, cuts: EdgeCuts, face: number): Corner[][] | undefined {
  const [bottom, right, top, left] = editor.adjacency.cornersOf(face).map((side) => cuts.along(side));
  if (bottom.length !== top.length || left.length !== right.length) return undefined;
  left.reverse();
  const rows = right.slice(1, -1).map((end, j): Corner[] => {
    const start = left[j + 1];
    const between = bottom.slice(1, -1).map(({ t }) => ({
      vertex: editor.addVertex(lerp(editor.point(start.vertex), editor.point(end.vertex), t)),
      uv: lerpUv(start.uv, end.uv, t),
    }));
    return [start, ...between, end];
  });
  return [bottom, ...rows, top.reverse()];
}
