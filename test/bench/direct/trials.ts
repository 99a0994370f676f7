// Seeded edits of a solid, each with the change in volume that geometry predicts for it.

import { boxDiagonal } from '@batten/core/math/box';
import { add, addScaled, angleBetween, cross, distance, dot, length, type Vec3 } from '@batten/core/math/vec3';
import { boxOfOutlines } from '@batten/core/shell/join/join-faces';
import { closestPointOnFaces, intersectFaces } from '@batten/core/shell/locate';
import { faceArea, measureFace } from '@batten/core/shell/measure';
import { principalBends } from '@batten/core/shell/resurface/vanishing';
import type { Face } from '@batten/core/shell/types';
import { innerSample, pointsOnFaces } from '@batten/core/solid/containment';
import type { Adjacency, FaceGraph } from '@batten/core/solid/direct/face-graph';
import { cylinderOf, isRoundWall, wholeSurfaces } from '@batten/core/solid/direct/features';

export interface Trial {
  step: 'push' | 'removeFaces';
  face: number;
  options: Record<string, number>;
  /** The gain in volume, and the fraction of it by which the prediction may be off. */
  expected(after: Face[], cutsIntoRounds: boolean, newWalls: Vec3[]): { gain: number; slack: number };
}

const edgeLength = ({ use }: Adjacency): number => Math.abs(use.trim.lengthAt(use.to) - use.trim.lengthAt(use.from));

/** The area of a face's shadow along a vector, times that vector's length, from how the cone over it changes with its apex. */
const shadowArea = (face: Face, along: Vec3, apex: Vec3): number =>
  3 * (measureFace(face, apex).volume - measureFace(face, add(apex, along)).volume);

/** What a plane cuts off a round face that was tangent to it: half a circular segment, ⅔ d √(2 r d), along the edge. */
function segmentVolume(adjacency: Adjacency, depth: number): number {
  const { trim, from, to } = adjacency.otherUse;
  trim.evaluate((from + to) / 2);
  const radius = 1 / Math.max(...principalBends(trim.surface, 1).map(Math.abs));
  return (2 / 3) * depth * Math.sqrt(2 * radius * Math.abs(depth)) * edgeLength(adjacency);
}

/** The shortest move within a wall that rises by 1 along the normal. */
function slideAlong(wall: Vec3, normal: Vec3): Vec3 {
  const within = addScaled(normal, wall, -dot(normal, wall));
  return addScaled([0, 0, 0], within, 1 / dot(within, normal));
}

/**
 * A push by a hundredth of the solid's diagonal, or less where the face is small or has something close before it.
 * The gain is A d + d²/2 ∮ cot θ ds, where θ is the angle to the neighbour (Steiner's formula, to second order).
 * Fillets that go along add their shadows to A. At an edge that is said to have a new wall, θ is a right angle.
 */
