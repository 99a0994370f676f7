import { ModelError } from '../errors/model-error';
import { boxOfPoints } from '../math/box';
import { add, distance, packPoints, type Vec3 } from '../math/vec3';
import { immersionOf, sinkTo, waterAt } from './immersion';
import { stabilityOf } from './stability';
import type { Hull, Hydrostatics, Loading } from './types';
import { sectionArea, sectionsOf, underwaterOf } from './underwater';
import { SEA_WATER } from './water-density';

const SECTION_STEPS = 40;
const MAX_PLACES = 40;

const rounded = (value: number): number => Number(value.toPrecision(6));
const lowest = (points: Vec3[]): Vec3 => points.reduce((low, point) => (point[2] < low[2] ? point : low));

function placeText({ origin, size }: Hull, point: Vec3): string {
  const place = add(point, origin).map((x) => (Math.abs(x) < 1e-9 * size ? 0 : rounded(x)));
  return `(${place.join(', ')})`;
}

function transomWarning(hull: Hull, transom: Vec3[], level: number): string {
  const place = lowest(transom);
  const fault = place[2] < level ? 'leaks: it has no transom' : 'has no transom';
  return `The hull ${fault}, and is open down to ${placeText(hull, place)}. It was measured as if closed straight across there.`;
}

function refuseLeaks(hull: Hull, level: number): void {
  const { openings, origin, gap, size } = hull;
  const wet = openings.flat().filter(([, , z]) => z < level - Math.min(gap, 1e-5 * size));
  if (wet.length === 0) return;
  const places = [lowest(wet)];
  for (const point of wet) {
    if (places.length < MAX_PLACES && places.every((place) => distance(place, point) > size / 40)) places.push(point);
  }
  const isCentral = Math.abs(places[0][1] + origin[1]) <= gap;
  const hint = isCentral && Math.abs(origin[1]) > gap ? ' If it is a half hull, have it mirrored in y = 0.' : '';
  throw new ModelError(
    `The hull leaks: it has an open edge under water, lowest at ${placeText(hull, places[0])}.${hint}`,
    places.map((place) => add(place, origin)),
  );
}

/** The water's level above the hull's origin. */
export function levelFor(hull: Hull, { waterline = 0, mass, density = SEA_WATER }: Loading, metres: number): number {
  const { origin, openings, bottom, top } = hull;
  if (mass === undefined) {
    const level = waterline - origin[2];
    if (level <= bottom) {
      throw new ModelError(
        `The hull is clear of the water: its lowest point is at z = ${rounded(bottom + origin[2])}.`,
      );
    }
    refuseLeaks(hull, level);
    return level;
  }
  const rim = openings.length > 0 ? lowest(openings.flat()) : undefined;
  const highest = rim?.[2] ?? top;
  const [volume, capacity] = [mass / density / metres ** 3, immersionOf(hull, waterAt(highest)).volume];
  if (volume > capacity * (1 + 1e-9)) {
    if (capacity < 1e-3 * volume) refuseLeaks(hull, (highest + top) / 2);
    const place = rim && add(rim, origin);
    const cause = rim ? `water gets in at ${placeText(hull, rim)}` : 'it sinks';
    const limit = rounded((mass * capacity) / volume);
    throw new ModelError(`The hull cannot carry ${rounded(mass)} kg: beyond ${limit} kg ${cause}.`, place && [place]);
  }
  return sinkTo(hull, volume, waterAt((bottom + highest) / 2), highest).water.level;
}

export interface Afloat {
  hydrostatics: Hydrostatics;
  /** Pairs of points. */
  waterline: Vec3[];
}

