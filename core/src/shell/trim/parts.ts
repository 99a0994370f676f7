import { ModelError } from '../../errors/model-error';
import { DisjointSets } from '../../math/disjoint-sets';
import { distance } from '../../math/vec3';
import type { NurbsCurve } from '../../spline/types';
import { containsParameter, domainRect, faceLoops } from '../face';
import { joinDerived } from '../join/derive-shell';
import { edgeMiddle } from '../join/join-faces';
import type { JoinedEdge } from '../join/types';
import type { Vec2 } from '../region/arc';
import type { Cell } from '../region/arrangement';
import { DividedDomain } from '../region/divided-domain';
import type { Face, Shell } from '../types';
import { withLoops } from '../with-loops';

/** Cutters this close to each other or to an edge, as a fraction of the domain, are the same line. */
export const CUT_TOLERANCE = 1e-6;

/** What lies between the cuts on one face. */
export interface Subface {
  /** The index of that face. */
  source: number;
  face: Face;
  /** Absent where the face was not cut. */
  cell?: Cell;
  /** Per edge, whether a cutter runs along it. */
  cuts: boolean[];
}

/** Faces cut by curves in their (u, v), and the subfaces gathered into parts that hang together across uncut edges. */
export class CutShell {
  readonly faces: readonly Face[];
  readonly subfaces: Subface[];
  readonly parts: Subface[][];
  private readonly domains: (DividedDomain | undefined)[];

  constructor(shell: Shell, cutters: NurbsCurve[][]) {
    const faces = (this.faces = shell.faces);
    this.domains = faces.map((face, i) =>
      cutters[i].length > 0
        ? new DividedDomain(domainRect(face.surface), faceLoops(face), cutters[i], CUT_TOLERANCE)
        : undefined,
    );
    this.subfaces = faces.flatMap((face, source): Subface[] => {
      const domain = this.domains[source];
      const cells = domain?.cellsWhere((point) => containsParameter(face, ...point, 0)) ?? [];
      if (!domain || cells.length === 0) return [{ source, face, cuts: [] }];
      return cells.map((cell) => {
        const { loops, cuts } = domain.outline([cell]);
        const { embedded, ...plain } = face;
        return { source, face: { ...plain, loops }, cell, cuts };
      });
    });
    this.parts = gather(this.subfaces, shell);
  }

  /** Parameters well inside a subface of a face that was cut. */
  inside({ source, cell }: Subface): Vec2 | undefined {
    return cell && this.domains[source]?.inside(cell);
  }

  /** Each face with only these subfaces left, or nothing. Cuts between kept subfaces leave no trace. */
  keep(kept: Subface[]): (Face | undefined)[] {
    const chosen = new Set(kept);
    const byFace = this.faces.map((): Subface[] => []);
    for (const subface of this.subfaces) byFace[subface.source].push(subface);
    return this.faces.map((face, source) => {
      const own = byFace[source].filter((subface) => chosen.has(subface));
      if (own.length === 0) return undefined;
      if (own.length === byFace[source].length) return face;
      const outline = this.domains[source]?.outline(own.flatMap(({ cell }) => cell ?? []));
      return withLoops(face, outline?.loops ?? face.loops, 4 * CUT_TOLERANCE);
    });
  }

  /** The faces without the parts that have these indices. */
  remove(parts: number[]): (Face | undefined)[] {
    const kept = this.parts.filter((_, index) => !parts.includes(index)).flat();
    if (kept.length === 0) throw new ModelError('That would remove the whole object. Leave at least one part.');
    return this.keep(kept);
  }
}

function gather(subfaces: Subface[], shell: Shell): Subface[][] {
  const linked = new DisjointSets(subfaces.length);
  const faces = shell.faces.map((): Face[] => []);
  for (const { source, face } of subfaces) faces[source].push(face);
  const joined = joinDerived(shell, faces);
  // Where a cut passes from face to face, its two ends miss each other by a hair, and the parts touch there.
  const isHair = (edge: JoinedEdge): boolean =>
    [edgeMiddle(edge), joined.vertices[edge.end]].every(
      (point) => distance(point, joined.vertices[edge.start]) < 3 * joined.tolerance,
    );
  for (const edge of joined.edges) {
    const { uses } = edge;
    if (uses.some(({ face, curve }) => subfaces[face].cuts[curve]) || isHair(edge)) continue;
    for (const { face } of uses) linked.unite(face, uses[0].face);
  }
  const parts = subfaces.map((): Subface[] => []);
  subfaces.forEach((subface, index) => parts[linked.find(index)].push(subface));
  return parts.filter((part) => part.length > 0);
}
