import type { Level, Rules } from '../refine/schemes/rules';
import { levelOf } from '../refine/schemes/rules-for';
import { childVertexCount } from '../refine/split';
import {
  edgeCount,
  faceCount,
  faceSize,
  sequence,
  vertexCount,
  type Region,
  type Topology,
} from '../topology/topology';
import { decodeNeighbourhood, NeighbourhoodReader } from './neighbourhood';
import { regularNet } from './regular';
import { applyStencils, packStencils, stencilsOfMap, type Stencils } from './stencils';
import { vertexMasks } from './vertex-masks';

/** A shape, and where its points are found in the array that it was read from. */
export interface Placement {
  shape: Shape;
  vertices: number[];
}

/** The shapes met so far. A cage of any size has few different ones, and each is analysed once. */
export class ShapeLibrary {
  private readonly byHash = new Map<number, { code: number[]; shape: Shape }[]>();

  constructor(readonly rules: Rules) {}

  /** A function that finds the shape of any face of a topology. */
  placementsIn(topology: Topology): (face: number) => Placement {
    // Doo-Sabin's rules depend on the depth in the first step, and sector weights do if they come to an end.
    const { scheme, sectorSplits = 0 } = this.rules;
    const depth = Math.min(topology.depth, scheme === 'doo-sabin' ? 1 : topology.sectorWeights ? sectorSplits : 0);
    const reader = new NeighbourhoodReader(topology, this.rules.rings, depth);
    return (face) => {
      const { code, vertices } = reader.read(face);
      return { shape: this.find(code), vertices };
    };
  }

  private find(code: number[]): Shape {
    let hash = 0;
    for (let i = 0; i < code.length; i++) hash = (Math.imul(hash, 31) + ((code[i] * 1021) | 0)) & 0x3fffffff;
    const candidates = this.byHash.get(hash) ?? [];
    const known = candidates.find((entry) => sameCode(entry.code, code));
    if (known) return known.shape;
    const shape = new Shape(decodeNeighbourhood(code), this);
    this.byHash.set(hash, [...candidates, { code, shape }]);
    return shape;
  }
}

function sameCode(a: number[], b: number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** How the neighbourhood of a face is connected and creased, without its positions. */
export class Shape {
  readonly level: Level;
  readonly sides: number;
  readonly pointCount: number;
  readonly childPointCount: number;
  /** The Bézier points, if the face is regular. */
  readonly net: Stencils | undefined;
  private split: { children: Placement[]; region: Region } | undefined;
  private readonly masks: (Stencils | undefined)[] = [];
  private requests = 0;

  constructor(
    topology: Topology,
    private readonly library: ShapeLibrary,
  ) {
    const { rules } = library;
    this.level = levelOf(topology, rules);
    this.sides = faceSize(topology, 0);
    this.pointCount = vertexCount(topology);
    this.childPointCount = childVertexCount(topology, rules.sides);
    const net = regularNet(this.level, rules.scheme);
    this.net = net && packStencils(net);
  }

  get rules(): Rules {
    return this.library.rules;
  }

  /** One per corner, then the middle one of a triangle. */
  get children(): Placement[] {
    return (this.split ??= this.analyseSplit()).children;
  }

  /** Writes the child points that the children need. */
  refine(points: Float64Array, out: Float64Array): void {
    this.rules.refinePoints(this.level, points, out, (this.split ??= this.analyseSplit()).region);
  }

  /**
   * The weights for the limit point and two tangents at a corner where the surface has no polynomial. They are
   * found at the depth where refining no longer changes the shape, and carried up to shapes that ask often.
   */
  cornerMasks(corner: number): Stencils | undefined {
    if (this.masks[corner]) return this.masks[corner];
    const { shape, vertices } = this.children[corner];
    const isStationary = shape === this && corner === 0;
    if (!isStationary && (shape.net || ++this.requests < this.pointCount || !shape.masks[0])) return undefined;
    const refined = new Float64Array(3 * this.childPointCount);
    const childPoints = new Float64Array(3 * vertices.length);
    const stepDown = (points: Float64Array, out: Float64Array): Float64Array => {
      this.refine(points, refined);
      for (let i = 0; i < out.length; i++) out[i] = refined[3 * vertices[Math.floor(i / 3)] + (i % 3)];
      return out;
    };
    const below = shape.masks[0];
    return (this.masks[corner] = below
      ? stencilsOfMap(this.pointCount, 3, (points, out) => applyStencils(below, stepDown(points, childPoints), out))
      : vertexMasks(this.level, stencilsOfMap(this.pointCount, this.pointCount, stepDown)));
  }

  private analyseSplit(): { children: Placement[]; region: Region } {
    const { topology } = this.level;
    const placementOf = this.library.placementsIn(this.rules.split(this.level));
    const children = Array.from({ length: this.rules.sides === 3 ? 4 : this.sides }, (_, face) => placementOf(face));
    const needed = new Uint8Array(this.childPointCount);
    for (const { vertices } of children) for (const point of vertices) needed[point] = 1;
    const region = {
      faces: sequence(faceCount(topology)),
      edges: sequence(edgeCount(topology)).filter((edge) => needed[this.pointCount + edge]),
      vertices: sequence(this.pointCount).filter((vertex) => needed[vertex]),
    };
    return { children, region };
  }
}
