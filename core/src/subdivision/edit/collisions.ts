// Parts of a cage that run into each other during an edit, though no face folds.

import { ModelError } from '../../errors/model-error';
import { boxesMeet, boxOfPoints } from '../../math/box';
import { BoxTree } from '../../math/box-tree';
import { clipEars } from '../../math/ear-clipping';
import { cross, dot, length, lerp, mean, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf } from './adjacency';
import { floodFaces } from './fans';
import type { Fold } from './folds';
import { faceNormal, faceVertices } from './queries';

const facePoints = (polygons: Polygons, face: number): number[] =>
  faceVertices(polygons, face).flatMap((vertex) => pointAt(polygons.points, vertex));

/** As triples of corners. */
function trianglesOf(polygons: Polygons, face: number): number[][] {
  const start = adjacencyOf(polygons).faceStart[face];
  const triangles: number[][] = [];
  clipEars(facePoints(polygons, face), faceNormal(polygons, face), (a, b, c) =>
    triangles.push([start + a, start + b, start + c]),
  );
  return triangles;
}

/** How far along a segment it passes through a triangle or its border, at an angle whose sine is above `minSine`. */
function piercing(from: Vec3, to: Vec3, triangle: Vec3[], minSine: number): number | undefined {
  const normal = cross(subtract(triangle[1], triangle[0]), subtract(triangle[2], triangle[0]));
  const [start, end] = [dot(subtract(from, triangle[0]), normal), dot(subtract(to, triangle[0]), normal)];
  const fraction = start / (start - end);
  if (!(fraction > 1e-7 && fraction < 1 + 1e-9)) return undefined;
  if (Math.abs(start - end) <= minSine * length(normal) * length(subtract(to, from))) return undefined;
  const hit = lerp(from, to, fraction);
  const isInside = triangle.every(
    (corner, i) =>
      dot(cross(subtract(triangle[(i + 1) % 3], corner), subtract(hit, corner)), normal) >= -1e-9 * dot(normal, normal),
  );
  return isInside ? fraction : undefined;
}

function treeOf(shapes: Vec3[][], groups: number[]): BoxTree {
  const boxes = new Float64Array(6 * shapes.length);
  shapes.forEach((shape, i) => {
    const { min, max } = boxOfPoints(shape.flat());
    // Faces that only touch must be paired whichever way the rounding goes.
    const margin = 1e-7 * length(subtract(max, min));
    boxes.set([...min.map((value) => value - margin), ...max.map((value) => value + margin)], 6 * i);
  });
  return new BoxTree(boxes, Int32Array.from(groups));
}

/** Separate parts of a cage may overlap on purpose, so only faces that hang together count. */
function connectedTest(polygons: Polygons): (a: number, b: number) => boolean {
  let parts: Map<number, number> | undefined;
  return (a, b) => {
    parts ??= new Map(
      floodFaces(adjacencyOf(polygons), polygons.faceSizes.keys(), () => true).flatMap((faces, part) =>
        faces.map((face): [number, number] => [face, part]),
      ),
    );
    return parts.get(a) === parts.get(b);
  };
}

