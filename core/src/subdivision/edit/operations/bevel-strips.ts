import { addScaled, angleBetween, dot, lerp, normalize, subtract, type Vec3 } from '../../../math/vec3';
import type { CageEditor } from '../cage-editor';
import { cornerNormal, sideVector } from '../directions';
import type { Corner } from '../types';
import { lerpUv } from '../uvs';

export interface BevelOptions {
  /** How far the faces on both sides draw back from the edge. */
  width: number;
  /** More than one rounds the bevel. */
  segments?: number;
  /** At an uneven corner, takes one vertex at the mean of the widths instead of one for each side. */
  keepQuads?: boolean;
}

/** Collects what a bevel does at each vertex, and then writes the faces between. */
export class BevelStrips {
  readonly segments: number;
  /** What takes the place of a source corner. */
  readonly replacements = new Map<number, Corner[]>();
  /** For a bevelled side, the strip's end at its tail: from the face on its right, or the border, to its own. */
  readonly tails = new Map<number, Corner[]>();
  /** The same at the head of a border side, which has no twin to hold it. */
  readonly heads = new Map<number, Corner[]>();
  readonly caps: number[] = [];

  constructor(
    readonly editor: CageEditor,
    /** Every side of the bevelled edges. */
    readonly sides: ReadonlySet<number>,
    readonly options: BevelOptions,
  ) {
    this.segments = options.segments ?? 1;
  }

  /** A copy of a corner's vertex, a step per unit of width away. */
  stepFrom(corner: number, step: Vec3): number {
    const vertex = this.editor.source.corners[corner];
    return this.editor.copyVertex(vertex, addScaled(this.editor.point(vertex), step, this.options.width));
  }

  /** An arc at a side's tail that is tangent to both faces. Where several strips meet, it lies `square` to its edge. */
  arc(side: number, from: Corner, to: Corner, square: boolean, sharedWith = side): Corner[] {
    const { editor } = this;
    const cage = editor.source;
    const [a, b, vertex] = [from.vertex, to.vertex, cage.corners[side]].map((index) => editor.point(index));
    const along = normalize(sideVector(cage, side));
    const apex = square ? addScaled(vertex, along, dot(subtract(lerp(a, b, 0.5), vertex), along)) : vertex;
    const bendAt = (each: number): number =>
      angleBetween(cornerNormal(cage, each), cornerNormal(cage, editor.adjacency.twin(each)));
    const turn = Math.max(bendAt(side), bendAt(sharedWith), 1e-3);
    const weight = (t: number): number => (1 - Math.cos(t * turn)) / (1 - Math.cos(turn));
    return this.divide(from, to, (t) =>
      addScaled(addScaled(apex, subtract(a, apex), weight(1 - t)), subtract(b, apex), weight(t)),
    );
  }

  line(from: Corner, to: Corner): Corner[] {
    return this.divide(from, to, (t) => lerp(this.editor.point(from.vertex), this.editor.point(to.vertex), t));
  }

  /** The same vertices with the UVs between two other corners, for the strip on the other side of a seam. */
  shared(profile: Corner[], from: Corner, to: Corner): Corner[] {
    return profile.map(({ vertex }, k) => ({ vertex, uv: lerpUv(from.uv, to.uv, k / this.segments) }));
  }

  sharpenAlong(profile: Corner[], sharpness: number): void {
    profile.slice(1).forEach((corner, i) => this.editor.sharpen(profile[i].vertex, corner.vertex, sharpness));
  }

  /** Gives the new faces. */
  finish(): number[] {
    const { editor, replacements, tails, heads } = this;
    const { adjacency } = editor;
    for (const face of new Set([...replacements.keys()].map((corner) => adjacency.cornerFace[corner]))) {
      editor.setFace(
        face,
        editor.mapFace(face, (corner) => replacements.get(corner) ?? [editor.corner(corner)]),
      );
    }
    const faces = [...this.caps];
    for (const side of this.sides) {
      const [tail, head] = [tails.get(side), heads.get(side) ?? tails.get(adjacency.twin(side))?.toReversed()];
      if (!tail || !head || !adjacency.leadsEdge(side)) continue;
      for (let k = 0; k < this.segments; k++) {
        const quad = [...new Set([tail[k], head[k], head[k + 1], tail[k + 1]])];
        if (quad.length < 3) continue;
        faces.push(adjacency.isOpen(side) ? editor.addPart(quad, adjacency.cornerFace[side]) : editor.addFace(quad));
      }
    }
    return faces;
  }

  private divide(from: Corner, to: Corner, pointAt: (t: number) => Vec3): Corner[] {
    const between = Array.from({ length: this.segments - 1 }, (_, k): Corner => {
      const t = (k + 1) / this.segments;
      return { vertex: this.editor.addVertex(pointAt(t), to.vertex), uv: lerpUv(from.uv, to.uv, t) };
    });
    return [from, ...between, to];
  }
}
