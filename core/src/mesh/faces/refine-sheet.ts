import { distance, mean } from '../../math/vec3';
import { grown, nextEdge, previousEdge } from '../triangulation/triangulation';
import { CELL, NORMAL, POSITION, RECORD, U, type FaceSheet } from './face-sheet';
import { shortestForAngle, type Focus } from './targets';

/** The estimates below leave out terms of higher order, so they are held to a little less than the tolerance. */
const TRUST = 0.96;
const MOST_PROBES = 9;
/** A triangle that stands further than about 70 degrees from its surface counts as folded. */
const LEAST_UPRIGHT = 0.35;
const LAST_GENERATION_FOR_FOLDS = 4;
const LAST_GENERATION = 60;

/** Flips and splits the triangles of a sheet until they meet its targets. Constraints are never split. */
export class SheetRefiner {
  /** Per half-edge, the last sag worked out, and the two vertices that it was for. */
  private sags = new Float64Array(0);
  private sagEnds = new Int32Array(0);
  private waiting = new Int8Array(0);
  private limit = NaN;
  private leastCosine = NaN;
  private shortest = NaN;

  constructor(private readonly sheet: FaceSheet) {}

  /** Says whether it finished with no more than `mostTriangles`. */
  refine(mostTriangles: number): boolean {
    const { mesh, outline, targets } = this.sheet;
    this.limit = TRUST * targets.tolerance;
    this.leastCosine = Math.cos(targets.angle) - 1e-12;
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
        if (count > mostTriangles) return false;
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
    const { mesh } = this.sheet;
    const a = mesh.origins[edge];
    const b = mesh.origins[nextEdge(edge)];
    const x = (mesh.xSeenFrom(a, b) + mesh.xSeenFrom(b, a)) / 2;
    const y = (mesh.ySeenFrom(a, b) + mesh.ySeenFrom(b, a)) / 2;
    const vertex = this.addChild(x, y, a, b);
    return vertex >= 0 && mesh.splitEdge(edge, vertex);
  }

  private reserve(): void {
    const capacity = this.sheet.mesh.windings.length;
    if (this.waiting.length >= capacity) return;
    this.sags = grown(this.sags, 3 * capacity);
    this.sagEnds = grown(this.sagEnds, 6 * capacity);
    this.waiting = grown(this.waiting, capacity);
  }

  private addChild(x: number, y: number, first: number, second: number): number {
    const { sheet } = this;
    const generation = Math.max(sheet.generations[first], sheet.generations[second]) + 1;
    if (generation > LAST_GENERATION) return -1;
    const vertex = sheet.addVertex(x, y);
    sheet.generations[vertex] = generation;
    return vertex;
  }

