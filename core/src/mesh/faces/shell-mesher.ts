import { messageOf, ModelError } from '../../errors/model-error';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import { MAX_TRIANGLES, tooManyTriangles } from '../limits';
import { nextEdge } from '../triangulation/triangulation';
import { hasWidth } from './has-width';
import { DoubledEdges } from './refine/doubled-edges';
import { faceBoundary, strokesOf, type FaceBoundary } from './boundary/face-boundary';
import { takeFaceMesh, type FaceMesh } from './face-mesh';
import { FaceTriangulation } from './face-triangulation';
import { addInnerLines } from './boundary/inner-lines';
import { insertSeeds } from './seeds/insert-seeds';
import { layBoundary } from './boundary/lay-boundary';
import { coverByWinding, joinTouchingPoints, keepsSharedSegments } from './boundary/mend-boundary';
import { splitCrossings } from './boundary/split-crossings';
import { fillBoundary } from './fill-boundary';
import { partAtKinks } from './boundary/part-at-kinks';
import { Refiner } from './refine/refiner';
import type { Stroke } from './boundary/scan-lines';
import { seedGrid, seedRows } from './seeds/seed-rows';
import { ShellEdges } from './edges/shell-edges';
import type { Targets } from './targets';
import { CrossingMender } from './boundary/mend-crossings';

export interface MeshedFace {
  mesh?: FaceMesh;
  /** What is wrong with the face, as the rest of a sentence that begins with its name. */
  problem?: string;
}

interface LaidOutline {
  boundary: FaceBoundary;
  vertices: number[];
  /** How wide the regions are that the loops wind round wrongly, if there are any. */
  overlap?: number;
}

export const faceWarning = (face: number, problem: string): string => `Face ${face + 1} ${problem}.`;

const NO_AREA = 'could not be meshed: its loops enclose no area';
const COLLAPSED = 'has collapsed to a curve, and has no area';
const CROSSING = 'has trim loops that cross, so its mesh folds over there';
const FILLED = 'Flat triangles fill its outline';

const MAX_RESAMPLINGS = 16;
const MAX_MENDINGS = 3;
const MAX_NUDGES = 40;
const MAX_ROUNDS_FOR_DOUBLES = 8;

/** Meshes the faces of a joined shell one by one, on edges that are sampled once for all of them. */
export class ShellMesher {
  readonly edges: ShellEdges;
  readonly meshed = new Map<number, MeshedFace>();
  private readonly triangulation = new FaceTriangulation();
  private readonly refiner = new Refiner(this.triangulation);
  private readonly doubled: DoubledEdges;
  private readonly resamplings = new Map<number, number>();
  private readonly outdated = new Set<number>();
  private triangleCount = 0;

  constructor(
    private readonly joined: JoinedFaces,
    private readonly targetsOf: (face: number) => Targets,
    turnedUses?: ReadonlySet<JoinedUse>,
  ) {
    this.edges = new ShellEdges(joined, targetsOf, turnedUses);
    this.doubled = new DoubledEdges(this.edges);
  }

  /** Meshes the face, and again those already meshed whose edges it had to sample more finely. */
  mesh(face: number): void {
    this.outdated.add(face);
    this.meshOutdated();
  }

  /** Halves the segments of edges that proved too coarse for a face, such as a fillet thinner than their sag. */
  mendCoarseEdges(): void {
    const { edges, refiner } = this;
    for (let round = 0; round < MAX_MENDINGS && refiner.tooCoarse.size > 0; round++) {
      for (const edge of edges.halveSegments(refiner.tooCoarse)) this.markOutdated(edge);
      refiner.tooCoarse.clear();
      this.meshOutdated();
    }
  }

  private markOutdated(edge: number): void {
    for (const { face } of this.joined.edges[edge].uses) if (this.meshed.has(face)) this.outdated.add(face);
  }

  private meshOutdated(): void {
    for (const next of this.outdated) {
      this.outdated.delete(next);
      this.triangleCount -= (this.meshed.get(next)?.mesh?.triangles.length ?? 0) / 3;
      const result = this.attempt(next);
      this.triangleCount += (result.mesh?.triangles.length ?? 0) / 3;
      this.meshed.set(next, result);
    }
  }

  private attempt(face: number): MeshedFace {
    try {
      const { fault, rect } = this.joined.outlines[face];
      if (fault !== undefined) throw new Error(fault);
      if (!(rect[2] > rect[0] && rect[3] > rect[1])) return this.withoutArea(face, NO_AREA);
      return this.triangulate(face);
    } catch (error) {
      if (error instanceof ModelError) throw error;
      const problem = `could not be meshed: ${messageOf(error)}`;
      if (!this.hasNeighbours(face)) return { problem };
      return { mesh: fillBoundary(this.edges, face).mesh, problem: `${problem}. ${FILLED}` };
    }
  }

