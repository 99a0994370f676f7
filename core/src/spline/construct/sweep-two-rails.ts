import { ModelError } from '../../errors/model-error';
import { transformPoint, type Affine } from '../../math/affine';
import { invert } from '../../math/affine-algebra';
import { add, addScaled, cross, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { isStraight } from '../curve/features';
import { rulerOf } from '../curve/ruler';
import { mapCurvePoints } from '../curve/shape';
import { evenBreaks } from '../knots/knot-vector';
import { closestPointOnSurface } from '../surface/closest-point';
import type { NurbsCurve } from '../types';
import { carryProfile, type Leg } from './carry-profile';
import { pairRails, type RailStretch } from './pair-rails';
import { isPoint, lengthSamples, normalOf } from './sections/outline';
import type { SeamChoice } from './sections/pair-sections';
import { cutStrips } from './sections/strips';
import { morphProfiles, pairStations, type Station, type Swept } from './sweep-sections';
import type { BuiltPatches } from './types';

export interface TwoRailOptions {
  keepHeight?: boolean;
  /** One for each profile. */
  choices?: SeamChoice[];
}

/** From a profile's coordinates to the world: x spans the gap, y heads along the rails and z is the height. */
type MapAt = (fraction: number) => Affine;

interface Layout {
  stretches: RailStretch[];
  maps: MapAt[];
  closed: boolean;
  /** In their own coordinates, in which the rails are 1 apart. */
  stations: Station[];
}

/** On a curved stretch, a corner is felt for this many widths. */
const CORNER_REACH = 3;

/** The height goes by the width square to the rails, so that a section that stands askew is no taller for it. */
function plainMap({ pieces, timings }: RailStretch, keepHeight: boolean): MapAt {
  const size = Math.max(...pieces.map((piece) => rulerOf(piece).length));
  const jetAt = (fraction: number): { from: Vec3; gap: Vec3; heading: Vec3 } => {
    const [left, right] = pieces.map((piece, i) => {
      const t = rulerOf(piece).parameterAt(timings[i](fraction));
      const tangent: Vec3 = isPoint(piece) ? [0, 0, 0] : curveTangent(piece, t, fraction < 1 ? 'after' : 'before');
      return { point: curvePoint(piece, t), tangent };
    });
    return { from: left.point, gap: subtract(right.point, left.point), heading: add(left.tangent, right.tangent) };
  };
  return (fraction) => {
    const { from, gap, heading } = jetAt(fraction);
    // Where the rails meet, the directions are those of a moment before.
    const meets = length(gap) <= 1e-7 * size;
    const near = meets ? jetAt(fraction + (fraction < 0.5 ? 1e-4 : -1e-4)) : { gap, heading };
    const up = cross(near.gap, normalize(near.heading));
    const width = meets ? 0 : length(up);
    return {
      offset: from,
      x: meets ? [0, 0, 0] : gap,
      y: scale(normalize(near.heading), width),
      z: scale(normalize(up), keepHeight ? 1 : width),
    };
  };
}

/** Where the heights of two stretches meet at a corner: on the plane that halves it. */
function mitred(a: Vec3, b: Vec3): Vec3 {
  const [p, q] = [normalize(a), normalize(b)];
  return scale(add(p, q), (length(a) + length(b)) / 2 / Math.max(0.1, 1 + dot(p, q)));
}

/** The maps, bent near each corner so that they agree there. */
function joinedMaps(stretches: RailStretch[], closed: boolean, keepHeight: boolean): MapAt[] {
  const plain = stretches.map((stretch) => plainMap(stretch, keepHeight));
  return plain.map((mapAt, i) => {
    const changes = [0, 1].map((end) => {
      const index = i + 2 * end - 1;
      const [own, other] = [mapAt(end), plain[closed ? (index + plain.length) % plain.length : index]?.(1 - end)];
      const none: Vec3 = [0, 0, 0];
      if (!other) return { y: none, z: none, reach: 1 };
      const { pieces } = stretches[i];
      const reach = (CORNER_REACH * length(own.x)) / Math.max(...pieces.map((piece) => rulerOf(piece).length));
      return { y: scale(subtract(other.y, own.y), 0.5), z: subtract(mitred(own.z, other.z), own.z), reach };
    });
    const isLinear = stretches[i].pieces.every(isStraight);
    return (fraction) =>
      changes.reduce((map, { y, z, reach }, end) => {
        const away = Math.abs(fraction - end);
        const share = isLinear ? 1 - away : Math.max(0, 1 - away / Math.min(1, reach || 1)) ** 3;
        return { ...map, y: addScaled(map.y, y, share), z: addScaled(map.z, z, share) };
      }, mapAt(fraction));
  });
}

export function layOutTwoRails(
  rails: NurbsCurve[],
  profiles: readonly NurbsCurve[],
  { keepHeight = false }: TwoRailOptions,
  tolerance: number,
): Layout {
  const { stretches, closed, stations } = pairRails(rails, profiles, tolerance);
  const maps = joinedMaps(stretches, closed, keepHeight);
  const local = stations.map(({ profile, at, index }) => {
    const i = Math.max(
      0,
      stretches.findLastIndex(({ from }) => from <= at),
    );
    const map = maps[i]((at - stretches[i].from) / (stretches[i].to - stretches[i].from));
    if (length(map.x) <= tolerance)
      throw new ModelError('The rails meet at a profile. Put the profile where they are apart.', [map.offset]);
    if (length(cross(map.x, normalize(map.y))) <= tolerance)
      throw new ModelError('The profile runs along the rails. Put it across them.', [map.offset]);
    const normal = isCurveClosed(profile) && normalOf(profile);
    if (normal && Math.abs(dot(normal, normalize(map.y))) < 0.01) {
      throw new ModelError(
        'The rails run in the plane of the profile, which gives no volume. Turn the profile across them.',
        [map.offset],
      );
    }
    const inverse = invert(map);
    return { at, index, profile: mapCurvePoints(profile, (point) => transformPoint(inverse, point)) };
  });
  return { stretches, maps, closed, stations: local };
}

/** How far the rails lie from the surface. Profiles that overhang the rails unevenly carry it off them. */
function distanceToRails(stretches: RailStretch[], { patches }: BuiltPatches): number {
  const surfaces = patches.flat().flatMap((patch) => patch ?? []);
  const points = stretches.flatMap(({ pieces }) => pieces.flatMap((piece) => lengthSamples(piece, 5)));
  return Math.max(
    ...points.map((point) => Math.min(...surfaces.map((each) => closestPointOnSurface(each, point).distance))),
  );
}

/**
 * Sweeps profiles that touch both rails, stretching them to span the gap. Their height grows with their width
 * unless `keepHeight`. One profile covers all of the rails; several cover the part between them.
 */
export function sweepTwoRails(
  rails: [NurbsCurve, NurbsCurve],
  profiles: readonly NurbsCurve[],
  options: TwoRailOptions,
  tolerance: number,
): Swept {
  const { stretches, maps, closed, stations } = layOutTwoRails(rails, profiles, options, tolerance);
  const widths = maps.flatMap((mapAt) => evenBreaks(8).map((fraction) => length(mapAt(fraction).x)));
  const largest = Math.max(options.keepHeight ? 1 : 0, ...widths);
  const pairing = pairStations(stations, options.choices ?? [], tolerance / largest);
  const strips = cutStrips(pairing, tolerance / 4 / largest);
  const legs = stretches.map(({ pieces, from, to }, i): Leg => ({
    guide: pieces.find((piece) => !isPoint(piece) && !isStraight(piece)) ?? pieces[isPoint(pieces[0]) ? 1 : 0],
    poseAt(fraction) {
      const map = maps[i](fraction);
      return { progress: from + fraction * (to - from), place: (local) => transformPoint(map, local) };
    },
  }));
  const places = stations.map(({ at }) => at);
  const built = carryProfile(legs, strips, (each) => morphProfiles(each, places, closed, [0, 1, 0]), 0.75 * tolerance);
  const deviation = built.deviation + largest * Math.max(...strips.map((strip) => strip.deviation));
  const spansExactly = pairing.curves.every((curve) =>
    [curveStart(curve), curveEnd(curve)].every((end) => Math.min(length(end), distance(end, [1, 0, 0])) < 1e-9),
  );
  const missed = spansExactly && !pairing.closed ? 0 : distanceToRails(stretches, built);
  const order = stations.map(({ index }) => index);
  return { ...built, pairing, order, deviation: Math.max(deviation, missed > 1e-4 * tolerance ? missed : 0) };
}