/** The first place where faces, whose corners go to `target`, run head on into another face. */
export function firstCollision(
  polygons: Polygons,
  faces: readonly number[],
  target: (corner: number) => Vec3,
): Fold | undefined {
  const { cornerFace } = adjacencyOf(polygons);
  const source = (corner: number): Vec3 => pointAt(polygons.points, polygons.corners[corner]);
  // The paths start just inside the faces, so that they do not graze the walls beside them.
  const paths = faces.flatMap((face) =>
    trianglesOf(polygons, face).flatMap((triangle) => {
      const ends = [triangle.map(source), triangle.map(target)];
      const middles = ends.map(mean);
      const near = [0, 1, 2].map((i) => ends.map((points, end) => lerp(points[i], middles[end], 1e-3)));
      return [middles, ...near].map((path) => ({ face, path }));
    }),
  );
  const swept = boxOfPoints(paths.flatMap(({ path }) => path.flat()));
  const moving = new Set(faces);
  const final = (corner: number): Vec3 => (moving.has(cornerFace[corner]) ? target(corner) : source(corner));
  const obstacles = [...polygons.faceSizes.keys()]
    .filter((face) => moving.has(face) || boxesMeet(swept, boxOfPoints(facePoints(polygons, face))))
    .flatMap((face) => trianglesOf(polygons, face));
  const shapes = [...paths.map(({ path }) => path), ...obstacles.map((triangle) => triangle.map(final))];
  const areConnected = connectedTest(polygons);
  let first: Fold | undefined;
  treeOf(
    shapes,
    shapes.map(({ length: size }) => size),
  ).forEachPair((a, b) => {
    const { face, path } = paths[Math.min(a, b)];
    const obstacle = obstacles[Math.max(a, b) - paths.length];
    const other = cornerFace[obstacle[0]];
    if (other === face || piercing(path[0], path[1], shapes[Math.max(a, b)], 0.5) === undefined) return false;
    // The obstacle may be moving too, so the time is that at which the gap between the two closes.
    const [before, after] = [obstacle.map(source), obstacle.map(final)].map(([p, q, r], end) =>
      dot(subtract(path[end], p), normalize(cross(subtract(q, p), subtract(r, p)))),
    );
    const fraction = before / (before - after);
    if (!(fraction > 1e-7 && fraction < Math.min(first?.fraction ?? Infinity, 1 + 1e-9))) return false;
    // Pushing a face into a body that narrows cuts its neighbours at once, and is usually followed by scaling it.
    const own = faceVertices(polygons, face);
    const isNeighbour = faceVertices(polygons, other).some((vertex) => own.includes(vertex));
    if (!isNeighbour && areConnected(face, other)) first = { fraction, place: lerp(path[0], path[1], fraction) };
    return false;
  });
  return first;
}

/** Refuses a second layer, with corners at `target`, that passes through itself or the first, unless the first already does. */
export function refuseCrossingLayer(polygons: Polygons, target: (corner: number) => Vec3): void {
  const { corners, points } = polygons;
  const { cornerFace } = adjacencyOf(polygons);
  // Both layers take the same diagonals, or thin layers of a warped face would seem to cross.
  const triangles = [...polygons.faceSizes.keys()].flatMap((face) => trianglesOf(polygons, face));
  const first = triangles.map((triangle) => triangle.map((corner) => pointAt(points, corners[corner])));
  const areConnected = connectedTest(polygons);

  function crossing(shapes: Vec3[][], groups: number[]): Vec3 | undefined {
    let place: Vec3 | undefined;
    treeOf(shapes, groups).forEachPair((a, b) => {
      const [one, other] = [triangles[a % triangles.length], triangles[b % triangles.length]];
      for (const corner of one) for (const each of other) if (corners[corner] === corners[each]) return false;
      for (let k = 0; k < 6 && !place; k++) {
        const [own, pierced] = k < 3 ? [shapes[a], shapes[b]] : [shapes[b], shapes[a]];
        const fraction = piercing(own[k % 3], own[(k + 1) % 3], pierced, 1e-3);
        if (fraction !== undefined && areConnected(cornerFace[one[0]], cornerFace[other[0]]))
          place = lerp(own[k % 3], own[(k + 1) % 3], fraction);
      }
      return place !== undefined;
    });
    return place;
  }

  const both = [...first, ...triangles.map((triangle) => triangle.map(target))];
  const place = crossing(
    both,
    both.map((_, i) => (i < first.length ? 0 : -1)),
  );
  if (
    place &&
    !crossing(
      first,
      first.map(() => -1),
    )
  )
    throw new ModelError('At this thickness the walls pass through each other at the marked place. Use less.', [place]);
}
