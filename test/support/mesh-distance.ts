import { addScaled, cross, distance, dot, length, pointAt, subtract, type Vec3 } from '@batten/core/math/vec3';

function toSegment(p: Vec3, a: Vec3, b: Vec3) {
  const side = subtract(b, a);
  const t = dot(subtract(p, a), side) / dot(side, side) || 0;
  return distance(p, addScaled(a, side, Math.min(Math.max(t, 0), 1)));
}

function toTriangle(p: Vec3, corners: Vec3[]) {
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const sides = corners.map((corner, i) => [corner, corners[(i + 1) % 3]]);
  const isOver = sides.every(([a, b]) => dot(cross(subtract(b, a), subtract(p, a)), normal) > 0);
  return isOver
    ? Math.abs(dot(subtract(p, corners[0]), normal)) / length(normal)
    : Math.min(...sides.map(([a, b]) => toSegment(p, a, b)));
}

/** The largest distance from any of the points to a mesh. */
export function farthestFromMesh(points: Vec3[], mesh: { positions: ArrayLike<number>; triangles: ArrayLike<number> }) {
  const triangles = Array.from({ length: mesh.triangles.length / 3 }, (_, t) => {
    const corners = [0, 1, 2].map((k) => pointAt(mesh.positions, mesh.triangles[3 * t + k]));
    return { corners, radius: Math.max(distance(corners[0], corners[1]), distance(corners[0], corners[2])) };
  });
  let farthest = 0;
  let last = 0;
  for (const point of points) {
    let nearest = Infinity;
    // Points come in order, so the search starts at the triangle that served the one before.
    for (let step = 0, from = last; step < triangles.length && nearest > farthest; step++) {
      const index = (from + (step % 2 ? triangles.length - (step + 1) / 2 : step / 2)) % triangles.length;
      const { corners, radius } = triangles[index];
      const [x, y, z] = [point[0] - corners[0][0], point[1] - corners[0][1], point[2] - corners[0][2]];
      if (Math.sqrt(x * x + y * y + z * z) - radius > Math.min(nearest, 4 * radius)) continue;
      const gap = toTriangle(point, corners);
      if (gap < nearest) [nearest, last] = [gap, index];
    }
    farthest = Math.max(farthest, nearest);
  }
  return farthest;
}
