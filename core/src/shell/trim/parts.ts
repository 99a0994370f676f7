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

/** Cutters this close to each other or to an edge, as a share of the domain, are the same line. */
export const CUT_TOLERANCE = 1e-6;

/** What lies between the cuts on one face. */
export interface Piece {
  /** The index of that face. */
  source: number;
  face: Face;
  /** Absent where the face was not cut. */
  cell?: Cell;
  /** Per edge, whether a cutter runs along it. */
  cuts: boolean[];
}

/** Faces cut by curves in their (u, v), and the pieces gathered into parts that hang together across uncut edges. */
export class CutShell {
  readonly faces: readonly Face[];
  readonly pieces: Piece[];
  readonly parts: Piece[][];
  private readonly domains: (DividedDomain | undefined)[];

  constructor(shell: Shell, cutters: NurbsCurve[][]) {
    const faces = (this.faces = shell.faces);
    this.domains = faces.map((face, i) =>
      cutters[i].length > 0
        ? new DividedDomain(domainRect(face.surface), faceLoops(face), cutters[i], CUT_TOLERANCE)
        : undefined,
    );
    this.pieces = faces.flatMap((face, source): Piece[] => {
      const domain = this.domains[source];
      const cells = domain?.cellsWhere((point) => containsParameter(face, ...point, 0)) ?? [];
      if (!domain || cells.length === 0) return [{ source, face, cuts: [] }];
      return cells.map((cell) => {
        const { loops, cuts } = domain.outline([cell]);
        const { embedded, ...plain } = face;
        return { source, face: { ...plain, loops }, cell, cuts };
      });
    });
    this.parts = gather(this.pieces, shell);
  }

  /** Parameters well inside a piece of a face that was cut. */
  inside({ source, cell }: Piece): Vec2 | undefined {
    return cell && this.domains[source]?.inside(cell);
  }

  /** Each face with only these pieces left, or nothing. Cuts between kept pieces leave no trace. */
  keep(kept: Piece[]): (Face | undefined)[] {
    const chosen = new Set(kept);
    const byFace = this.faces.map((): Piece[] => []);
    for (const piece of this.pieces) byFace[piece.source].push(piece);
    return this.faces.map((face, source) => {
      const own = byFace[source].filter((piece) => chosen.has(piece));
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

function gather(pieces: Piece[], shell: Shell): Piece[][] {
  const linked = new DisjointSets(pieces.length);
  const faces = shell.faces.map((): Face[] => []);
  for (const { source, face } of pieces) faces[source].push(face);
  const joined = joinDerived(shell, faces);
  // Where a cut passes from face to face, its two ends miss each other by a hair, and the parts touch there.
  const isHair = (edge: JoinedEdge): boolean =>
    [edgeMiddle(edge), joined.vertices[edge.end]].every(
      (point) => distance(point, joined.vertices[edge.start]) < 3 * joined.tolerance,
    );
  for (const edge of joined.edges) {
    const { uses } = edge;
    if (uses.some(({ face, curve }) => pieces[face].cuts[curve]) || isHair(edge)) continue;
    for (const { face } of uses) linked.unite(face, uses[0].face);
  }
  const parts = pieces.map((): Piece[] => []);
  pieces.forEach((piece, index) => parts[linked.find(index)].push(piece));
  return parts.filter((part) => part.length > 0);
}