export function pushTrial(graph: FaceGraph, face: number, sign: number): Trial {
  const own = graph.faces[face];
  const [area, { normal, point }, around] = [faceArea(own), innerSample(own), graph.around(face)];
  const width = (2 * area) / around.reduce((sum, each) => sum + edgeLength(each), 0);
  const direction = addScaled([0, 0, 0], normal, sign);
  const size = boxDiagonal(boxOfOutlines(graph.joined.outlines));
  const clear = pointsOnFaces([own], 6).map(
    ({ point: origin }) => intersectFaces(graph.faces, { origin, direction }, 1e-6 * size).at(0)?.along ?? Infinity,
  );
  const amount = sign * Number(Math.min(size / 100, width / 4, ...clear.map((gap) => gap / 3)).toPrecision(2));

  const flares = around.map((adjacency) => {
    if (adjacency.isSmooth) return 0;
    const { samples } = adjacency;
    const convexity = adjacency.isConvex ? 1 : -1;
    const cotangents = samples.map(({ otherNormal }) => 1 / Math.tan(angleBetween(normal, otherNormal)));
    return (-convexity * edgeLength(adjacency) * cotangents.reduce((a, b) => a + b)) / samples.length;
  });
  return {
    step: 'push',
    face,
    options: { distance: amount },
    expected(after, cutsIntoRounds, newWalls) {
      const followed = flares.filter((_, i) =>
        newWalls.every((place) => distance(place, around[i].middle) > 1e-9 * size),
      );
      const second = (amount ** 2 / 2) * followed.reduce((a, b) => a + b, 0);
      const spread = (Math.abs(amount) / area) * followed.reduce((sum, flare) => sum + Math.abs(flare), 0);
      if (cutsIntoRounds) {
        const segments = around.reduce((sum, each) => sum + (each.isSmooth ? segmentVolume(each, amount) : 0), 0);
        return { gain: area * amount + second + segments, slack: 0.05 };
      }
      const hasMoved = (index: number): boolean =>
        closestPointOnFaces(after, innerSample(graph.faces[index]).point).distance > 1e-3 * Math.abs(amount);
      const moved = [...graph.spread([face], ({ isSmooth, other }) => isSmooth && hasMoved(other))].slice(1);
      const shadow = moved.reduce((sum, index) => {
        const wall = graph
          .around(index)
          .find(({ isSmooth, other }) => isSmooth && other !== face && !moved.includes(other));
        return sum + shadowArea(graph.faces[index], wall ? slideAlong(wall.samples[2].normal, normal) : normal, point);
      }, 0);
      // Sliding fillets change the face's outline too, which is left out here.
      const slack = 0.002 + spread ** 2 / 2 + (moved.length > 0 ? 0.05 : 0);
      return { gain: (area + shadow) * amount + second, slack };
    },
  };
}

/** For the first face of a round hole whose ends are flat and square to it. The gain is π r² h. */
export function holeTrial(graph: FaceGraph, face: number): Trial | undefined {
  const cylinder = cylinderOf(graph, face);
  if (!cylinder?.isHole) return undefined;
  const wall = wholeSurfaces(graph, [face]);
  if (Math.min(...wall) < face || !isRoundWall(graph, wall)) return undefined;
  const { direction } = cylinder.axis;
  const rims = graph.boundaryOf(wall);
  const isPlainEnd = ({ other, otherLoop, samples }: Adjacency): boolean =>
    graph.isFlat(other) &&
    length(cross(samples[0].otherNormal, direction)) < 1e-6 &&
    (otherLoop.hole || graph.around(other).every((each) => wall.has(each.other)));
  if (!rims.every(isPlainEnd)) return undefined;
  const heights = rims.map(({ middle }) => dot(middle, direction));
  const gain = Math.PI * cylinder.radius ** 2 * (Math.max(...heights) - Math.min(...heights));
  return { step: 'removeFaces', face, options: {}, expected: () => ({ gain, slack: 1e-4 }) };
}

/** Only the faces that differ are measured, and from nearby, so that the gaps of a large part do not drown the gain. */
export function gainInVolume(before: Face[], after: Face[], near: Vec3): number {
  const [olds, news] = [before, after].map((faces) => new Set(faces.map(keyOf)));
  const volume = (faces: Face[], others: Set<string>): number =>
    faces.reduce((sum, face) => sum + (others.has(keyOf(face)) ? 0 : measureFace(face, near).volume), 0);
  return volume(after, olds) - volume(before, news);
}

/** Where faces do not quite meet, the volume is uncertain by the cones over the gaps. Only retrimmed faces count. */
export function volumeInGaps(graph: FaceGraph, after: Face[], near: Vec3): number {
  const kept = new Set(after.map(keyOf));
  const edges = graph.faces.flatMap((face, index) => (kept.has(keyOf(face)) ? [] : graph.around(index)));
  return edges.reduce((sum, each) => sum + (each.edge.gap * edgeLength(each) * distance(each.middle, near)) / 6, 0);
}

const keyOf = ({ surface, loops, reversed }: Face): string => JSON.stringify([surface, loops, Boolean(reversed)]);