/** Floats a hull upright and on an even keel. `metres` is the length of the model's unit. */
export function floatHull(hull: Hull, loading: Loading, metres: number): Afloat {
  const { origin } = hull;
  const { density = SEA_WATER, gravityHeight } = loading;
  const level = levelFor(hull, loading, metres);
  const [sums, body] = [immersionOf(hull, waterAt(level)), underwaterOf(hull, level)];
  const { volume } = sums;
  if (!(Math.abs(body.volume - volume) < 0.01 * volume)) {
    throw new ModelError('The surfaces do not enclose one volume under water. Look for doubled or crossing faces.');
  }

  const hasWaterplane = body.waterline.length > 0 && sums.area > 0;
  const area = hasWaterplane ? sums.area : 0;
  const plane = hasWaterplane ? boxOfPoints(packPoints(body.waterline)) : body.box;
  const [length, beam] = [0, 1].map((axis) => plane.max[axis] - plane.min[axis]);
  const [middle, draught] = [plane.min[0] + length / 2, level - hull.bottom];
  const ifAfloat = (value: number): number | null => (hasWaterplane ? value : null);

  const sections = sectionsOf(body, body.box.min[0], body.box.max[0], SECTION_STEPS);
  const peak = sections.reduce((best, { area }, i) => (area > sections[best].area ? i : best), 0);
  const nearPeak = sectionsOf(
    body,
    sections[Math.max(peak - 1, 0)].x,
    sections[Math.min(peak + 1, SECTION_STEPS)].x,
    16,
  );
  const midshipArea = sectionArea(body, middle);
  const maxSectionArea = Math.max(midshipArea, sections[peak].area, ...nearPeak.map((section) => section.area));

  const buoyancy: Vec3 = [sums.volumeX / volume, sums.volumeY / volume, level + sums.volumeZ / volume];
  const gravity: Vec3 = [buoyancy[0], buoyancy[1], gravityHeight === undefined ? level : gravityHeight - origin[2]];
  const radius = (first: number, second: number): number => ifAfloat((second - first ** 2 / area) / volume) ?? 0;
  const [transverse, longitudinal] = [radius(sums.areaY, sums.areaYY), radius(sums.areaX, sums.areaXX)];
  const warnings = [...hull.warnings, ...hull.transoms.map((transom) => transomWarning(hull, transom, level))];
  const standIns = underwaterOf({ ...hull, corners: Float64Array.from(packPoints(hull.transoms.flat())) }, level);
  const amidships: [number, number] = [middle - length / 4, middle + length / 4];
  const stability = stabilityOf(hull, { level, volume, gravity, amidships }, (message) => warnings.push(message));

  return {
    hydrostatics: {
      volume,
      wettedArea: body.area - standIns.area,
      waterplaneArea: area,
      centreOfBuoyancy: add(buoyancy, origin),
      centreOfFlotation: hasWaterplane ? add([sums.areaX / area, sums.areaY / area, level], origin) : null,
      centreOfGravity: add(gravity, origin),
      mass: volume * metres ** 3 * density,
      density,
      waterline: loading.mass === undefined ? (loading.waterline ?? 0) : level + origin[2],
      draught,
      waterlineLength: ifAfloat(length) ?? 0,
      waterlineBeam: ifAfloat(beam) ?? 0,
      midshipArea,
      maxSectionArea,
      blockCoefficient: ifAfloat(volume / (length * beam * draught)),
      prismaticCoefficient: ifAfloat(volume / (length * maxSectionArea)),
      midshipCoefficient: ifAfloat(midshipArea / (beam * draught)),
      waterplaneCoefficient: ifAfloat(area / (length * beam)),
      transverseMetacentricRadius: transverse,
      longitudinalMetacentricRadius: longitudinal,
      transverseMetacentricHeight: buoyancy[2] + transverse - gravity[2],
      longitudinalMetacentricHeight: buoyancy[2] + longitudinal - gravity[2],
      sections: sections.map(({ x, area }) => ({ x: x + origin[0], area })),
      ...stability,
      warnings,
    },
    waterline: body.waterline.map(([x, y]) => add([x, y, level], origin)),
  };
}
