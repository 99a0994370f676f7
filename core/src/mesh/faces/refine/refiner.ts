import { distance, mean } from '../../../math/vec3';
import { FIXED, grown, nextEdge, previousEdge } from '../../triangulation/triangulation';
import { isCollapsed } from './doubled-edges';
import type { FaceTriangulation } from '../face-triangulation';
import { DeviationGauge } from './deviation-gauge';
import { nodePair } from '../edges/shell-edges';
import { shortestForAngle, type Focus } from '../targets';

/** The estimates below leave out terms of higher order, so they are held to a little less than the tolerance. */
const TRUST = 0.9;

const LAST_GENERATION_FOR_FOLDS = 4;
const LAST_GENERATION = 60;

/** Flips and splits the triangles of a triangulation until they meet its targets. Constraints are never split. */
export class Refiner {
  /** Segments of the boundary, as pairs of nodes, that kept a triangle from meeting the targets. */
  readonly tooCoarse = new Set<number>();
  /** Per half-edge, the last sag worked out, and the two vertices that it was for. */
  private sags = new Float64Array(0);
  private sagEnds = new Int32Array(0);
  private waiting = new Int8Array(0);
  private limit = NaN;
  private minCosine = NaN;
  private shortest = NaN;

  private readonly gauge: DeviationGauge;

  constructor(private readonly triangulation: FaceTriangulation) {
    this.gauge = new DeviationGauge(triangulation);
  }

  /** Says whether it finished with no more than `maxTriangles`. */
  refine(maxTriangles: number): boolean {
    const { mesh, outline, targets } = this.triangulation;
    this.limit = TRUST * targets.tolerance;
    this.minCosine = Math.cos(targets.angle) - 1e-12;
    this.shortest = shortestForAngle(outline, targets);
    this.reserve();
    this.sagEnds.fill(0, 0, 6 * mesh.triangleCount);
    this.waiting.fill(1, 0, mesh.triangleCount);
    const touched: number[] = (mesh.touched = []);
    let round: number[] = [];
    for (let triangle = 0; triangle < mesh.triangleCount; triangle++) round.push(triangle);
    while (round.length > 0) {
      const next: number[] = [];
      for (const triangle of round) {
        this.waiting[triangle] = 0;
        if (mesh.windings[triangle] <= 0) continue;
        const count = mesh.triangleCount;
        this.improve(3 * triangle);
        if (touched.length === 0) continue;
        if (count > maxTriangles) return false;
        this.reserve();
        this.sagEnds.fill(0, 6 * count, 6 * mesh.triangleCount);
        this.waiting.fill(0, count, mesh.triangleCount);
        while (touched.length > 0) {
          const changed = touched.pop() as number;
          if (!this.waiting[changed]) next.push(changed);
          this.waiting[changed] = 1;
        }
      }
      round = next;
    }
    mesh.touched = undefined;
    return true;
  }

  /** Splits a free edge in the middle. */
  bisect(edge: number): boolean {
    const { mesh } = this.triangulation;
    if (mesh.marks[edge] !== 0) return false;
    const a = mesh.origins[edge];
    const b = mesh.origins[nextEdge(edge)];
    const x = (mesh.xSeenFrom(a, b) + mesh.xSeenFrom(b, a)) / 2;
    const y = (mesh.ySeenFrom(a, b) + mesh.ySeenFrom(b, a)) / 2;
    const vertex = this.addChild(x, y, [a, b]);
    return vertex >= 0 && mesh.splitEdge(edge, vertex);
  }

  private reserve(): void {
    const capacity = this.triangulation.mesh.windings.length;
    if (this.waiting.length >= capacity) return;
    this.sags = grown(this.sags, 3 * capacity);
    this.sagEnds = grown(this.sagEnds, 6 * capacity);
    this.waiting = grown(this.waiting, capacity);
  }

