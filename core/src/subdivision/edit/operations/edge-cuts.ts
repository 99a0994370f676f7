import { lerp } from '../../../math/vec3';
import { edgeKey } from '../adjacency';
import type { CageEditor } from '../cage-editor';
import type { Corner } from '../types';
import { lerpUv } from '../uvs';

/** New vertices on a source's edges. Every face on such an edge must be written again, from `outline`. */
export class EdgeCuts {
  readonly faces = new Set<number>();
  private readonly cuts = new Map<number, { from: number; splits: { vertex: number; t: number }[] }>();

  constructor(private readonly editor: CageEditor) {}

  /** Cuts at ascending fractions of the way. Each piece is as sharp as the edge was. */
  cut(from: number, to: number, fractions: readonly number[]): number[] {
    const { editor } = this;
    const splits = fractions.map((t) => ({
      vertex: editor.addVertex(lerp(editor.point(from), editor.point(to), t), from),
      t,
    }));
    this.cuts.set(edgeKey(from, to), { from, splits });
    const vertices = splits.map(({ vertex }) => vertex);
    [...vertices, to].forEach((vertex, i) =>
      editor.sharpen(vertices[i - 1] ?? from, vertex, editor.sharpness(from, to)),
    );
    for (const side of editor.adjacency.sidesOn([from, to])) this.faces.add(editor.adjacency.cornerFace[side]);
    return vertices;
  }

  /** A side's corners from its tail to its head, each with how far along it lies. */
  along(side: number): (Corner & { t: number })[] {
    const [tail, head] = [this.editor.corner(side), this.editor.corner(this.editor.adjacency.next(side))];
    const { from, splits } = this.cuts.get(edgeKey(tail.vertex, head.vertex)) ?? { from: tail.vertex, splits: [] };
    const ordered = from === tail.vertex ? splits : splits.map(({ vertex, t }) => ({ vertex, t: 1 - t })).reverse();
    const between = ordered.map((split) => ({ ...split, uv: lerpUv(tail.uv, head.uv, split.t) }));
    return [{ ...tail, t: 0 }, ...between, { ...head, t: 1 }];
  }

  outline(face: number): Corner[] {
    return this.editor.adjacency.cornersOf(face).flatMap((side) => this.along(side).slice(0, -1));
  }
}
