import { distance, type Vec3 } from '../../../math/vec3';
import type { JoinedFaces, JoinedUse } from '../../../shell/join/types';
import { gridSamples, pinnedSamples } from './fixed-samples';
import { EdgeSampler, edgeTargets, type EdgeSample, type Track } from './sample-edge';
import { stricterTargets, type Targets } from '../targets';

/** An edge as a polyline. Every face that meets in it uses all of these points and adds none of its own. */
export interface SampledEdge {
  nodes: number[];
  /** For each use, its trim's parameter at each node. */
  parameters: number[][];
}

export interface EdgeOfFace {
  edge: number;
  use: number;
}

/** The edges of a shell, each sampled when first asked for, and the points that faces share, called nodes. */
export class ShellEdges {
  /** The first are the shell's vertices. */
  readonly nodePoints: Vec3[];
  readonly ofFace: EdgeOfFace[][];
  private readonly sampled: (SampledEdge | undefined)[];
  private readonly edgesBetween = new Map<number, number>();
  private readonly aliases = new Map<number, number>();

  constructor(
    readonly joined: JoinedFaces,
    private readonly targetsOf: (face: number) => Targets,
    private readonly turnedUses?: ReadonlySet<JoinedUse>,
  ) {
    this.nodePoints = joined.vertices.slice();
    this.sampled = joined.edges.map(() => undefined);
    this.ofFace = joined.outlines.map(() => []);
    joined.edges.forEach(({ uses, start, end, collapsed }, edge) => {
      uses.forEach(({ face }, use) => this.ofFace[face].push({ edge, use }));
      const key = nodePair(start, end);
      if (!collapsed) this.edgesBetween.set(key, (this.edgesBetween.get(key) ?? 0) + 1);
    });
  }

  /** Whether an edge of the shell runs between two nodes. */
  hasEdgeBetween(a: number, b: number): boolean {
    return Math.max(a, b) < this.joined.vertices.length && this.edgesBetween.has(nodePair(a, b));
  }

  /** In (u, v), going from the edge's start to its end. */
  hasFaceOnLeft({ edge, use }: EdgeOfFace): boolean {
    const used = this.joined.edges[edge].uses[use];
    return (used.from < used.to === used.trim.faceOnLeft) !== (this.turnedUses?.has(used) ?? false);
  }

  addNode(point: Vec3): number {
    return this.nodePoints.push(point) - 1;
  }

  /** Two loops of a face touch at these nodes, so they are one for every face. */
  mergeNodes(a: number, b: number): void {
    const [first, second] = [this.resolve(a), this.resolve(b)];
    if (first !== second) this.aliases.set(Math.max(first, second), Math.min(first, second));
  }

  resolve(node: number): number {
    const alias = this.aliases.size > 0 ? this.aliases.get(node) : undefined;
    return alias === undefined ? node : this.resolve(alias);
  }

  samplesOf(edge: number): SampledEdge {
    return (this.sampled[edge] ??= this.sample(edge));
  }

  /** Adds a sample at a parameter of one use. Says whether there was room for it. */
  addSample({ edge, use }: EdgeOfFace, t: number): boolean {
    // No other face would have the point, so it would leave a hole.
    if (this.joined.edges[edge].collapsed) return false;
    const { nodes, parameters } = this.samplesOf(edge);
    const next = parameters[use].findIndex((after, i, all) => i > 0 && (t - all[i - 1]) * (after - t) > 0);
    if (next < 0) return false;
    const [before, after] = [next - 1, next].map((i): EdgeSample => ({
      point: this.nodePoints[nodes[i]],
      parameters: parameters.map((ofUse) => ofUse[i]),
    }));
    const sample = this.samplerOf(edge).sampleAt(use, t, before, after);
    const { rounding } = this.joined.outlines[this.joined.edges[edge].uses[use].face];
    if ([before, after].some(({ point }) => distance(sample.point, point) <= 100 * rounding)) return false;
    nodes.splice(next, 0, this.addNode(sample.point));
    parameters.forEach((ofUse, i) => ofUse.splice(next, 0, sample.parameters[i]));
    return true;
  }

  /** Adds a sample in the middle of each segment that is among the pairs of nodes. Gives the edges that changed. */
  halveSegments(pairs: Set<number>): number[] {
    const changed: number[] = [];
    this.sampled.forEach((samples, edge) => {
      for (let i = (samples?.nodes.length ?? 0) - 1; samples && i > 0; i--) {
        if (!pairs.has(nodePair(samples.nodes[i - 1], samples.nodes[i]))) continue;
        const middle = (samples.parameters[0][i - 1] + samples.parameters[0][i]) / 2;
        if (this.addSample({ edge, use: 0 }, middle)) changed.push(edge);
      }
    });
    return changed;
  }

  private sample(edge: number): SampledEdge {
    const { uses, start, end, collapsed } = this.joined.edges[edge];
    if (collapsed) return { nodes: [start, end], parameters: [[uses[0].from, uses[0].to]] };
    // Two edges between the same vertices must not become the same segment.
    const fewestSteps = start === end ? 3 : (this.edgesBetween.get(nodePair(start, end)) ?? 0) > 1 ? 2 : 1;
    const samples = this.samplerOf(edge).sample(fewestSteps);
    const last = samples.length - 1;
    return {
      nodes: samples.map(({ point }, i) => (i === 0 ? start : i === last ? end : this.addNode(point))),
      parameters: uses.map((_, use) => samples.map(({ parameters }) => parameters[use])),
    };
  }

  private samplerOf(edge: number): EdgeSampler {
    const { uses, gap } = this.joined.edges[edge];
    const outlines = uses.map(({ face }) => this.joined.outlines[face]);
    const targets = stricterTargets(this.targetsOf(uses[0].face), this.targetsOf(uses[uses.length - 1].face));
    const tracks = uses.map(({ trim, from, to }, i): Track => {
      const outline = outlines[i];
      const fixed = outline.face.embedded ? [...trim.corners, ...pinnedSamples(outline, trim)] : trim.corners;
      return { trim, from, to, outline, fixed };
    });
    if (targets.grid !== undefined) addGridSamples(tracks, targets.grid);
    return new EdgeSampler(tracks, edgeTargets(outlines, targets), gap);
  }
}

export const nodePair = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** The edge follows the grid of the face that cuts it most often. */
function addGridSamples(tracks: Track[], steps: number): void {
  const fixed = tracks.map(({ outline, trim, from, to }) =>
    gridSamples(outline, trim, steps).filter((t) => (t - from) * (to - t) > 0),
  );
  const densest = fixed.length > 1 && fixed[1].length > fixed[0].length ? 1 : 0;
  tracks[densest].fixed = [...tracks[densest].fixed, ...fixed[densest]];
}
