import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { sameData } from '../../../math/same-data';
import { LimitSurface } from '../../../subdivision/limit/limit-surface';
import { rulesFor } from '../../../subdivision/refine/schemes/rules-for';
import type { CageTopology } from '../../../subdivision/topology/analyse';
import { Influence } from '../../../subdivision/topology/influence';
import { sequence, sharpnessAt, vertexCount } from '../../../subdivision/topology/topology';
import type { Cage } from '../../../subdivision/types';
import { FaceDivider, LATTICE_STEPS } from '../../limit/divide-face';
import type { Division } from '../../limit/division';
import { EdgeSamples } from '../../limit/edge-samples';
import { curvaturesOf, evaluateLayout, largestSag, layOutFace, type FaceLayout } from '../../limit/face-layout';
import { expectedTriangles, isTooFar, turnsTooMuch, type CellMeasure, type Fineness } from '../../limit/fineness';
import type { DisplayRequest } from '../types';
import { CageChunks, type Wiring } from './cage-chunks';
import { viewFineness } from './view-fineness';

const FACES_PER_CHUNK = 256;
/** As a fraction of the diagonal: about what 32-bit positions can show. */
const FINEST = 2e-7;
/** During a drag, new faces are meshed this much coarser, and others are kept until they sag this much more than they did. */
const DRAG_COARSENING = 3;
const DRAG_SLACK = 8;
const UNDIVIDED: Fineness = { tolerance: () => Infinity, angle: Infinity, shortestTurn: 1 };

interface ShownFace {
  edgeSamples: number[][];
  layout: FaceLayout;
  wiring: Wiring;
  /** Beyond this sag of its triangles' edges, a drag divides it again. */
  mostSag: number;
}

/** Shows a cage's limit surface, meshed for the view. A drag moves the vertices of the faces that it influences. */
export class LimitDisplay {
  readonly chunks: CageChunks;
  private surface: LimitSurface;
  private readonly influence: Influence;
  private readonly faces: number[];
  private readonly divisions: (Division | undefined)[];
  private readonly measures: CellMeasure[][];
  private readonly shown: (ShownFace | undefined)[];
  private readonly edgeSamples: EdgeSamples;
  private readonly finest: number;
  /** Faces whose cells were chosen for points that have since moved, or in the haste of a drag. */
  private readonly stale = new Set<number>();
  /** The last request that was met at rest, and the pixel tolerance that its budget allowed. */
  private settled: { request: DisplayRequest; pixels: number } | undefined;
  private curvature = false;

  constructor(
    cage: Cage,
    private analysis: CageTopology,
  ) {
    const { topology, holes } = analysis;
    this.surface = new LimitSurface(topology, rulesFor(cage), cage.points);
    this.influence = new Influence(topology);
    this.faces = [...holes.keys()].filter((face) => !holes[face]);
    this.divisions = new Array<Division | undefined>(holes.length);
    this.measures = Array.from(holes, () => []);
    this.shown = new Array<ShownFace | undefined>(holes.length);
    this.edgeSamples = new EdgeSamples(topology, this.divisions, LATTICE_STEPS);
    this.finest = FINEST * boxDiagonal(boxOfPoints(cage.points));
    this.chunks = new CageChunks(cage, analysis, FACES_PER_CHUNK);
  }

  /** Takes an analysis of the same faces with other sharpness, and returns the vertices at which it differs. */
  recrease(analysis: CageTopology): number[] {
    const { rules, points, library } = this.surface;
    const [before, after] = [this.analysis.topology, analysis.topology];
    this.analysis = analysis;
    this.surface = new LimitSurface(after, rules, points, library);
    const changed = [
      ...after.edgeVertices.filter(
        (_, end) => (before.sectorWeights?.[end] ?? 0) !== (after.sectorWeights?.[end] ?? 0),
      ),
      ...after.edgeVertices.filter((_, end) => sharpnessAt(before, end) !== sharpnessAt(after, end)),
      ...sequence(vertexCount(after)).filter((v) => before.vertexSharpness[v] !== after.vertexSharpness[v]),
    ];
    for (const face of this.influence.facesNear(changed, 1)) {
      const shown = this.shown[face];
      // These change in kind, so even during a drag they are divided again.
      if (shown) shown.mostSag = -1;
    }
    return changed;
  }

  follow(points: number[], moved: number[], request: DisplayRequest): void {
    const { surface, stale } = this;
    for (const vertex of moved) for (let i = 3 * vertex; i < 3 * vertex + 3; i++) surface.points[i] = points[i];
    const near = this.influence.facesNear(moved, surface.rules.rings + 1);
    const influenced = [...near].filter((face) => this.shown[face]);
    for (const face of influenced) stale.add(face);
    const due = new Set(request.curvature === this.curvature ? influenced : this.faces);
    this.curvature = request.curvature;

    if (request.dragging && this.shown[this.faces[0]]) {
      const fineness = this.finenessFor(request, DRAG_COARSENING * (this.settled?.pixels ?? request.pixelTolerance));
      const sagging = [...due].filter((face) => !this.show(face, fineness, false));
      this.divide(sagging, fineness);
      this.showDivided(sagging, new Set(sagging), fineness);
      return;
    }
    const divided = this.divideForView(request);
    this.showDivided(divided, due, this.finenessFor(request, this.settled?.pixels ?? request.pixelTolerance));
    stale.clear();
    if (request.dragging) this.settled = undefined;
  }