  private addChild(x: number, y: number, parents: number[]): number {
    const { triangulation } = this;
    const generation = Math.max(...parents.map((parent) => triangulation.generations[parent])) + 1;
    if (generation > LAST_GENERATION) return -1;
    const vertex = triangulation.addVertex(x, y);
    triangulation.generations[vertex] = generation;
    const nearest = Math.min(...parents.map((parent) => this.gauge.distanceSquared(parent, vertex)));
    return nearest > (shortestForAngle(triangulation.outline, triangulation.targets) / 100) ** 2 ? vertex : -1;
  }

  /** Makes one change to the triangle that begins with this edge, if it needs one. */
  private improve(first: number): void {
    const { origins } = this.triangulation.mesh;
    if (this.triangulation.targets.focus) this.focusOn(first, this.triangulation.targets.focus);
    let worst = -1;
    let worstSag = this.limit;
    for (let edge = first; edge < first + 3; edge++) {
      this.measureEdge(edge);
      const sag = Math.abs(this.sags[edge]);
      if (sag <= worstSag) continue;
      worst = edge;
      worstSag = sag;
    }
    if (worst >= 0) {
      if (!this.flipIfBetter(worst)) this.bisect(worst);
    } else if (
      !this.raiseMiddle(first) &&
      this.gauge.isFolded(origins[first], origins[first + 1], origins[first + 2])
    ) {
      this.unfold(first);
    }
  }

  private focusOn(first: number, focus: Focus): void {
    const { mesh, targets } = this.triangulation;
    const corners = [0, 1, 2].map((k) => this.triangulation.positionOf(mesh.origins[first + k]));
    const center = mean(corners);
    const radius = Math.max(...corners.map((corner) => distance(center, corner)));
    this.limit = TRUST * Math.min(targets.tolerance, focus(center, 1.1 * radius));
  }

  private measureEdge(edge: number): void {
    const { origins, twins, marks } = this.triangulation.mesh;
    const { sags, sagEnds } = this;
    const a = origins[edge];
    const b = origins[nextEdge(edge)];
    const twin = twins[edge];
    if (marks[edge] !== 0) {
      const sag = this.gauge.sagBetween(a, b, this.limit);
      if (Math.abs(sag) >= this.limit) this.complainOf(edge);
      // Only a new sample can mend it, so its triangles must not try to.
      sags[edge] = Math.max(-this.limit, Math.min(this.limit, sag));
    } else if (sagEnds[2 * edge] !== a || sagEnds[2 * edge + 1] !== b) {
      sags[edge] = sags[twin] = this.freeSag(a, b);
      sagEnds[2 * edge] = sagEnds[2 * twin + 1] = a;
      sagEnds[2 * edge + 1] = sagEnds[2 * twin] = b;
    }
  }

  /** A free edge that turns too far counts as beyond the limit. */
  private freeSag(a: number, b: number): number {
    const { gauge, minCosine } = this;
    const sag = gauge.sagBetween(a, b, this.limit);
    if (gauge.cosine >= minCosine || gauge.lengthSquared <= this.shortest * this.shortest) return sag;
    return Math.max(Math.abs(sag), (this.triangulation.targets.tolerance * (1 - gauge.cosine)) / (1 - minCosine));
  }

  /**
   * On a dome the sags of the three sides act as squared lengths, and an acute triangle sags most at its
   * circumcentre. A triangle too large for that reasoning is sampled. Says whether a vertex was added.
   */
  private raiseMiddle(first: number): boolean {
    const { sags, gauge, limit } = this;
    const { mesh } = this.triangulation;
    const ab = Math.abs(sags[first]);
    const bc = Math.abs(sags[first + 1]);
    const ca = Math.abs(sags[first + 2]);
    const weightA = bc * (ca + ab - bc);
    const weightB = ca * (ab + bc - ca);
    const weightC = ab * (bc + ca - ab);
    const total = weightA + weightB + weightC;
    const isDome = sags[first] * sags[first + 1] > 0 && sags[first] * sags[first + 2] > 0;
    const peaksInside = isDome && weightA > 0 && weightB > 0 && weightC > 0;
    // Halfway to the centroid, or a new vertex could lie all but on a constraint.
    const fractionB = peaksInside ? (weightB / total + 1 / 3) / 2 : 1 / 3;
    const fractionC = peaksInside ? (weightC / total + 1 / 3) / 2 : 1 / 3;
    // Vertices would crowd towards a coarse constraint without ever making up for it.
    if (Math.max(ab, bc, ca) >= limit) return false;
    if (!peaksInside || 4 * ab * bc * ca <= limit * total) {
      const a = mesh.origins[first];
      const b = mesh.origins[first + 1];
      const c = mesh.origins[first + 2];
      gauge.aimPoles(a, b, c);
      if (!gauge.isLong(a, b, limit) && !gauge.isLong(b, c, limit) && !gauge.isLong(c, a, limit)) return false;
      if (gauge.heightAt(a, b, c, fractionB, fractionC) <= limit) return false;
    }
    const longest = ab >= bc && ab >= ca ? first : bc >= ca ? first + 1 : first + 2;
    const isFarInside = peaksInside && Math.min(weightA, weightB, weightC) > 0.15 * total;
    return mesh.marks[longest] === 0 && !isFarInside
      ? this.bisect(longest)
      : this.insertInside(first, fractionB, fractionC);
  }