  /** Between other faces, a face without area is no fault as long as the slit that it leaves is narrow. */
  private withoutArea(face: number, problem: string): MeshedFace {
    if (!this.hasNeighbours(face)) return { problem };
    const { mesh, width } = fillBoundary(this.edges, face);
    return { mesh, problem: this.isNegligible(width, face) ? undefined : `${problem}. ${FILLED}` };
  }

  private isNegligible(width: number, face: number): boolean {
    const widestGap = this.edgesOf(face).reduce((widest, { gap }) => Math.max(widest, gap), 0);
    return width <= this.targetsOf(face).tolerance + widestGap;
  }

  private triangulate(face: number): MeshedFace {
    const { triangulation } = this;
    const targets = this.targetsOf(face);
    if (!hasWidth(this.joined.outlines[face])) return this.withoutArea(face, COLLAPSED);
    triangulation.begin(this.joined.outlines[face], targets);
    const { boundary, vertices, overlap } = this.layOutline(face);
    joinTouchingPoints(triangulation, this.edges, boundary, vertices);
    const strokes = (): Stroke[] => strokesOf(this.edges, boundary);
    addInnerLines(triangulation, strokes, vertices);
    triangulation.mesh.relax();
    const seeds =
      targets.grid === undefined ? seedRows(triangulation.outline, strokes, targets) : seedGrid(targets.grid);
    if (this.triangleCount + seeds.length > 2 * MAX_TRIANGLES) throw tooManyTriangles();
    insertSeeds(triangulation, seeds);
    partAtKinks(triangulation, this.edges);
    this.refine(face);
    const mesh = takeFaceMesh(triangulation, this.edges, boundary.gussets);
    if (mesh.triangles.length === 0) return this.withoutArea(face, NO_AREA);
    return {
      mesh,
      problem: overlap && !this.isNegligible(overlap, face) ? CROSSING : undefined,
    };
  }

  private refine(face: number): void {
    const { triangulation, refiner } = this;
    for (let round = 0; round < MAX_ROUNDS_FOR_DOUBLES; round++) {
      if (triangulation.targets.grid === undefined && !refiner.refine(1.5 * MAX_TRIANGLES - this.triangleCount)) {
        throw tooManyTriangles();
      }
      let split = false;
      for (const [edge, from, to] of this.doubled.find(triangulation, face)) {
        const { origins } = triangulation.mesh;
        if (origins[edge] === from && origins[nextEdge(edge)] === to && refiner.bisect(edge)) split = true;
      }
      if (!split) return;
    }
  }

  /** Triangulates the face's loops, mending them first if they cross. */
  private layOutline(face: number): LaidOutline {
    const { triangulation, edges } = this;
    let boundary = faceBoundary(edges, face);
    let laid = layBoundary(triangulation, boundary, false);
    while (laid.crossings.length > 0 && (this.resamplings.get(face) ?? 0) < MAX_RESAMPLINGS) {
      const refined = new CrossingMender(triangulation, edges, boundary).refineChords(laid.crossings);
      if (refined.length === 0) break;
      this.resamplings.set(face, (this.resamplings.get(face) ?? 0) + 1);
      for (const { edge } of refined) this.markOutdated(edge);
      this.outdated.delete(face);
      boundary = faceBoundary(edges, face);
      laid = layBoundary(triangulation, boundary, false);
    }
    const maxDistance = 4 * this.joined.tolerance;
    for (let round = 0; laid.crossings.length > 0 && round < MAX_NUDGES; round++) {
      if (!new CrossingMender(triangulation, edges, boundary).nudgePoints(laid.crossings, maxDistance)) break;
      laid = layBoundary(triangulation, boundary, false);
    }
    if (laid.crossings.length === 0) return { boundary, vertices: laid.vertices };
    boundary = faceBoundary(edges, face);
    if (this.edgesOf(face).some(({ uses, collapsed }) => uses.length === 1 && !collapsed)) {
      // Open edges owe nothing to a neighbour, so holes may overlap or run over them.
      const { vertices } = layBoundary(triangulation, boundary, true);
      if (keepsSharedSegments(triangulation, edges, boundary, vertices)) return { boundary, vertices };
    }
    const { vertices } = splitCrossings(triangulation, edges, boundary);
    return { boundary, vertices, overlap: coverByWinding(triangulation) };
  }

  private hasNeighbours(face: number): boolean {
    return this.edgesOf(face).some(({ uses }) => uses.some((use) => use.face !== face));
  }

  private edgesOf(face: number): JoinedEdge[] {
    return this.edges.ofFace[face].map(({ edge }) => this.joined.edges[edge]);
  }
}