  private finenessFor({ views }: DisplayRequest, pixels: number): Fineness {
    return viewFineness(views, pixels, this.finest);
  }

  /** Divides the faces that are stale, too coarse or much too fine, loosening the tolerance until the budget holds. */
  private divideForView(request: DisplayRequest): Set<number> {
    const { faces, measures, stale, settled } = this;
    const divided = new Set(stale);
    if (settled && sameData(settled.request, request)) {
      this.divide(stale, this.finenessFor(request, settled.pixels));
      if (stale.size === 0 || this.triangleCount() <= request.triangleBudget) return divided;
    } else {
      const unmeasured = faces.filter((face) => !this.divisions[face]);
      for (const face of unmeasured) divided.add(face);
      this.divide(divided, UNDIVIDED);
    }
    const expected = (face: number, fineness: Fineness): number =>
      measures[face].reduce((sum, cell) => sum + expectedTriangles(cell, fineness), 0);
    // No budget can take a face below its few triangles.
    const fewest = faces.reduce((sum, face) => sum + 2 * (this.divisions[face]?.domains ?? 0), 0);
    const budget = Math.max(request.triangleBudget, 1.25 * fewest);
    let pixels = Math.max(request.pixelTolerance, 0.01) * (request.dragging ? DRAG_COARSENING : 1);
    for (let tight = false; ; pixels *= tight ? Math.SQRT2 : 2) {
      const fineness = this.finenessFor(request, pixels);
      if (!tight && faces.reduce((sum, face) => sum + expected(face, fineness), 0) > budget) continue;
      const unfit = faces.filter((face) => {
        const cells = measures[face];
        const isTooFine = cells.length > 1 && (tight || expected(face, fineness) < cells.length / 2);
        return isTooFine || cells.some((cell) => !accepts(fineness, cell));
      });
      this.divide(unfit, fineness);
      for (const face of unfit) divided.add(face);
      if (this.triangleCount() <= budget || unfit.length === 0 || pixels > 1e9) break;
      tight = true;
    }
    this.settled = { request, pixels };
    return divided;
  }

  /** With an allowance for the triangles that join cells of different sizes. */
  private triangleCount(): number {
    const perCell = this.surface.rules.sides === 4 ? 2 : 1;
    let count = 0;
    for (const face of this.faces) {
      const cells = this.measures[face].length;
      count += perCell * cells + 0.6 * (cells - (this.divisions[face]?.domains ?? 0));
    }
    return count;
  }

  private divide(faces: Iterable<number>, fineness: Fineness): void {
    let cells: CellMeasure[] = [];
    const divider = new FaceDivider(this.surface, fineness, (cell) => cells.push(cell));
    for (const face of faces) {
      this.measures[face] = cells = [];
      const division = divider.divide(face);
      if (!sameData(division.cells, this.divisions[face]?.cells)) {
        this.divisions[face] = division;
        this.shown[face] = undefined;
      }
    }
  }

  /** Shows the faces that are due, and those whose triangles change with the newly divided ones. */
  private showDivided(divided: Iterable<number>, due: Set<number>, fineness: Fineness): void {
    const { faceStarts, cornerFaces } = this.analysis.topology;
    const neighbours = new Set<number>();
    for (const face of divided) {
      if (this.shown[face]) continue;
      due.add(face);
      for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
        for (const other of this.edgeSamples.sharing(corner)) neighbours.add(cornerFaces[other]);
      }
    }
    for (const face of neighbours) {
      const shown = this.shown[face];
      if (!shown || sameData(shown.edgeSamples, this.edgeSamples.ofFace(face))) continue;
      this.shown[face] = undefined;
      due.add(face);
    }
    for (const face of due) this.show(face, fineness, true);
  }

  /** Unless its cells are `fresh`, a face that has come to sag too much is not shown, and false is returned. */
  private show(face: number, fineness: Fineness, fresh: boolean): boolean {
    const division = this.divisions[face];
    if (!division) return true;
    const shown = (this.shown[face] ??= layOut(division, this.edgeSamples.ofFace(face)));
    const { layout, wiring } = shown;
    const frames = evaluateLayout(layout, this.surface, face);
    const sag = largestSag(layout, frames);
    if (fresh) shown.mostSag = DRAG_SLACK * Math.max(sag, fineness.tolerance(this.measures[face][0]));
    else if (sag > shown.mostSag) return false;
    this.chunks.set(face, {
      wiring,
      frames,
      curvatures: this.curvature ? curvaturesOf(layout, this.surface, face) : undefined,
    });
    return true;
  }
}

function accepts(fineness: Fineness, cell: CellMeasure): boolean {
  const tolerance = fineness.tolerance(cell);
  return !isTooFar(cell, tolerance) && !turnsTooMuch(cell, tolerance, fineness);
}

function layOut(division: Division, edgeSamples: number[][]): ShownFace {
  const layout = layOutFace(division, edgeSamples);
  const { sideStarts, triangles } = layout;
  const sides = edgeSamples.map((_, side) => {
    const pairs = [];
    for (let vertex = sideStarts[side]; vertex < sideStarts[side + 1]; vertex++) {
      pairs.push(vertex, (vertex + 1) % sideStarts[edgeSamples.length]);
    }
    return pairs;
  });
  return { edgeSamples, layout, wiring: { triangles, sides, corners: sideStarts }, mostSag: 0 };
}
