import { boxDiagonal } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import type { FaceOutline } from '../../shell/outline/face-outline';
import type { PowerBasis } from '../../spline/compiled/power-basis';
import { grown, Triangulation } from '../triangulation/triangulation';
import { curvatureLattice } from './seeds/curvature-lattice';
import type { Targets } from './targets';

/** Offsets in a vertex's record: (u, v), position, normal, and its place counted in cells. */
export const U = 0;
export const POSITION = 2;
export const NORMAL = 5;
export const CELL = 8;
export const RECORD = 10;

/** In place of a face: the vertex is on no other face, or is a corner that may be on any. */
export const NO_FACE = -1;
export const ANY_FACE = -2;

/** Where windings count, this plus n stands for a winding number of -n, so that the region is refined like any other. */
export const BACKWARDS = 32;

/**
 * The triangulation of one face in its unit square, with what the surface is like at each vertex.
 * Its arrays are used again for the next face.
 */
export class FaceTriangulation {
  readonly mesh = new Triangulation();
  /** Positions are on this face's own surface, even where the mesh will use a neighbour's. */
  records = new Float64Array(64 * RECORD);
  /** Per vertex: the point that it shares with other vertices, of this face or another, or -1. */
  nodes = new Int32Array(64);
  /** Per vertex: the other face that has it. */
  neighbours = new Int32Array(64);
  /** Per vertex: how many rounds of refinement led to it. */
  generations = new Int8Array(64);
  outline!: FaceOutline;
  targets!: Targets;
  /** Each triangle goes into the mesh as often as its winding number says, and not just once. */
  countsWindings = false;

  private u0 = NaN;
  private v0 = NaN;
  private width = NaN;
  private height = NaN;
  private cellsPerSpanU = 1;
  private cellsPerSpanV = 1;
  private stretchWeight = NaN;
  private minXX = NaN;
  private minYY = NaN;

  begin(outline: FaceOutline, targets: Targets): void {
    const { rect, compiled, box } = outline;
    this.outline = outline;
    this.targets = targets;
    this.countsWindings = false;
    this.u0 = rect[0];
    this.v0 = rect[1];
    this.width = rect[2] - rect[0];
    this.height = rect[3] - rect[1];
    this.cellsPerSpanU = cellsPerSpan(compiled.basisU);
    this.cellsPerSpanV = cellsPerSpan(compiled.basisV);
    this.stretchWeight = 1 / boxDiagonal(box) ** 2;
    const { turnX, turnY } = curvatureLattice(outline);
    const minFor = (turns: number[]): number =>
      (turns.reduce((sum, turn) => sum + turn) / turns.length / targets.angle / 2) ** 2;
    this.minXX = minFor(turnX);
    this.minYY = minFor(turnY);
  }

  xOf(u: number): number {
    return (u - this.u0) / this.width;
  }

  yOf(v: number): number {
    return (v - this.v0) / this.height;
  }

  uOf(x: number): number {
    return this.u0 + x * this.width;
  }

  vOf(y: number): number {
    return this.v0 + y * this.height;
  }

  positionOf(vertex: number): Vec3 {
    const at = vertex * RECORD + POSITION;
    return [this.records[at], this.records[at + 1], this.records[at + 2]];
  }

  /** A vertex not yet in the triangulation, of which the surface has not yet been asked. */
  addBareVertex(x: number, y: number): number {
    const vertex = this.mesh.addVertex(x, y);
    if (vertex >= this.nodes.length) {
      this.records = grown(this.records, 2 * vertex * RECORD);
      this.nodes = grown(this.nodes, 2 * vertex);
      this.neighbours = grown(this.neighbours, 2 * vertex);
      this.generations = grown(this.generations, 2 * vertex);
    }
    this.nodes[vertex] = -1;
    this.neighbours[vertex] = NO_FACE;
    this.generations[vertex] = 0;
    return vertex;
  }

  addVertex(x: number, y: number): number {
    const vertex = this.addBareVertex(x, y);
    this.describe(vertex, x, y);
    this.setMetric(vertex);
    return vertex;
  }

  /** Fills the vertex's record from the surface at (x, y). */
  describe(vertex: number, x: number, y: number): void {
    const { records } = this;
    const surface = this.outline.compiled;
    const at = vertex * RECORD;
    records[at + U] = this.uOf(x);
    records[at + U + 1] = this.vOf(y);
    surface.evaluate(records[at + U], records[at + U + 1]);
    records[at + POSITION] = surface.x;
    records[at + POSITION + 1] = surface.y;
    records[at + POSITION + 2] = surface.z;
    records[at + NORMAL] = surface.nx;
    records[at + NORMAL + 1] = surface.ny;
    records[at + NORMAL + 2] = surface.nz;
    records[at + CELL] = surface.spansAlongU * this.cellsPerSpanU;
    records[at + CELL + 1] = surface.spansAlongV * this.cellsPerSpanV;
  }

  /** A pole has a normal for each direction of approach. This gives it the one from between two vertices. */
  aimPole(pole: number, first: number, second: number): void {
    const { mesh } = this;
    const x = (mesh.xSeenFrom(pole, first) + mesh.xSeenFrom(pole, second)) / 2;
    const y = (mesh.ySeenFrom(pole, first) + mesh.ySeenFrom(pole, second)) / 2;
    this.describe(pole, x, y);
  }

  /**
   * From the surface's last evaluation: the metric in which an edge of length 1 just meets the targets. It is the
   * second fundamental form with both curvatures made positive, plus the third for the angle, plus a little
   * of the first, which decides where the face is flat. A floor from the face's mean turn bounds the stretch.
   */
  setMetric(vertex: number): void {
    const { metrics } = this.mesh;
    const { tolerance, angle, grid } = this.targets;
    if (grid !== undefined) {
      metrics[3 * vertex] = metrics[3 * vertex + 2] = grid * grid;
      return;
    }
    const { ux, uy, uz, vx, vy, vz, bendUU, bendUV, bendVV } = this.outline.compiled;
    const e = ux * ux + uy * uy + uz * uz;
    const f = ux * vx + uy * vy + uz * vz;
    const g = vx * vx + vy * vy + vz * vz;
    const sum = 2 * this.outline.compiled.meanCurvature;
    const product = this.outline.compiled.gaussianCurvature;
    const absoluteSum = Math.sqrt(sum * sum + 2 * (Math.abs(product) - product));
    const sagWeight = absoluteSum > 0 ? 1 / (8 * tolerance * absoluteSum) : 0;
    const thirdWeight = sagWeight + 1 / (angle * angle);
    const first = Math.abs(product) * sagWeight - product * thirdWeight + this.stretchWeight;
    const second = sum * thirdWeight;
    metrics[3 * vertex] = (first * e + second * bendUU) * this.width * this.width + this.minXX;
    metrics[3 * vertex + 1] = (first * f + second * bendUV) * this.width * this.height;
    metrics[3 * vertex + 2] = (first * g + second * bendVV) * this.height * this.height + this.minYY;
  }
}

/** A cell is small enough that the surface within it is as good as cubic. */
function cellsPerSpan({ degree, firstPoints }: PowerBasis): number {
  if (degree === 1 && firstPoints.length === 1) return 0;
  return Math.min(degree, Math.max(2, Math.ceil(12 / firstPoints.length)));
}
