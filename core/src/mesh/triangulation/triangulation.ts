import { orient2d } from 'robust-predicates';

export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** Vertices 0 to 3 are the corners of a frame around everything else. */
export const FRAME_VERTICES = 4;

/** The mark of a constraint that bounds nothing. One with the region on its left has 1 more, and its twin 1 less. */
export const FIXED = 64;

/**
 * A pole is a whole side of the unit square that is one point in space. It is put this far beyond its side, so
 * that every edge to it runs straight at the side and no triangle collapses.
 */
export const POLE_DISTANCE = 1e4;

export function grown<Values extends Float64Array | Int32Array | Int8Array>(values: Values, length: number): Values {
  const larger = new (values.constructor as new (length: number) => Values)(length);
  larger.set(values);
  return larger;
}

/**
 * A triangulation of the plane around the unit square, as half-edges: triangle t owns edges 3t to 3t + 2,
 * anticlockwise. Exact orientation tests keep it valid. Which diagonal a quadrilateral gets follows Delaunay's
 * rule in the metric of its corners, so triangles stretch where the surface allows.
 */
export class Triangulation {
  vertexCount = 0;
  x = new Float64Array(64);
  y = new Float64Array(64);
  /** Per vertex, the xx, xy and yy of a quadratic form. */
  metrics = new Float64Array(3 * 64);
  /** Per vertex, an edge that starts there. */
  leaving = new Int32Array(64);

  triangleCount = 0;
  origins = new Int32Array(6 * 64);
  twins = new Int32Array(6 * 64);
  /** Per edge: 0, or `FIXED` plus the rise in winding number from its right to its left. */
  marks = new Int8Array(6 * 64);
  /** Per triangle. Those above 0 are in the region. */
  windings = new Int8Array(2 * 64);
  /** While this is set, it collects the triangles that are made or changed. */
  touched: number[] | undefined;

  private hasPoles = false;
  private readonly suspects: number[] = [];

  reset(hasPoles: boolean): void {
    this.hasPoles = hasPoles;
    this.touched = undefined;
    this.vertexCount = 0;
    const extent = hasPoles ? 4 * POLE_DISTANCE : 16;
    for (let corner = 0; corner < FRAME_VERTICES; corner++) {
      this.addVertex(corner === 1 || corner === 2 ? extent : -extent, corner < 2 ? -extent : extent);
    }
    this.triangleCount = 2;
    this.origins.set([0, 1, 2, 0, 2, 3]);
    this.twins.set([-1, -1, 3, 2, -1, -1]);
    this.marks.set([FIXED, FIXED, 0, 0, FIXED, FIXED]);
    this.leaving.set([0, 1, 2, 5]);
    this.windings[0] = this.windings[1] = 0;
  }

  /** The vertex is in no triangle until it is inserted. */
  addVertex(x: number, y: number): number {
    const vertex = this.vertexCount++;
    if (vertex === this.x.length) this.grow(2 * vertex);
    this.x[vertex] = x;
    this.y[vertex] = y;
    this.metrics[3 * vertex] = this.metrics[3 * vertex + 1] = this.metrics[3 * vertex + 2] = 0;
    this.leaving[vertex] = -1;
    return vertex;
  }

  isPole(vertex: number): boolean {
    return this.hasPoles && vertex >= FRAME_VERTICES && Math.abs(this.x[vertex]) + Math.abs(this.y[vertex]) > 100;
  }

  /** Where a vertex is as seen from another: a pole is at the nearest point of its side. */
  xSeenFrom(vertex: number, other: number): number {
    if (!this.isPole(vertex)) return this.x[vertex];
    return Math.max(0, Math.min(1, this.x[Math.abs(this.x[vertex]) > 100 ? vertex : other]));
  }

  ySeenFrom(vertex: number, other: number): number {
    if (!this.isPole(vertex)) return this.y[vertex];
    return Math.max(0, Math.min(1, this.y[Math.abs(this.y[vertex]) > 100 ? vertex : other]));
  }

  /** Positive if c lies to the left of a → b, and exactly 0 only if it is on that line. */
  side(a: number, b: number, c: number): number {
    const { x, y } = this;
    const left = (x[b] - x[a]) * (y[c] - y[a]);
    const right = (y[b] - y[a]) * (x[c] - x[a]);
    if (Math.abs(left - right) > 1e-15 * Math.abs(left + right)) return left - right;
    return -orient2d(x[a], y[a], x[b], y[b], x[c], y[c]);
  }