  private insertInside(first: number, fractionB: number, fractionC: number): boolean {
    const { mesh } = this.triangulation;
    const corners = [0, 1, 2].map((k) => mesh.origins[first + k]);
    let x = 0;
    let y = 0;
    [1 - fractionB - fractionC, fractionB, fractionC].forEach((fraction, k) => {
      const [corner, next, last] = [corners[k], corners[(k + 1) % 3], corners[(k + 2) % 3]];
      x += (fraction * (mesh.xSeenFrom(corner, next) + mesh.xSeenFrom(corner, last))) / 2;
      y += (fraction * (mesh.ySeenFrom(corner, next) + mesh.ySeenFrom(corner, last))) / 2;
    });

    const vertex = this.addChild(x, y, corners);
    return vertex >= 0 && mesh.insert(vertex, first / 3);
  }

  /** Takes the other diagonal if all is then well. Such a flip lowers the number of faults, so it cannot cycle. */
  private flipIfBetter(edge: number): boolean {
    const { gauge } = this;
    const { mesh } = this.triangulation;
    if (mesh.marks[edge] !== 0 || !mesh.canFlip(edge)) return false;
    const twin = mesh.twins[edge];
    const left = mesh.origins[previousEdge(edge)];
    const right = mesh.origins[previousEdge(twin)];
    if (Math.abs(this.freeSag(left, right)) > this.limit) return false;
    if (gauge.isFolded(right, mesh.origins[twin], left) || gauge.isFolded(left, mesh.origins[edge], right))
      return false;
    mesh.flip(edge);
    return true;
  }

  private unfold(first: number): void {
    const { mesh, generations } = this.triangulation;
    if (isCollapsed(this.triangulation, first)) return;
    let longest = -1;
    let longestSquared = this.shortest * this.shortest;
    let generation = 0;
    for (let edge = first; edge < first + 3; edge++) {
      if (this.flipIfBetter(edge)) return;
      generation = Math.max(generation, generations[mesh.origins[edge]]);
      const squared = this.gauge.distanceSquared(mesh.origins[edge], mesh.origins[nextEdge(edge)]);
      if (squared <= longestSquared) continue;
      longest = edge;
      longestSquared = squared;
    }
    if (longest < 0) return;
    if (mesh.marks[longest] !== 0) this.complainOf(longest);
    else if (generation < LAST_GENERATION_FOR_FOLDS || this.bowsTooFar(longest)) this.bisect(longest);
  }

  /** A fold that reaches less far than the tolerance may stay. */
  private bowsTooFar(edge: number): boolean {
    const { origins } = this.triangulation.mesh;
    return this.gauge.bowBetween(origins[edge], origins[nextEdge(edge)]) > this.limit;
  }

  private complainOf(edge: number): void {
    const { mesh, nodes } = this.triangulation;
    if (mesh.marks[edge] !== FIXED)
      this.tooCoarse.add(nodePair(nodes[mesh.origins[edge]], nodes[mesh.origins[nextEdge(edge)]]));
  }
}
