import { DisjointSets } from '../../math/disjoint-sets';
import { ModelError } from '../../errors/model-error';
import type { NurbsCurve } from '../../spline/types';
import {
  arcEnd,
  arcPoint,
  arcRect,
  arcStart,
  distance2,
  rectDistance,
  reverseArc,
  unionOfRects,
  type Arc,
  type Vec2,
} from './arc';
import { encloses, interiorPoint, signedArea } from './arc-queries';
import { buildPlaneGraph, type PlaneGraph } from './plane-graph';

/** Half-edge 2e runs along edge e, and 2e + 1 against it. What a cycle bounds lies on its left. */
export type Cycle = number[];

/** An outer cycle, then its holes. */
export type Region = Cycle[];

export interface Cell {
  region: Region;
  /** A point well inside. */
  inside: Vec2;
}

/** The cells into which curves divide the plane. Stretches of curve that divide nothing are left out. */
export class Arrangement {
  readonly cells: Cell[];
  /** Per node, the half-edges that leave it, anticlockwise. */
  private readonly fans: number[][];
  /** False if rounding left the edges in an order that no drawing in the plane has. */
  private readonly planar: boolean;

  /**
   * Features about as small as the tolerance can be read in ways that contradict each other. Euler's formula
   * shows when that has happened, and a larger tolerance then merges them.
   */
  static of(curves: NurbsCurve[], tolerance: number): Arrangement {
    for (const factor of [1, 3, 10, 30, 100]) {
      const arrangement = new Arrangement(buildPlaneGraph(curves, factor * tolerance));
      if (arrangement.planar) return arrangement;
    }
    throw new ModelError('The trim curves run too close to each other to be told apart. Move or simplify them.');
  }

  private constructor(readonly graph: PlaneGraph) {
    const all = Array.from({ length: 2 * this.graph.edges.length }, (_, half) => half);
    this.fans = this.graph.nodes.map(() => []);
    for (const half of all) this.fans[this.origin(half)].push(half);
    this.fans = this.fans.map((fan) => this.inOrderAround(fan));
    const walks = this.walks(new Set(all));
    const nodes = [...this.fans.keys()].filter((node) => this.fans[node].length > 0);
    const linked = new DisjointSets(graph.nodes.length);
    for (const { start, end } of graph.edges) linked.unite(start, end);
    const groups = nodes.filter((node) => linked.find(node) === node);
    this.planar = nodes.length - graph.edges.length + walks.length === 2 * groups.length;
    const dividing = walks.flatMap((walk) => {
      const own = new Set(walk);
      return walk.filter((half) => !own.has(half ^ 1));
    });
    this.cells = this.regionsWithin(new Set(dividing)).map((region) => ({
      region,
      inside: interiorPoint(region.flat().flatMap((half) => this.arcs(half))),
    }));
  }

  origin(half: number): number {
    const { start, end } = this.graph.edges[half >> 1];
    return half & 1 ? end : start;
  }

  arcs(half: number): Arc[] {
    const { arcs } = this.graph.edges[half >> 1];
    return half & 1 ? arcs.map(reverseArc).reverse() : arcs;
  }

  /** What these cells cover together, without the edges between them. */
  unite(cells: Cell[]): Region[] {
    const halves = new Set(cells.flatMap((cell) => cell.region.flat()));
    return this.regionsWithin(new Set([...halves].filter((half) => !halves.has(half ^ 1))));
  }

  private regionsWithin(halves: Set<number>): Region[] {
    const cycles = this.walks(halves)
      .flatMap((walk) => this.simpleCycles(walk))
      .map((cycle) => {
        const chain = cycle.flatMap((half) => this.arcs(half));
        return { region: [cycle], chain, area: signedArea(chain), rect: unionOfRects(chain.map(arcRect)) };
      });
    const outers = cycles.filter(({ area }) => area > 0);
    const smallestFirst = outers.toSorted((a, b) => a.area - b.area);
    for (const { region, area } of cycles) {
      if (area >= 0) continue;
      const longest = region[0].reduce((a, b) => (this.extent(b) > this.extent(a) ? b : a));
      const arcs = this.arcs(longest);
      const sample = arcPoint(arcs[arcs.length >> 1], 0.5);
      const around = smallestFirst.find(
        (outer) =>
          rectDistance(outer.rect, sample) === 0 &&
          !outer.region[0].includes(longest ^ 1) &&
          encloses(outer.chain, sample),
      );
      around?.region.push(region[0]);
    }
    return outers.map(({ region }) => region);
  }