  /** The triangle that holds a vertex not yet inserted, found by walking from one near `neighbour`. */
  locate(vertex: number, neighbour: number): number {
    const { origins, twins } = this;
    let edge = this.leaving[neighbour];
    if (this.side(origins[edge], origins[nextEdge(edge)], vertex) < 0) edge = twins[edge];
    // A walk that always tried the same side first could circle for ever, as the triangles are not Euclidean Delaunay.
    for (let coin = vertex; ;) {
      coin = (Math.imul(coin, 1664525) + 1013904223) | 0;
      const first = coin < 0 ? nextEdge(edge) : previousEdge(edge);
      const second = coin < 0 ? previousEdge(edge) : nextEdge(edge);
      if (this.side(origins[first], origins[nextEdge(first)], vertex) < 0) edge = twins[first];
      else if (this.side(origins[second], origins[nextEdge(second)], vertex) < 0) edge = twins[second];
      else return triangleOf(edge);
    }
  }

  /** The corner of the triangle that is at the vertex's place, to within rounding; else -1. */
  cornerAt(triangle: number, vertex: number, tolerance = 1e-10): number {
    const { x, y, origins } = this;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const corner = origins[edge];
      if (Math.abs(x[corner] - x[vertex]) + Math.abs(y[corner] - y[vertex]) < tolerance) return corner;
    }
    return -1;
  }

  /** Inserts a vertex that lies in the triangle or on its border. Refuses one on a constraint or outside. */
  insert(vertex: number, triangle: number): boolean {
    const { origins } = this;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (this.side(origins[edge], origins[nextEdge(edge)], vertex) > 0) continue;
      return this.marks[edge] === 0 && this.splitEdge(edge, vertex);
    }
    const added = this.splitTriangle(3 * triangle, vertex);
    this.suspects.push(3 * triangle, added, added + 3);
    this.restoreDelaunay();
    return true;
  }

  /** Inserts a vertex on or near an edge, which becomes two of the same mark. Refuses if a triangle would turn over. */
  splitEdge(edge: number, vertex: number): boolean {
    const { origins, twins, marks, windings } = this;
    const twin = twins[edge];
    const from = origins[edge];
    const to = origins[twin];
    const left = origins[previousEdge(edge)];
    const right = origins[previousEdge(twin)];
    if (this.side(to, left, vertex) <= 0 || this.side(left, from, vertex) <= 0) return false;
    if (this.side(from, right, vertex) <= 0 || this.side(right, to, vertex) <= 0) return false;
    const mark = marks[edge];
    const twinMark = marks[twin];
    const added = this.splitTriangle(edge, vertex);
    this.flip(edge);
    windings[triangleOf(edge)] = windings[triangleOf(twin)];
    marks[twins[nextEdge(edge)]] = marks[twins[twin]] = mark;
    marks[nextEdge(edge)] = marks[twin] = twinMark;
    this.suspects.push(edge, nextEdge(twin), added, added + 3);
    this.restoreDelaunay();
    return true;
  }

  /** Whether the two triangles at a free edge form a strictly convex quadrilateral. */
  canFlip(edge: number): boolean {
    const { origins } = this;
    const twin = this.twins[edge];
    const left = origins[previousEdge(edge)];
    const right = origins[previousEdge(twin)];
    return this.side(right, origins[twin], left) > 0 && this.side(left, origins[edge], right) > 0;
  }

  /** Afterwards the new diagonal is the edge before `edge`, from the old left apex to the old right one. */
  flip(edge: number): void {
    const { origins, leaving } = this;
    const twin = this.twins[edge];
    const before = previousEdge(edge);
    const twinBefore = previousEdge(twin);
    leaving[origins[edge]] = nextEdge(twin);
    leaving[origins[twin]] = nextEdge(edge);
    leaving[origins[before]] = before;
    leaving[origins[twinBefore]] = twinBefore;
    origins[edge] = origins[twinBefore];
    origins[twin] = origins[before];
    this.takeOver(edge, twinBefore);
    this.takeOver(twin, before);
    this.pairUp(before, twinBefore);
    this.touched?.push(triangleOf(edge), triangleOf(twin));
  }

  /** Flips edges until all follow Delaunay's rule. Where the metric varies that may never be, so the sweeps are few. */
  relax(): void {
    for (let sweep = 0, flips = 1; sweep < 12 && flips > 0; sweep++) {
      flips = 0;
      for (let edge = 0; edge < 3 * this.triangleCount; edge++) {
        if (this.twins[edge] < edge || this.windings[triangleOf(edge)] <= 0 || !this.shouldFlip(edge)) continue;
        this.suspects.push(edge);
        this.restoreDelaunay();
        flips++;
      }
    }
  }

  /** Each flip gives the new vertex one more neighbour, so this ends whatever the metric. */
  private restoreDelaunay(): void {
    const { suspects } = this;
    while (suspects.length > 0) {
      const edge = suspects.pop() as number;
      if (!this.shouldFlip(edge)) continue;
      suspects.push(edge, nextEdge(this.twins[edge]));
      this.flip(edge);
    }
  }

  /** The two angles opposite the edge add up to more than a half turn. */
  private shouldFlip(edge: number): boolean {
    if (this.marks[edge] !== 0) return false;
    const { origins, metrics, x, y } = this;
    const twin = this.twins[edge];
    const a = origins[edge];
    const b = origins[twin];
    const c = origins[previousEdge(edge)];
    const d = origins[previousEdge(twin)];
    const xx = metrics[3 * a] + metrics[3 * b] + metrics[3 * c] + metrics[3 * d];
    const xy = metrics[3 * a + 1] + metrics[3 * b + 1] + metrics[3 * c + 1] + metrics[3 * d + 1];
    const yy = metrics[3 * a + 2] + metrics[3 * b + 2] + metrics[3 * c + 2] + metrics[3 * d + 2];
    const plain = !this.hasPoles;
    const ax = plain ? x[a] : this.xSeenFrom(a, b);
    const ay = plain ? y[a] : this.ySeenFrom(a, b);
    const bx = (plain ? x[b] : this.xSeenFrom(b, a)) - ax;
    const by = (plain ? y[b] : this.ySeenFrom(b, a)) - ay;
    const cx = (plain ? x[c] : this.xSeenFrom(c, d)) - ax;
    const cy = (plain ? y[c] : this.ySeenFrom(c, d)) - ay;
    const dx = (plain ? x[d] : this.xSeenFrom(d, c)) - ax;
    const dy = (plain ? y[d] : this.ySeenFrom(d, c)) - ay;
    const sineC = bx * cy - by * cx;
    const sineD = dx * by - dy * bx;
    const cosineC = (xx * cx + xy * cy) * (cx - bx) + (xy * cx + yy * cy) * (cy - by);
    const cosineD = (xx * dx + xy * dy) * (dx - bx) + (xy * dx + yy * dy) * (dy - by);
    const sineOfSum = sineC * cosineD + cosineC * sineD;
    if (!(sineOfSum < 0)) return false;
    const edgeSquared = (xx * bx + 2 * xy * by) * bx + yy * by * by;
    return sineOfSum < -1e-9 * edgeSquared * (sineC + sineD) && this.canFlip(edge);
  }

  /** `edge` keeps its place, now facing the vertex. The other two sides move to the returned edge and the third after it. */
  private splitTriangle(edge: number, vertex: number): number {
    const { origins, leaving, windings } = this;
    const next = nextEdge(edge);
    const previous = previousEdge(edge);
    const added = 3 * this.triangleCount;
    const triangle = triangleOf(edge);
    windings[this.triangleCount] = windings[this.triangleCount + 1] = windings[triangle];
    this.touched?.push(triangle, this.triangleCount, this.triangleCount + 1);
    this.triangleCount += 2;
    origins[added] = origins[next];
    origins[added + 1] = origins[added + 3] = origins[previous];
    origins[added + 4] = origins[edge];
    leaving[origins[previous]] = added + 3;
    origins[previous] = origins[added + 2] = origins[added + 5] = vertex;
    leaving[vertex] = previous;
    this.takeOver(added, next);
    this.takeOver(added + 3, previous);
    this.pairUp(next, added + 2);
    this.pairUp(added + 1, added + 5);
    this.pairUp(added + 4, previous);
    return added;
  }

  private takeOver(edge: number, former: number): void {
    const twin = this.twins[former];
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
    this.marks[edge] = this.marks[former];
  }

  private pairUp(edge: number, twin: number): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
    this.marks[edge] = this.marks[twin] = 0;
  }

  /** Every vertex adds two triangles, so growing with the vertices keeps room for them. */
  private grow(capacity: number): void {
    this.x = grown(this.x, capacity);
    this.y = grown(this.y, capacity);
    this.metrics = grown(this.metrics, 3 * capacity);
    this.leaving = grown(this.leaving, capacity);
    this.origins = grown(this.origins, 6 * capacity);
    this.twins = grown(this.twins, 6 * capacity);
    this.marks = grown(this.marks, 6 * capacity);
    this.windings = grown(this.windings, 2 * capacity);
  }
}
