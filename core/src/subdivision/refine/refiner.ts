import { Influence } from '../topology/influence';
import { faceCount, faceSize, regionOfFaces, wholeRegion, type Region, type Topology } from '../topology/topology';
import { gridCorners, gridPointCount } from './grids/grid';
import { gridBlends } from './grids/grid-blend';
import { GridStep } from './grids/grid-step';
import type { Level, Rules } from './schemes/rules';
import { levelOf } from './schemes/rules-for';
import { childCornerVertices, childVertexCount, firstChildFace } from './split';

/** Beyond this fraction of the faces, finding the region costs more than it saves. */
const LOCAL_FRACTION = 0.25;

/**
 * Splits a topology a number of times, once, and then refines any positions on it. It keeps the points of
 * every level, so that moving a vertex recomputes only the faces that it influences.
 */
export class Refiner {
  /** The levels whose topology is held in full. Catmull-Clark goes on from the last of them by grids. */
  readonly levels: Level[] = [];
  private readonly gridSteps: GridStep[] = [];
  private readonly regions: Region[];
  private readonly buffers: Float64Array[];
  private influence?: Influence;

  constructor(
    private readonly base: Topology,
    private readonly rules: Rules,
    private readonly splits: number,
  ) {
    const counts = [base.vertexCorners.length];
    for (let topology = base; this.levels.length < splits;) {
      const level = levelOf(topology, rules);
      const remaining = splits - this.levels.push(level);
      counts.push(childVertexCount(topology, rules.sides));
      if (remaining > 0 && rules.scheme === 'catmull-clark' && suitsGrids(topology)) {
        gridBlends(level, rules.creaseMethod, remaining).forEach((blend, step) => {
          this.gridSteps.push(new GridStep(topology, 2 << step, blend));
          counts.push(gridPointCount(topology, 4 << step));
        });
        break;
      }
      if (remaining > 0) topology = rules.split(level);
    }
    this.regions = this.levels.map(({ topology }) => wholeRegion(topology));
    this.buffers = counts.map((count) => new Float64Array(3 * count));
  }

  /** The refined points, packed xyz. Later calls write into the same array. */
  get points(): Float64Array {
    return this.buffers[this.splits];
  }

  /** The vertices of the refined faces, which all have `rules.sides` of them after one split or more. */
  corners(): Int32Array {
    const last = this.levels.at(-1)?.topology;
    if (!last) return this.base.cornerVertices;
    const { length } = this.gridSteps;
    return length > 0 ? gridCorners(last, length + 1) : childCornerVertices(last, this.rules.sides);
  }

  /** The refined faces of a face are numbered from this up to that of the next face. */
  firstDescendant(face: number): number {
    return this.splits === 0 ? face : firstChildFace(this.base, this.rules.sides, face) * 4 ** (this.splits - 1);
  }

  setPoints(points: ArrayLike<number>): void {
    this.buffers[0].set(points);
    this.refine(this.regions);
  }

  /** Takes new places for a few vertices, and returns the faces whose descendants may have moved. */
  movePoints(points: ArrayLike<number>, vertices: readonly number[]): Int32Array {
    for (const vertex of vertices) {
      for (let i = 3 * vertex; i < 3 * vertex + 3; i++) this.buffers[0][i] = points[i];
    }
    this.influence ??= new Influence(this.base);
    const influenced = this.influence.facesNear(vertices, this.rules.rings + 1);
    if (influenced.length > LOCAL_FRACTION * faceCount(this.base)) {
      this.refine(this.regions);
      return influenced;
    }
    let faces = influenced;
    this.refine(
      this.levels.map(({ topology }, depth) => {
        if (depth > 0) faces = this.childFaces(this.levels[depth - 1].topology, faces);
        return regionOfFaces(topology, faces);
      }),
    );
    return influenced;
  }

  private childFaces(parent: Topology, faces: Int32Array): Int32Array {
    const children: number[] = [];
    for (const face of faces) {
      const end = firstChildFace(parent, this.rules.sides, face + 1);
      for (let child = firstChildFace(parent, this.rules.sides, face); child < end; child++) children.push(child);
    }
    return Int32Array.from(children);
  }

  private refine(regions: Region[]): void {
    const { levels, buffers } = this;
    levels.forEach((level, i) => this.rules.refinePoints(level, buffers[i], buffers[i + 1], regions[i]));
    this.gridSteps.forEach((step, i) => {
      step.refine(buffers[levels.length + i], buffers[levels.length + i + 1], regions[levels.length - 1]);
    });
  }
}

/** Grids need quads, and know neither sector weights nor tapers. */
function suitsGrids(topology: Topology): boolean {
  if (topology.sectorWeights ?? topology.endSharpness) return false;
  for (let face = 0; face < faceCount(topology); face++) if (faceSize(topology, face) !== 4) return false;
  return true;
}
