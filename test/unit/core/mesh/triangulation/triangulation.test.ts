import fc from 'fast-check';
import { incircle } from 'robust-predicates';
import { expect, test } from 'vitest';
import { assignWindings, constrainAcross } from '@batten/core/mesh/triangulation/constraints';
import { insertionOrder } from '@batten/core/mesh/triangulation/insertion-order';
import { FRAME_VERTICES, previousEdge, Triangulation } from '@batten/core/mesh/triangulation/triangulation';

/** On a coarse grid, so that many are equal, on a line or on a circle. */
const gridPoints = fc.array(
  fc.tuple(fc.nat(8), fc.nat(8)).map(([x, y]) => [x / 8, y / 8]),
  { minLength: 20, maxLength: 60 },
);

function triangulate(points: number[][]) {
  const mesh = new Triangulation();
  mesh.reset(false);
  const add = (x: number, y: number) => {
    const vertex = mesh.addVertex(x, y);
    mesh.metrics.set([1, 0, 1], 3 * vertex);
    return vertex;
  };
  const vertices = points.map(([x, y]) => {
    const vertex = add(x, y);
    const triangle = mesh.locate(vertex, 0);
    const same = mesh.cornerAt(triangle, vertex);
    return same < 0 && mesh.insert(vertex, triangle) ? vertex : same;
  });
  return { mesh, vertices, add };
}

const areasOf = (mesh: Triangulation) =>
  Array.from({ length: mesh.triangleCount }, (_, t) => {
    const [a, b, c] = mesh.origins.subarray(3 * t);
    return mesh.side(a, b, c) / 2;
  });

test('in a Euclidean metric the triangles are Delaunay', () => {
  fc.assert(
    fc.property(gridPoints, (points) => {
      const { mesh, vertices } = triangulate(points);
      expect(mesh.triangleCount).toBe(2 + 2 * new Set(vertices).size);
      expect(Math.min(...areasOf(mesh))).toBeGreaterThan(0);
      const place = (vertex: number) => [mesh.x[vertex], mesh.y[vertex]] as const;
      const violations = [...mesh.twins.subarray(0, 3 * mesh.triangleCount).entries()].filter(([edge, twin]) => {
        const [a, b, c, d] = [edge, twin, previousEdge(edge), previousEdge(twin)].map((e) => mesh.origins[e]);
        return (
          Math.min(a, b, c, d) >= FRAME_VERTICES && incircle(...place(a), ...place(b), ...place(c), ...place(d)) > 0
        );
      });
      expect(violations).toEqual([]);
    }),
  );
});

test("windings add up to the shoelace area of any polygon, however it crosses itself and others' vertices", () => {
  fc.assert(
    fc.property(gridPoints, (points) => {
      const { mesh, vertices, add } = triangulate(points);
      let area = 0;
      for (let i = 0; i < 7; i++) {
        const next = (i + 1) % 7;
        constrainAcross(mesh, [vertices[i], vertices[next], 1], add);
        area += (points[i][0] * points[next][1] - points[i][1] * points[next][0]) / 2;
      }
      assignWindings(mesh);
      const areas = areasOf(mesh);
      expect(Math.min(...areas)).toBeGreaterThan(0);
      expect(areas.reduce((sum, part, t) => sum + part * mesh.windings[t], 0)).toBeCloseTo(area, 7);
    }),
  );
});

test('the insertion order has every number once', () => {
  for (const count of [0, 1, 4, 1000]) {
    expect(insertionOrder(count).sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
  }
});
