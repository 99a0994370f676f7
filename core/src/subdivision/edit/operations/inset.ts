import { ModelError } from '../../../errors/model-error';
import { requirePositive } from '../../../errors/require';
import { addScaled } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { liftStep } from '../directions';
import { insetOf, splitCorner } from '../fan-steps';
import { arrivingSide, type Fan } from '../fans';
import { firstFold, refuseFold } from '../folds';
import type { CageEdit, Corner } from '../types';
import { innerSharpness, regionOf } from './region';

export interface InsetOptions {
  width: number;
  /** Lifts the inner faces along their normals. */
  depth?: number;
  individual?: boolean;
  /** At an uneven corner, takes one vertex at the mean of the widths instead of one for each side. */
  keepQuads?: boolean;
}

/** The width at which a face would fold. */
export function largestInset(cage: Cage, faces: readonly number[], individual = false): number {
  return firstFold(new Inset(cage, faces, { width: 1, individual }).editor)?.fraction ?? Infinity;
}

/** A creased border stays where it is, and the new inner border is smooth. */
export function insetFaces(cage: Cage, faces: readonly number[], options: InsetOptions): CageEdit {
  const { width, depth = 0 } = options;
  requirePositive(width, 'width');
  const { editor, inner, fans } = new Inset(cage, faces, options);
  if (fans.every(({ closed }) => closed))
    throw new ModelError('These faces have no border to inset. Select fewer, or inset each by itself.');
  refuseFold(firstFold(editor), 'width', width);
  if (depth !== 0) {
    for (const fan of fans) {
      const lift = liftStep(cage, fan.corners);
      for (const vertex of inner.get(fan) ?? [cage.corners[fan.corners[0]]])
        editor.moveVertex(vertex, addScaled(editor.point(vertex), lift, depth));
    }
    const fold = firstFold(editor);
    if (fold && fold.fraction <= 1)
      throw new ModelError('At this depth a face folds over at the marked place. Use less.', [fold.place]);
  }
  return editor.finish({ faces: [...new Set(faces)] });
}

class Inset {
  readonly editor: CageEditor;
  readonly fans: Fan[];
  /** The new vertices of each open fan. */
  readonly inner = new Map<Fan, number[]>();
  /** What takes the place of a source corner. */
  private readonly replacements = new Map<number, Corner[]>();
  /** For a border side, the ways inwards from its tail and from its head. */
  private readonly tails = new Map<number, Corner[]>();
  private readonly heads = new Map<number, Corner[]>();

  constructor(
    cage: Cage,
    faces: readonly number[],
    private readonly options: InsetOptions,
  ) {
    const editor = (this.editor = new CageEditor(cage));
    const region = regionOf(cage, faces, options.individual);
    this.fans = region.fans;
    for (const fan of region.fans) if (!fan.closed) this.drawBack(fan);
    for (const face of region.faces) {
      const sides = editor.adjacency.cornersOf(face);
      const runs = sides.map((corner) => this.replacements.get(corner) ?? [editor.corner(corner)]);
      editor.setFace(face, runs.flat());
      sides.forEach((side, i) => {
        const [tail, head] = [this.tails.get(side), this.heads.get(side)];
        const ends = [editor.corner(side), editor.corner(editor.adjacency.next(side))];
        const [from, to] = [runs[i][runs[i].length - 1], runs[(i + 1) % runs.length][0]];
        if (tail && head) editor.addPart([...ends, ...head, ...tail.toReversed()], face);
        else editor.sharpen(from.vertex, to.vertex, editor.sideSharpness(side));
      });
    }
  }

  private drawBack(fan: Fan): void {
    const { editor, options } = this;
    const { corners } = fan;
    const vertex = editor.source.corners[corners[0]];
    const inset = insetOf(editor.source, corners);
    const split = options.keepQuads && !inset.split?.opposed ? undefined : inset.split;
    const added = (split?.steps ?? [inset.step]).map((step) =>
      editor.addVertex(addScaled(editor.point(vertex), step, options.width), vertex),
    );
    this.inner.set(fan, added);
    const slid = (corner: number, vertices: number[]): Corner[] =>
      vertices.map((each) => editor.slidCorner(corner, each, corners));
    corners.forEach((corner, i) => {
      const run = split ? splitCorner(split, i, added) : added;
      this.replacements.set(corner, slid(corner, split?.opposed && run.length > 1 ? [run[0], vertex, run[1]] : run));
    });
    // Where both steps go the same way along an edge, the way to the farther vertex leads over the nearer.
    const nearer = split && !split.opposed ? added[split.both < split.at ? 0 : 1] : undefined;
    const ways = [added[0], added[added.length - 1]].map((end) => [...new Set([nearer ?? end, end])]);
    this.tails.set(corners[0], slid(corners[0], ways[0]));
    this.heads.set(arrivingSide(editor.adjacency, fan), slid(corners[corners.length - 1], ways[1]));
    for (const way of ways)
      way.forEach((to, i) => editor.sharpen(way[i - 1] ?? vertex, to, innerSharpness(editor, fan)));
  }
}
