// Divides a bent opening into flat loops by cutting off ears, as in ear clipping. An ear is a run of sides that lie in
// one plane. It is closed by a chord, or by two chords to the point where its plane meets those of its neighbours.

import { boxDiagonal, boxOfPoints } from '../../math/box';
import { intersectPlane, worldToPlane, type Plane } from '../../math/plane';
import { cross, distance, dot, length, normalize, subtract, type Vec3 } from '../../math/vec3';
import { liesBetween } from './chords';
import { chord, contactsWithWalls, endOf, isStraight, loopArea, pointsOf, startOf, type Side } from './openings';
import { fitPlaneToPolygon } from './planar-faces';

/** The search takes the largest ears first, so a good answer comes early. It stops after fitting planes to this many points. */
const MAX_WORK = 150_000;
/** A corner where three planes meet lies within this many sizes of the opening. Nearly parallel planes meet anywhere. */
const MAX_REACH = 1.5;

interface Division {
  loops: Side[][];
  /** The number of faces, where one that merely carries a face of the shell on counts twice. */
  cost: number;
  area: number;
}

/** The fewest flat loops that together span the opening, and of those the smallest. Nothing if a side is not flat. */
export function flatLoops(opening: Side[], flatness: number): Side[][] | undefined {
  const search = new EarSearch(flatness, boxDiagonal(boxOfPoints(pointsOf(opening).flat())));
  if (!opening.every((side) => search.isFlat([side]))) return undefined;
  search.divide(opening, { loops: [], cost: 0, area: 0 });
  return search.best?.loops;
}

class EarSearch {
  best: Division | undefined;
  private work = 0;

  constructor(
    private readonly flatness: number,
    private readonly size: number,
  ) {}

  isFlat(sides: Side[]): boolean {
    const points = pointsOf(sides);
    this.work += points.length;
    return fitPlaneToPolygon(points).deviation <= this.flatness;
  }

  divide(loop: Side[], done: Division): void {
    if (this.isFlat(loop)) {
      const whole = this.withFace(done, loop);
      if (whole && this.beatsBest(whole.cost, whole.area)) this.best = whole;
      return;
    }
    if (!this.beatsBest(done.cost + 2, done.area)) return;
    for (const [ear, rest] of this.ears(loop)) {
      if (this.work > (this.best ? MAX_WORK : 10 * MAX_WORK)) return;
      const next = this.withFace(done, ear);
      if (next) this.divide(rest, next);
    }
  }

  private beatsBest(cost: number, area: number): boolean {
    return !this.best || cost < this.best.cost || (cost === this.best.cost && area < this.best.area * (1 - 1e-9));
  }

  /** Nothing if the loop bounds no face, or one that lies on the shell. */
  private withFace(done: Division, loop: Side[]): Division | undefined {
    const area = length(loopArea(loop)) / 2;
    if (area <= this.flatness * this.size || crossesItself(loop, this.flatness)) return undefined;
    const contacts = contactsWithWalls(loop);
    if (contacts.includes(1)) return undefined;
    return { loops: [...done.loops, loop], cost: done.cost + (contacts.includes(-1) ? 2 : 1), area: done.area + area };
  }

  /** As many of the first sides as lie in one plane. */
  private flatRun(sides: Side[], backwards = false): Side[] {
    const take = (count: number): Side[] => (backwards ? sides.slice(-count) : sides.slice(0, count));
    let count = 1;
    while (count < sides.length && this.isFlat(take(count + 1))) count++;
    return take(count);
  }

  /** Each ear with what it leaves of the loop. */
  private ears(loop: Side[]): [Side[], Side[]][] {
    const turned = loop.map((_, first) => [...loop.slice(first), ...loop.slice(0, first)]);
    const runs = turned.map((sides) => this.flatRun(sides.slice(0, -1)));
    return runs
      .map((run, first) => ({ run, rest: turned[first].slice(run.length) }))
      .filter(({ run }, first) => runs[(first + loop.length - 1) % loop.length].length <= run.length)
      .sort((a, b) => evidence(b.run) - evidence(a.run))
      .flatMap(({ run, rest }) => {
        const [start, end] = [startOf(run[0]), endOf(run[run.length - 1])];
        if (distance(start, end) <= this.flatness) return [];
        const corner = this.cornerOf(run, this.flatRun(rest), this.flatRun(rest, true));
        const isNew = corner && [start, end].every((point) => distance(point, corner) > 4 * this.flatness);
        return [[start, end], ...(isNew ? [[start, corner, end]] : [])].map((path): [Side[], Side[]] => [
          [...run, ...chordsAlong(path.toReversed())],
          [...rest, ...chordsAlong(path)],
        ]);
      });
  }

  private cornerOf(run: Side[], after: Side[], before: Side[]): Vec3 | undefined {
    const fits = [run, after, before].map((sides) => fitPlaneToPolygon(pointsOf(sides)));
    if (fits.some(({ area }) => area <= this.flatness * this.size)) return undefined;
    const [own, next, last] = fits.map(({ plane }) => plane);
    const [origin, crease] = [endOf(run[run.length - 1]), cross(own.normal, next.normal)];
    if (Math.abs(dot(crease, last.normal)) < 1e-4) return undefined;
    const corner = intersectPlane({ origin, direction: crease }, last);
    return corner && distance(corner, origin) <= MAX_REACH * this.size ? corner : undefined;
  }
}

/** Any two lines that meet share a plane, but a curved side has one of its own. */
const evidence = (run: Side[]): number => run.reduce((sum, side) => sum + (isStraight(side) ? 1 : 3), 0);

const chordsAlong = (path: Vec3[]): Side[] => path.slice(1).map((to, i) => chord(path[i], to));

/** Only straight sides are tested against the rest: curved ones are edges of the shell, which do not cross. */
function crossesItself(loop: Side[], tolerance: number): boolean {
  const normal = normalize(loopArea(loop));
  return loop.filter(isStraight).some((line) => {
    const [origin, end] = line.points;
    const xAxis = normalize(subtract(end, origin));
    const frame: Plane = { origin, xAxis, yAxis: cross(normal, xAxis), normal };
    const span = distance(origin, end);
    return loop.some((side) => {
      if (side === line) return false;
      if ([startOf(side), endOf(side)].some((point) => liesBetween(point, origin, end, tolerance))) return true;
      const clear = side.points.map((point) => worldToPlane(frame, point)).filter(([, y]) => Math.abs(y) > tolerance);
      return clear.slice(1).some(([x, y], i) => {
        const [x0, y0] = clear[i];
        const crossing = x0 + ((x - x0) * y0) / (y0 - y);
        return y * y0 < 0 && crossing > 0 && crossing < span;
      });
    });
  });
}