  /** Makes one change to the triangle that begins with this edge, if it needs one. */
  private improve(first: number): void {
    const { origins } = this.sheet.mesh;
    if (this.sheet.targets.focus) this.focusOn(first, this.sheet.targets.focus);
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
    } else if (!this.raiseMiddle(first) && this.isFolded(origins[first], origins[first + 1], origins[first + 2])) {
      this.unfold(first);
    }
  }

  private focusOn(first: number, focus: Focus): void {
    const { mesh, targets } = this.sheet;
    const corners = [0, 1, 2].map((k) => this.sheet.positionOf(mesh.origins[first + k]));
    const center = mean(corners);
    const radius = Math.max(...corners.map((corner) => distance(center, corner)));
    this.limit = TRUST * Math.min(targets.tolerance, focus(center, 1.1 * radius));
  }

  private measureEdge(edge: number): void {
    const { origins, twins, marks } = this.sheet.mesh;
    const { sags, sagEnds } = this;
    const a = origins[edge];
    const b = origins[nextEdge(edge)];
    const twin = twins[edge];
    if (marks[edge] !== 0) {
      // Its ends were chosen for both faces. Whatever it has left over, this face cannot mend.
      sags[edge] = Math.max(-0.9 * this.limit, Math.min(0.9 * this.limit, this.sagBetween(a, b, false)));
    } else if (sagEnds[2 * edge] !== a || sagEnds[2 * edge + 1] !== b) {
      sags[edge] = sags[twin] = this.sagBetween(a, b, true);
      sagEnds[2 * edge] = sagEnds[2 * twin + 1] = a;
      sagEnds[2 * edge + 1] = sagEnds[2 * twin] = b;
    }
  }

  /**
   * The largest height of the surface over the chord. The tangent planes at both ends give it as a cubic, at no
   * cost; a chord over more than one cell is probed as well. One that turns too far counts as beyond the limit.
   */
  private sagBetween(a: number, b: number, mindAngle: boolean): number {
    const { sheet } = this;
    if (sheet.mesh.isPole(a)) sheet.aimPole(a, b, b);
    if (sheet.mesh.isPole(b)) sheet.aimPole(b, a, a);
    const { records } = sheet;
    const p = a * RECORD;
    const q = b * RECORD;
    const x = records[q + POSITION] - records[p + POSITION];
    const y = records[q + POSITION + 1] - records[p + POSITION + 1];
    const z = records[q + POSITION + 2] - records[p + POSITION + 2];
    const riseA = -(records[p + NORMAL] * x + records[p + NORMAL + 1] * y + records[p + NORMAL + 2] * z);
    const riseB = records[q + NORMAL] * x + records[q + NORMAL + 1] * y + records[q + NORMAL + 2] * z;
    const cosine =
      records[p + NORMAL] * records[q + NORMAL] +
      records[p + NORMAL + 1] * records[q + NORMAL + 1] +
      records[p + NORMAL + 2] * records[q + NORMAL + 2];
    const even = Math.abs(riseA + riseB) / 8;
    const odd = Math.abs(riseA - riseB) / 8;
    const peak = odd > 0 ? odd / (even + Math.sqrt(even * even + 3 * odd * odd)) : 0;
    let sag = (1 - peak * peak) * (even + odd * peak) * (1 + (1 - cosine) / 6);
    if (mindAngle && cosine < this.leastCosine && x * x + y * y + z * z > this.shortest * this.shortest) {
      sag = Math.max(sag, (this.sheet.targets.tolerance * (1 - cosine)) / (1 - this.leastCosine));
    }
    const cells = Math.max(
      Math.abs(records[q + CELL] - records[p + CELL]),
      Math.abs(records[q + CELL + 1] - records[p + CELL + 1]),
    );
    if (cells > 1.001 && sag <= this.limit)
      sag = Math.max(sag, this.probe(p, q, Math.min(MOST_PROBES, Math.ceil(cells) | 1)));
    return riseA + riseB < 0 ? -sag : sag;
  }

  private probe(p: number, q: number, count: number): number {
    const { records, outline } = this.sheet;
    const surface = outline.compiled;
    let largest = 0;
    for (let k = 1; k <= count; k++) {
      const t = k / (count + 1);
      const s = 1 - t;
      surface.evaluatePoint(s * records[p + U] + t * records[q + U], s * records[p + U + 1] + t * records[q + U + 1]);
      const x = surface.x - (s * records[p + POSITION] + t * records[q + POSITION]);
      const y = surface.y - (s * records[p + POSITION + 1] + t * records[q + POSITION + 1]);
      const z = surface.z - (s * records[p + POSITION + 2] + t * records[q + POSITION + 2]);
      const nx = s * records[p + NORMAL] + t * records[q + NORMAL];
      const ny = s * records[p + NORMAL + 1] + t * records[q + NORMAL + 1];
      const nz = s * records[p + NORMAL + 2] + t * records[q + NORMAL + 2];
      largest = Math.max(largest, Math.abs(x * nx + y * ny + z * nz) / Math.sqrt(nx * nx + ny * ny + nz * nz + 1e-9));
    }
    return largest;
  }

  /**
   * On a dome the sags of the three sides act as squared lengths, and an acute triangle sags most at its
   * circumcentre. If that is too much, a vertex goes there.
   */
  private raiseMiddle(first: number): boolean {
    const { sags, sheet } = this;
    if (sags[first] * sags[first + 1] <= 0 || sags[first] * sags[first + 2] <= 0) return false;
    const ab = Math.abs(sags[first]);
    const bc = Math.abs(sags[first + 1]);
    const ca = Math.abs(sags[first + 2]);
    const weightA = bc * (ca + ab - bc);
    const weightB = ca * (ab + bc - ca);
    const weightC = ab * (bc + ca - ab);
    const total = weightA + weightB + weightC;
    if (weightA <= 0 || weightB <= 0 || weightC <= 0 || 4 * ab * bc * ca <= this.limit * total) return false;
    const { mesh } = sheet;
    const longest = ab >= bc && ab >= ca ? first : bc >= ca ? first + 1 : first + 2;
    if (mesh.marks[longest] === 0 && Math.min(weightA, weightB, weightC) < 0.15 * total) return this.bisect(longest);
    let x = 0;
    let y = 0;
    for (let k = 0; k < 3; k++) {
      const corner = mesh.origins[first + k];
      const next = mesh.origins[first + ((k + 1) % 3)];
      const last = mesh.origins[first + ((k + 2) % 3)];
      // Halfway to the centroid, or the vertex could lie all but on a constraint.
      const share = ((k === 0 ? weightA : k === 1 ? weightB : weightC) / total + 1 / 3) / 4;
      x += share * (mesh.xSeenFrom(corner, next) + mesh.xSeenFrom(corner, last));
      y += share * (mesh.ySeenFrom(corner, next) + mesh.ySeenFrom(corner, last));
    }
    const vertex = this.addChild(x, y, mesh.origins[longest], mesh.origins[previousEdge(longest)]);
    return vertex >= 0 && mesh.insert(vertex, first / 3);
  }

  /** Takes the other diagonal if all is then well. Such a flip lowers the number of faults, so it cannot cycle. */
  private flipIfBetter(edge: number): boolean {
    const { mesh } = this.sheet;
    if (mesh.marks[edge] !== 0 || !mesh.canFlip(edge)) return false;
    const twin = mesh.twins[edge];
    const left = mesh.origins[previousEdge(edge)];
    const right = mesh.origins[previousEdge(twin)];
    if (Math.abs(this.sagBetween(left, right, true)) > this.limit) return false;
    if (this.isFolded(right, mesh.origins[twin], left) || this.isFolded(left, mesh.origins[edge], right)) return false;
    mesh.flip(edge);
    return true;
  }

  /** Also true of a triangle without area. */
  private isFolded(a: number, b: number, c: number): boolean {
    const { sheet } = this;
    if (sheet.mesh.isPole(a)) sheet.aimPole(a, b, c);
    if (sheet.mesh.isPole(b)) sheet.aimPole(b, c, a);
    if (sheet.mesh.isPole(c)) sheet.aimPole(c, a, b);
    const { records } = sheet;
    const p = a * RECORD;
    const q = b * RECORD;
    const r = c * RECORD;
    const ux = records[q + POSITION] - records[p + POSITION];
    const uy = records[q + POSITION + 1] - records[p + POSITION + 1];
    const uz = records[q + POSITION + 2] - records[p + POSITION + 2];
    const vx = records[r + POSITION] - records[p + POSITION];
    const vy = records[r + POSITION + 1] - records[p + POSITION + 1];
    const vz = records[r + POSITION + 2] - records[p + POSITION + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const along =
      x * (records[p + NORMAL] + records[q + NORMAL] + records[r + NORMAL]) +
      y * (records[p + NORMAL + 1] + records[q + NORMAL + 1] + records[r + NORMAL + 1]) +
      z * (records[p + NORMAL + 2] + records[q + NORMAL + 2] + records[r + NORMAL + 2]);
    if (along <= 1e-8 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz)) return true;
    return along * along < 9 * LEAST_UPRIGHT * LEAST_UPRIGHT * (x * x + y * y + z * z);
  }

  private unfold(first: number): void {
    const { mesh, records, generations, nodes } = this.sheet;
    let longest = -1;
    let longestSquared = this.shortest * this.shortest;
    for (let edge = first; edge < first + 3; edge++) {
      const a = mesh.origins[edge];
      const b = mesh.origins[nextEdge(edge)];
      if (nodes[a] >= 0 && nodes[a] === nodes[b]) return;
      let squared = 0;
      for (let k = POSITION; k < POSITION + 3; k++) squared += (records[a * RECORD + k] - records[b * RECORD + k]) ** 2;
      if (squared <= longestSquared) continue;
      longest = edge;
      longestSquared = squared;
    }
    for (let edge = first; edge < first + 3; edge++) if (this.flipIfBetter(edge)) return;
    for (let edge = first; edge < first + 3; edge++)
      if (generations[mesh.origins[edge]] >= LAST_GENERATION_FOR_FOLDS) return;
    if (longest >= 0 && mesh.marks[longest] === 0) this.bisect(longest);
  }
}
