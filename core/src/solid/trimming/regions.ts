import { ModelError } from '../../errors/model-error';
import type { Vec2 } from '../../shell/region/arc';
import { parameterAt } from '../../spline/basis';
import { addSeam } from './add-seam';
import { turnsTo } from './closed-spline';
import { AXES, onLevel, otherAxis, type Axis, type ParametricSurface } from './parametric-surface';
import { shiftTrim, startVertex, windsRound, type EdgeCuts, type Trim } from './trim';

/** An outer loop, anticlockwise in (u, v), and then its holes. */
export type Region = Trim[][];

/** What lies on the left of the loops, cut open at seams so that every loop closes in (u, v). */
export function regionsOf(surface: ParametricSurface, given: Trim[][], cuts: EdgeCuts): Region[] {
  let { periods } = surface;
  let loops = given;
  const winding = (): Axis | undefined => AXES.find((axis) => loops.some((loop) => windsRound(loop, axis, periods)));
  let axis = winding();
  // With holes alone, the face is the rest of a closed surface.
  if (axis === undefined && loops.reduce((sum, loop) => sum + areaOf(loop), 0) <= 0) {
    axis = AXES.find((each) => surface.periods[each] > 0);
    if (axis === undefined) throw new ModelError('Its loops run against its sense.');
  }
  for (; axis !== undefined; axis = winding()) {
    loops = addSeam(surface, periods, loops, axis, cuts);
    periods = onLevel(axis, 0, periods[otherAxis(axis)]);
  }

  const areas = loops.map(areaOf);
  const regions = loops.filter((_, i) => areas[i] > 0).map((outer): Region => [outer]);
  const polygons = regions.map(([outer]) => polygonOf(outer));
  const isPlain = regions.length === 1 && !periods[0] && !periods[1];
  const nested = (loop: Trim[], index: number): boolean =>
    polygons.some((polygon, other) => other !== index && fractionInside(polygon, loop, [0, 0]) > 0.5);
  if (regions.length === 0 || regions.some(([outer], index) => nested(outer, index))) {
    throw new ModelError('Its loops disagree on where it lies.');
  }
  for (const hole of loops.filter((_, i) => areas[i] <= 0)) {
    if (isPlain) regions[0].push(hole);
    else placeHole(hole, regions, polygons, periods);
  }
  return regions;
}

/** Gives a hole to the region, and the turn of the surface, where most of it lies inside. */
function placeHole(hole: Trim[], regions: Region[], polygons: Vec2[][], periods: Vec2): void {
  let best = { inside: 0, region: regions[0], shift: [0, 0] as Vec2 };
  polygons.forEach((polygon, index) => {
    const [shiftsU, shiftsV] = AXES.map((axis) => {
      const turns = new Set(polygon.map((uv) => turnsTo(hole[0].uvs[0][axis], uv[axis], periods[axis]) + 0));
      return [...turns];
    });
    for (const shift of shiftsU.flatMap((u) => shiftsV.map((v): Vec2 => [u, v]))) {
      const inside = fractionInside(polygon, hole, shift);
      if (inside > best.inside) best = { inside, region: regions[index], shift };
    }
  });
  if (best.inside === 0) throw new ModelError('One of its holes lies outside it.', [startVertex(hole[0]).point]);
  best.region.push(hole.map((trim) => shiftTrim(trim, best.shift)));
}

const polygonOf = (loop: Trim[]): Vec2[] => loop.flatMap(({ uvs, reversed }) => (reversed ? uvs.toReversed() : uvs));

function fractionInside(polygon: Vec2[], loop: Trim[], shift: Vec2): number {
  const all = polygonOf(loop);
  const samples = all.filter((_, i) => i % Math.ceil(all.length / 9) === 0);
  const inside = samples.filter((sample) => {
    const [x, y] = [sample[0] + shift[0], sample[1] + shift[1]];
    let odd = false;
    for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
      const [a, b] = [polygon[j], polygon[i]];
      if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) odd = !odd;
    }
    return odd;
  });
  return inside.length / samples.length;
}

/** The signed area in (u, v). A loop so thin that its samples might give the wrong sign gets more of them. */
export function areaOf(loop: Trim[]): number {
  const polygon = polygonOf(loop);
  const area = shoelace(polygon);
  let bulges = 0;
  for (const { uvs } of loop)
    for (let i = 2; i < uvs.length; i++) bulges += Math.abs(shoelace(uvs.slice(i - 2, i + 1)));
  if (Math.abs(area) > bulges) return area;
  const finer = loop.map((trim) => ({
    ...trim,
    uvs: trim.ts.flatMap((t, i) =>
      i === 0
        ? [trim.uvs[0]]
        : Array.from({ length: 32 }, (_, k) => trim.at(parameterAt([trim.ts[i - 1], t], (k + 1) / 32))),
    ),
  }));
  return shoelace(polygonOf(finer));
}

function shoelace(polygon: Vec2[]): number {
  const [x, y] = polygon[0];
  let sum = 0;
  for (let i = 2; i < polygon.length; i++) {
    sum += (polygon[i - 1][0] - x) * (polygon[i][1] - y) - (polygon[i][0] - x) * (polygon[i - 1][1] - y);
  }
  return sum / 2;
}