  /** Follows the half-edges, always turning as far left as they allow. */
  private walks(halves: Set<number>): Cycle[] {
    const waiting = new Set(halves);
    const walks: Cycle[] = [];
    for (const first of waiting) {
      const walk: Cycle = [];
      for (let half = first; waiting.delete(half);) {
        walk.push(half);
        const fan = this.fans[this.origin(half ^ 1)];
        const back = fan.indexOf(half ^ 1);
        half = [...fan.slice(back), ...fan.slice(0, back)].findLast((next) => halves.has(next)) ?? half;
      }
      walks.push(walk);
    }
    return walks;
  }

  /** A walk comes back to a node where a hole touches its outer loop or another hole. */
  private simpleCycles(walk: Cycle): Cycle[] {
    const [cycles, path]: [Cycle[], Cycle] = [[], []];
    const visited = new Map<number, number>();
    for (const half of walk) {
      visited.set(this.origin(half), path.push(half) - 1);
      const start = visited.get(this.origin(half ^ 1));
      if (start === undefined) continue;
      const cycle = path.splice(start);
      for (const done of cycle) visited.delete(this.origin(done));
      cycles.push(cycle);
    }
    return cycles;
  }

  /**
   * Edges often leave a node along the same tangent. They never cross, though, so the order in which they
   * first leave a circle around the node is the true one.
   */
  private inOrderAround(fan: number[]): number[] {
    if (fan.length < 3) return fan;
    const radius = Math.min(...fan.map((half) => this.extent(half))) / 2;
    const exits = fan.map((half) => ({ half, angle: this.exitAngle(half, radius) })).sort((a, b) => a.angle - b.angle);
    const gapBefore = (i: number): number =>
      exits[i].angle - (i > 0 ? exits[i - 1].angle : exits[fan.length - 1].angle - 2 * Math.PI);
    const widest = exits.reduce((best, _, i) => (gapBefore(i) > gapBefore(best) ? i : best), 0);
    for (const exit of exits.slice(0, widest)) exit.angle += 2 * Math.PI;
    exits.sort((a, b) => {
      const apart = a.angle - b.angle;
      if (Math.abs(apart) > Math.min(0.5, (8 * this.graph.tolerance) / radius)) return apart;
      // A short third edge made the circle too small to tell these two apart.
      const wider = Math.min(this.extent(a.half), this.extent(b.half)) / 2;
      return Math.sin(this.exitAngle(a.half, wider) - this.exitAngle(b.half, wider));
    });
    return exits.map(({ half }) => half);
  }

  private extent(half: number): number {
    const arcs = this.arcs(half);
    return arcs.reduce((most, arc) => Math.max(most, distance2(arcStart(arcs[0]), arcEnd(arc))), 0);
  }

  private exitAngle(half: number, radius: number): number {
    const arcs = this.arcs(half);
    const centre = arcStart(arcs[0]);
    const leaving = arcs.find((arc) => distance2(centre, arcEnd(arc)) >= radius) ?? arcs[0];
    let [inside, outside] = [0, 1];
    while (outside - inside > (leaving.length > 6 || leaving !== arcs[0] ? 1e-10 : 1)) {
      const middle = (inside + outside) / 2;
      if (distance2(centre, arcPoint(leaving, middle)) < radius) inside = middle;
      else outside = middle;
    }
    const [x, y] = arcPoint(leaving, outside);
    return Math.atan2(y - centre[1], x - centre[0]);
  }
}
