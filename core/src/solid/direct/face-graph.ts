import { angleBetween, cross, dot, scale, subtract, type Vec3 } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { connectedParts } from '../../shell/join/connected-parts';
import { joinShell } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { storedShell, type StoredShell } from '../../shell/join/store-topology';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import { faceIndices } from '../../shell/topology';
import type { Face, Shell } from '../../shell/types';
import { parameterAt } from '../../spline/basis';
import type { BrepSurface } from '../brep/types';
import { innerSample } from '../containment';
import { recogniseSurface } from '../to-brep/recognise-surface';

const FRACTIONS = [0.02, 0.27, 0.5, 0.77, 0.98];
/** In radians. Fillets in exchange files are often this far from tangent. */
const SMOOTH_ANGLE = 0.02;
const MAX_PLACES = 20;

/** A point on an edge, with the front normals of the faces on its two sides. */
export interface EdgeSample {
  point: Vec3;
  normal: Vec3;
  otherNormal: Vec3;
}

/** An edge between two different faces, as one of them sees it. */
export class Adjacency {
  private sampled?: EdgeSample[];

  constructor(
    private readonly faces: readonly Face[],
    readonly edge: JoinedEdge,
    readonly use: JoinedUse,
    readonly otherUse: JoinedUse,
  ) {}

  get face(): number {
    return this.use.face;
  }

  get other(): number {
    return this.otherUse.face;
  }

  /** The loop that it belongs to on its own face, and on the other. */
  get loop(): LoopPlace {
    return loopOf(this.faces[this.face], this.use.curve);
  }

  get otherLoop(): LoopPlace {
    return loopOf(this.faces[this.other], this.otherUse.curve);
  }

  get samples(): EdgeSample[] {
    const { use, otherUse } = this;
    return (this.sampled ??= FRACTIONS.map((fraction) => {
      const t = parameterAt([use.from, use.to], fraction);
      const point = use.trim.pointAt(t);
      return {
        point,
        normal: this.normalAt(use, t),
        otherNormal: this.normalAt(otherUse, otherUse.trim.foot(point).t),
      };
    }));
  }

  get middle(): Vec3 {
    return this.samples[FRACTIONS.length >> 1].point;
  }

  /** The largest angle between the two normals, in radians. */
  get angle(): number {
    return Math.max(...this.samples.map(({ normal, otherNormal }) => angleBetween(normal, otherNormal)));
  }

  get isSmooth(): boolean {
    return this.angle < SMOOTH_ANGLE;
  }

  /** At its middle. It means nothing on a smooth edge. */
  get isConvex(): boolean {
    const { trim, from, to } = this.use;
    const { point, normal, otherNormal } = this.samples[FRACTIONS.length >> 1];
    const rising = subtract(trim.pointAt((from + to) / 2 + 1e-4 * Math.abs(to - from)), point);
    return (
      dot(cross(normal, otherNormal), rising) > 0 === (trim.faceOnLeft !== Boolean(this.faces[this.face].reversed))
    );
  }

  private normalAt({ trim, face }: JoinedUse, t: number): Vec3 {
    trim.evaluate(t);
    return scale([trim.surface.nx, trim.surface.ny, trim.surface.nz], this.faces[face].reversed ? -1 : 1);
  }
}

export interface LoopPlace {
  /** Among `faceLoops`. */
  index: number;
  hole: boolean;
}

export function loopOf(face: Face, curve: number): LoopPlace {
  const loops = faceLoops(face);
  let end = 0;
  const index = loops.findIndex(({ curves }) => curve < (end += curves.length));
  return { index, hole: loops[index].hole };
}

/** The faces of a shell by index, with their neighbours and their analytic surfaces. */
export class FaceGraph {
  readonly shell: StoredShell;
  readonly joined: JoinedFaces;
  private readonly adjacencies: Adjacency[][];

  constructor(given: Shell) {
    this.joined = joinShell(given);
    // Of several parts, one may be a void, which faces inwards.
    this.shell = connectedParts(this.joined).length === 1 ? orientedShell(this.joined) : storedShell(this.joined);
    this.adjacencies = this.faces.map(() => []);
    for (const edge of this.joined.edges) {
      const [a, b] = edge.uses;
      if (edge.collapsed || edge.uses.length < 2 || a.face === b.face) continue;
      this.adjacencies[a.face].push(new Adjacency(this.faces, edge, a, b));
      this.adjacencies[b.face].push(new Adjacency(this.faces, edge, b, a));
    }
  }

  get faces(): Face[] {
    return this.shell.faces;
  }

  surfaceOf(face: number): BrepSurface {
    return recogniseSurface(this.faces[face].surface).surface;
  }

  isFlat(face: number): boolean {
    return this.surfaceOf(face).type === 'plane';
  }

  around(face: number): Adjacency[] {
    return this.adjacencies[face];
  }

  /** The edges between these faces and the others. */
  boundaryOf(faces: ReadonlySet<number>): Adjacency[] {
    return [...faces].flatMap((face) => this.around(face).filter(({ other }) => !faces.has(other)));
  }

  /** The seeds, and all that is reached from them over edges that may be crossed. */
  spread(seeds: Iterable<number>, crosses: (adjacency: Adjacency) => boolean): Set<number> {
    const reached = new Set(seeds);
    for (const face of reached) {
      for (const adjacency of this.around(face))
        if (!reached.has(adjacency.other) && crosses(adjacency)) reached.add(adjacency.other);
    }
    return reached;
  }

  /** These faces, in the groups that hang together. */
  groupsOf(faces: ReadonlySet<number>): Set<number>[] {
    const groups: Set<number>[] = [];
    for (const face of faces) {
      if (!groups.some((group) => group.has(face))) groups.push(this.spread([face], ({ other }) => faces.has(other)));
    }
    return groups;
  }

  /** The indices here of those faces of an earlier state that are still there. */
  find(faces: readonly Face[]): number[] {
    const indices = faceIndices(this.faces);
    return faces.flatMap(({ id }) => indices.get(id) ?? []);
  }

  placesOn(faces: Iterable<number>): Vec3[] {
    return [...faces].slice(0, MAX_PLACES).map((face) => innerSample(this.faces[face]).point);
  }
}
