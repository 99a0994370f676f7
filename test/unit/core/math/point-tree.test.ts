import { groupNearby, PointTree } from '@batten/core/math/point-tree';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import { expect, test } from 'vitest';

// A scrambled lattice: many points coincide, and many lie exactly on a splitting plane.
const points = Array.from({ length: 600 }, (_, i): Vec3 => [(i * i) % 11, (7 * i) % 5, (i * i * i) % 7]);
const indices = [...points.keys()];

test.each([0, 1, 2.5])('finds what a full search finds within %s', (radius) => {
  const tree = new PointTree(points.flat());
  for (const place of points.slice(0, 50)) {
    expect(tree.near(place, radius)).toEqual(indices.filter((i) => distance(points[i], place) <= radius));
  }
});

test('a point joins the first group whose first member is near', () => {
  const line = [0, 1.5, 0.8, 2.4, 9].flatMap((x) => [x, 0, 0]);
  expect(groupNearby(line, [0, 1, 2, 3, 4], 1)).toEqual([[0, 2], [1, 3], [4]]);
  expect(groupNearby(line, [2, 0, 1], 1)).toEqual([[2, 0, 1]]);
  expect(groupNearby(line, [], 1)).toEqual([]);
});
