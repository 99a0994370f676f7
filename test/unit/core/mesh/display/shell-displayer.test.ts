import { expect, test } from 'vitest';
import { weldTriangles } from '@batten/core/mesh/weld';
import { WORLD_XY } from '@batten/core/math/plane';
import { add, length, mean, pointAt, unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { ShellDisplayer } from '@batten/core/mesh/display/shell-displayer';
import type { DisplayChunk, DisplayRequest } from '@batten/core/mesh/display/types';
import { flipFace } from '@batten/core/shell/face';
import type { Face } from '@batten/core/shell/types';
import { sphereSurface } from '@batten/core/spline/surface/primitives';
import { box, patchedTorus, withBump } from '../../../../support/shells/builders';
import { topView } from '../../../../support/shells/views';
import { roundLoop, unitGrid, whole } from '../../../../support/trimming';

/** Keeps chunks as the window does. */
class Screen {
  readonly chunks = new Map<number, DisplayChunk>();
  private readonly displayer = new ShellDisplayer();

  show(faces: Face[], request: DisplayRequest) {
    const update = this.displayer.update({ faces }, request);
    for (const key of update.removed) this.chunks.delete(key);
    for (const chunk of update.chunks) this.chunks.set(chunk.key, chunk);
    return update;
  }

  /** Everything shown, welded only where coordinates are equal. */
  mesh() {
    const positions: number[][] = [];
    const triangles = [...this.chunks.values()].flatMap((chunk) => {
      const base = positions.length;
      for (const point of unpackPoints(chunk.positions)) positions.push(add(point, chunk.origin));
      return [...chunk.triangles].map((vertex) => base + vertex);
    });
    return weldTriangles({ positions: new Float64Array(positions.flat()), triangles: new Uint32Array(triangles) });
  }

  centres() {
    const { positions, triangles, kept } = this.mesh();
    return [...kept.keys()].map((t) => mean([0, 1, 2].map((k) => pointAt(positions, triangles[3 * t + k]))));
  }

  openSegments = () =>
    [...this.chunks.values()].reduce((sum, { openEdges }) => sum + openEdges.filter(Boolean).length, 0);
}

const SPHERE = [whole(sphereSurface(WORLD_XY, 1))];
const worstSag = (centres: [number, number, number][]) =>
  centres.reduce((worst, centre) => Math.max(worst, 1 - length(centre)), 0);

test('the mesh follows the view to half a pixel, and stays while it will do', () => {
  const screen = new Screen();
  for (const pixel of [0.05, 0.004]) {
    screen.show(SPHERE, topView(pixel));
    expect(worstSag(screen.centres())).toBeLessThan(pixel / 2);
    expect(worstSag(screen.centres())).toBeGreaterThan(pixel / 8);
  }
  expect(screen.show(structuredClone(SPHERE), topView(0.006)).chunks).toEqual([]);
});

test('a face that is zoomed far into is refined only where it is seen, without cracks', () => {
  const screen = new Screen();
  for (const x of [0.5, -0.3]) {
    screen.show(SPHERE, topView(2e-5, [x, 0, 0.01]));
    const centres = screen.centres();
    const seen = centres.filter(([a, b]) => Math.abs(a - x) < 0.01 && Math.abs(b) < 0.01);
    expect(seen.length).toBeGreaterThan(10);
    expect(worstSag(seen)).toBeLessThan(1e-5);
    expect(centres.length).toBeLessThan(30_000);
    expect(checkMesh(screen.mesh()).closed).toBe(true);
  }
});

test('the triangle budget holds, and a drag is coarser until it ends', () => {
  const countAfter = (screen: Screen, request: DisplayRequest) =>
    screen.show(SPHERE, request) && screen.mesh().kept.length;
  const [atRest, dragged] = [countAfter(new Screen(), topView(0.004)), new Screen()];
  expect(countAfter(new Screen(), { ...topView(0.004), triangleBudget: 1500 })).toSatisfy((n) => n > 400 && n <= 1500);
  expect(countAfter(dragged, { ...topView(0.004), dragging: true })).toBeLessThan(atRest / 2);
  expect(countAfter(dragged, topView(0.004))).toBe(atRest);
});

test('edits send only what is near them, and never leave a crack', () => {
  const screen = new Screen();
  const request = topView(0.05);
  let faces = patchedTorus(32, 6);
  const all = screen.show(faces, request).chunks.length;
  const corner = pointAt(faces[40].surface.points, 0);
  const moveCorner = (height: number) =>
    faces.reduce((moved, { surface }, face) => {
      const point = unpackPoints(surface.points).findIndex((p) =>
        p.every((value, i) => Math.abs(value - corner[i]) < 1e-9),
      );
      return point < 0 ? moved : withBump(moved, face, height, point);
    }, faces);
  for (const [height, dragging] of [
    [0.2, true],
    [0.5, true],
    [0.5, false],
  ] as const) {
    const { chunks } = screen.show(moveCorner(height), { ...request, dragging });
    expect(chunks.length).toSatisfy((count) => count > 0 && count <= all / 2);
    expect(checkMesh(screen.mesh())).toMatchObject({ closed: true, euler: 0 });
  }
  screen.show(withBump(faces, 7, 0.3, 1), request);
  expect(screen.openSegments()).toBeGreaterThan(0);
  expect(screen.openSegments()).toBe(checkMesh(screen.mesh()).openEdges.length);
  screen.show(faces, topView(0.01, [7, 0, 1]));
  expect([screen.openSegments(), checkMesh(screen.mesh()).closed]).toEqual([0, true]);
  faces = faces.slice(20);
  screen.show(faces, request);
  expect(screen.openSegments()).toBe(checkMesh(screen.mesh()).openEdges.length);
  expect(new Set([...screen.chunks.values()].flatMap(({ triangleFaces }) => [...triangleFaces]))).toEqual(
    new Set(faces.keys()),
  );
  screen.show([], request);
  expect(screen.chunks.size).toBe(0);
});

test('edges are named by face and boundary curve', () => {
  const [{ edgeKeys, openEdges }] = new Screen().show(box([1, 1, 1]).slice(1), topView(0.01)).chunks;
  const names = [...openEdges.keys()].map((i) => 4 * edgeKeys[2 * i] + edgeKeys[2 * i + 1]);
  expect(names.sort((a, b) => a - b)).toEqual([...Array(20).keys()]);
  expect(openEdges.filter(Boolean)).toHaveLength(4);
});

test('isocurves stop at holes, and a flat face has none', () => {
  const flat = unitGrid(1);
  const isocurvesOn = (surface) =>
    new Screen().show([{ surface, loops: [roundLoop(0.5, 0.5, 0.25)] }], topView(1e-4)).chunks[0];
  expect(isocurvesOn(flat).isocurves).toHaveLength(0);

  const { isocurves = [], positions } = isocurvesOn({ ...flat, points: flat.points.with(-1, 1e-3) });
  const ends = [...isocurves].map((vertex) => length(pointAt(positions, vertex)));
  const total = ends.reduce((sum, radius, i) => (i % 2 ? sum + Math.abs(radius - ends[i - 1]) : sum), 0);
  expect(total).toBeCloseTo(1, 3);
});

test('curvatures come when asked for, positive where the front is convex', () => {
  const screen = new Screen();
  const ball = [whole(sphereSurface(WORLD_XY, 4))];
  expect(screen.show(ball, topView(0.1)).chunks[0].curvatures).toBeUndefined();
  for (const [faces, curvature] of [
    [ball, 0.25],
    [ball.map(flipFace), -0.25],
  ] as const) {
    const [{ curvatures = [], triangles }] = screen.show([...faces], { ...topView(0.1), curvature: true }).chunks;
    const errors = [...triangles].flatMap((vertex) =>
      [0, 1].map((k) => Math.abs(curvatures[2 * vertex + k] - curvature)),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  }
});
