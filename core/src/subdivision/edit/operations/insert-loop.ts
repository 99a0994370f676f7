import { lerp } from '../../../math/vec3';
import type { Cage } from '../../types';
import { edgeBetween, edgeKey, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { loopFractions, loopStrip, type LoopOptions } from '../loop-strip';
import { quadStrip } from '../queries';
import type { Symmetry } from '../symmetry';
import type { CageEdit, Corner } from '../types';
import { lerpUv } from '../uvs';
import { EdgeCuts } from './edge-cuts';

/** Cuts the row of quads that crosses the edge. A face of another kind at its end gains the new vertices. */
export function insertLoop(cage: Cage, edge: Edge, options: LoopOptions = {}, symmetry?: Symmetry): CageEdit {
  const own = loopStrip(cage, edge);
  const image = symmetry?.edgeImages(edge).at(0);
  const strips = [own, ...(image ? [quadStrip(cage, image)] : []).filter(({ quads }) => quads.length > 0)];
  const fractions = loopFractions(options);
  const editor = new CageEditor(cage);
  const cuts = new EdgeCuts(editor);
  for (const { rung, at } of rungCuts(
    strips.flatMap(({ rungs }) => rungs),
    fractions,
  ))
    cuts.cut(...rung, at);
  const strip = new Set(strips.flatMap(({ quads }) => quads));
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

/** A rung that is listed both ways round, as one across a plane of symmetry is, is cut from both ends. */
function rungCuts(rungs: [number, number][], fractions: number[]): { rung: [number, number]; at: number[] }[] {
  const fromBothEnds = [...fractions, ...fractions.map((t) => 1 - t)]
    .sort((a, b) => a - b)
    .filter((t, i, all) => i === 0 || t - all[i - 1] > 1e-9);
  const cuts = new Map<number, { rung: [number, number]; at: number[] }>();
  for (const rung of rungs) {
    const known = cuts.get(edgeKey(...rung));
    if (!known) cuts.set(edgeKey(...rung), { rung, at: fractions });
    else if (known.rung[0] !== rung[0]) known.at = fromBothEnds;
  }
  return [...cuts.values()];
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
