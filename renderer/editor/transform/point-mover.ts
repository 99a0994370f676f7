import { controlPoints } from '@batten/core/document/control-net';
import type { PointMoves } from '@batten/core/document/move-points';
import type { SceneObject } from '@batten/core/document/types';
import { transformPoint, type Affine } from '@batten/core/math/affine';
import { PointTree } from '@batten/core/math/point-tree';
import { distance, lerp, pointAt, type Vec3 } from '@batten/core/math/vec3';
import { mirrored } from '@batten/core/subdivision/edit/symmetry';
import { mirrorPartners } from '../selection/mirrored';

export interface Influence {
  softRadius: number;
  /** The coordinate that is 0 on the mirror plane. */
  symmetry?: 0 | 1 | 2;
}

/** How much of a move each point takes: all for the chosen ones, and a smooth falloff around them. */
export function pointWeights(points: number[], chosen: Iterable<number>, softRadius: number): Map<number, number> {
  const weights = new Map([...chosen].map((point) => [point, 1]));
  if (softRadius <= 0) return weights;
  const centres = [...weights.keys()].map((point) => pointAt(points, point));
  const search = new PointTree(centres.flat());
  for (let point = 0; point < points.length / 3; point++) {
    if (weights.has(point)) continue;
    const place = pointAt(points, point);
    const gap = search
      .near(place, softRadius)
      .reduce((least, centre) => Math.min(least, distance(place, centres[centre])), Infinity);
    if (gap < softRadius) weights.set(point, (1 + Math.cos((Math.PI * gap) / softRadius)) / 2);
  }
  return weights;
}

/** Works out once who follows the chosen points, and gives their new places for any transform of them. */
export function pointMover(
  object: SceneObject,
  chosen: Set<number>,
  { softRadius, symmetry }: Influence,
): (map: Affine) => PointMoves {
  const points = controlPoints(object);
  const weights = [...pointWeights(points, chosen, softRadius)];
  const moved = (map: Affine, point: number, weight: number): Vec3 => {
    const to = transformPoint(map, pointAt(points, point));
    return weight === 1 ? to : lerp(pointAt(points, point), to, weight);
  };
  if (symmetry === undefined) {
    return (map) => new Map(weights.map(([point, weight]) => [point, moved(map, point, weight)]));
  }

  const side = (point: number): number => points[3 * point + symmetry];
  const partnersOf = (point: number): number[] => mirrorPartners(object, point, symmetry);
  const firstOffPlane = [...chosen].find((point) => !partnersOf(point).includes(point));
  const leadingSide = firstOffPlane === undefined ? 1 : Math.sign(side(firstOffPlane));
  // Where both of a pair would move, the stronger one leads, and between equals the side picked first.
  const leaders = weights
    .sort(([a, weightA], [b, weightB]) => weightB - weightA || leadingSide * (side(b) - side(a)))
    .map(([point, weight]) => ({ point, weight, partners: partnersOf(point) }));

  return (map) => {
    const moves: PointMoves = new Map();
    for (const { point, weight, partners } of leaders) {
      if (moves.has(point)) continue;
      const to = moved(map, point, weight);
      const onPlane = partners.includes(point);
      moves.set(point, onPlane ? mirrored(to, symmetry, 0) : to);
      if (!onPlane) for (const partner of partners) if (!moves.has(partner)) moves.set(partner, mirrored(to, symmetry));
    }
    return moves;
  };
}
