import { add, distance, length, pointAt, unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { CageDisplayer } from '@batten/core/mesh/display/cage-displayer';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { expect, test } from 'vitest';
import { edgesOf, gridCage, poleCage, ringCage, SCHEMES, unitCube, withCreases } from '../../../../support/cages';
import { farthestFromMesh } from '../../../../support/mesh-distance';

const fromAbove = (pixelSize, more = {}) => ({
  eye: [0, 0, 20],
  forward: [0, 0, -1],
  perspective: false,
  pixelSize,
  sides: [],
  ...more,
});

/** Keeps what a window would hold. */
function screen(first, firstRequest = {}) {
  const displayer = new CageDisplayer();
  const chunks = new Map();
  let cage = { level: 2, display: 'limit', ...first };
  let request = {
    views: [fromAbove(0.02)],
    pixelTolerance: 0.5,
    triangleBudget: 1e6,
    dragging: false,
    ...firstRequest,
  };
  function update(edit = {}, change = {}) {
    [cage, request] = [
      { ...cage, ...edit },
      { ...request, ...change },
    ];
    const answer = structuredClone(displayer.update(cage, request));
    for (const key of answer.removed) chunks.delete(key);
    for (const chunk of answer.chunks) chunks.set(chunk.key, chunk);
    for (const { key, vertices, ...moved } of answer.moves) {
      for (const name of ['positions', 'normals']) {
        vertices.forEach((vertex, i) => chunks.get(key)[name].set(pointAt(moved[name], i), 3 * vertex));
      }
    }
    return answer;
  }
  const place = (chunk, vertex) => add(chunk.origin, pointAt(chunk.positions, vertex));
  /** Vertices are one only where they are exactly equal, as on the graphics card. */
  function mesh() {
    const numbers = new Map();
    const numberOf = (key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    const triangles = [...chunks.values()].flatMap((chunk) => {
      const welded = unpackPoints(chunk.positions).map((_, vertex) => numberOf(String(place(chunk, vertex))));
      return [...chunk.triangles].map((vertex) => welded[vertex]);
    });
    const positions = [...numbers.keys()].flatMap((key) => key.split(',').map(Number));
    return { positions: new Float64Array(positions), triangles: new Uint32Array(triangles) };
  }
  const count = () => [...chunks.values()].reduce((sum, chunk) => sum + chunk.triangleFaces.length, 0);
  return { answer: update(), update, chunks, mesh, count, place };
}

const onLimit = (cage, level) => unpackPoints(refineCage(cage, level, { limit: true }).points);
const lifted = (cage, vertex, by) => ({ points: cage.points.with(3 * vertex + 2, cage.points[3 * vertex + 2] + by) });

test.each(SCHEMES)('under %s every mode is closed and names the cage’s faces, edges and vertices', (scheme) => {
  const cage = poleCage(5, { scheme });
  const shown = screen(cage, { views: [fromAbove(0.05)] });
  for (const display of ['limit', 'refined', 'cage']) {
    shown.update({ display });
    expect(checkMesh(shown.mesh())).toMatchObject({ closed: true, euler: 2 });
    const chunks = [...shown.chunks.values()];
    const pairs = (name) => chunks.flatMap((chunk) => String(chunk[name]).match(/\d+,\d+/g));
    expect(new Set(pairs('edgeKeys'))).toEqual(new Set(edgesOf(cage).map(String)));
    expect(new Set(chunks.flatMap((chunk) => [...chunk.triangleFaces])).size).toBe(11);
    if (display !== 'cage') expect(pairs('cageVertices')).toHaveLength(11);
  }
});

test('cage vertices land on the limit surface, and the edges of a hole are open', () => {
  const { chunks, place } = screen(unitCube({ holes: [1] }));
  const [chunk] = chunks.values();
  for (let i = 0; i < chunk.cageVertices.length; i += 2) {
    const half = pointAt(unitCube().points, chunk.cageVertices[i]).map((value) => value / 2);
    expect(distance(place(chunk, chunk.cageVertices[i + 1]), half)).toBeLessThan(1e-6);
  }
  chunk.openEdges.forEach((open, i) => expect(open).toBe(Number(chunk.edgeKeys[2 * i] >= 4)));
});

test('the mesh follows the zoom, and the silhouette is within half a pixel', () => {
  const cage = poleCage(6);
  const shown = screen(cage);
  const far = shown.count();
  shown.update({}, { views: [fromAbove(0.004)] });
  expect(shown.count()).toBeGreaterThan(2 * far);
  const flat = ([x, y]) => [x, y, 0];
  const { positions, triangles } = shown.mesh();
  const outline = onLimit(cage, 4).filter(([x, y]) => Math.hypot(x, y) > 0.7);
  const onScreen = { positions: unpackPoints(positions).flatMap(flat), triangles };
  expect(farthestFromMesh(outline.map(flat), onScreen)).toBeLessThan(0.002);
  expect(checkMesh({ positions, triangles }).closed).toBe(true);
  expect(shown.update()).toMatchObject({ chunks: [], moves: [] });
  shown.update({}, { views: [fromAbove(0.1)] });
  expect(shown.count()).toBeLessThan(1.5 * far);
});

test('what is near, in sight or on a silhouette is finer than what is not', () => {
  const halves = (view, side) => {
    const shown = screen(ringCage(8, 4), { views: [view] });
    const { positions, triangles } = shown.mesh();
    expect(checkMesh({ positions, triangles }).closed).toBe(true);
    const chosen = unpackPoints(positions).filter(side).length;
    return chosen / (positions.length / 3 - chosen);
  };
  const near = { eye: [5, 0, 0], forward: [-1, 0, 0], perspective: true };
  expect(halves(fromAbove(0.002, near), ([x]) => x > 0)).toBeGreaterThan(1.5);
  expect(halves(fromAbove(0.004, { sides: [[1, 0, 0, -1]] }), ([x]) => x > 0)).toBeGreaterThan(2);

  const dome = gridCage([4, 4], (i, j) => [i, j, -0.02 * (i * i + j * j)]);
  const fromSide = screen(dome, { views: [fromAbove(0.001, { forward: [0, 1, 0] })] }).count();
  expect(fromSide).toBeGreaterThan(1.5 * screen(dome, { views: [fromAbove(0.001)] }).count());
});

test('the budget holds in both smooth modes', () => {
  const shown = screen(ringCage(8, 4), { views: [fromAbove(1e-6)], triangleBudget: 4000 });
  expect(shown.count()).toSatisfy((count) => count > 1000 && count <= 4000);
  const { warnings } = shown.update({ display: 'refined', level: 9 });
  expect(shown.count()).toBe(1024);
  expect(warnings).toEqual([expect.stringContaining('Showing level 2')]);
});

test.each(SCHEMES.flatMap((scheme) => ['limit', 'refined'].map((display) => [scheme, display])))(
  'a drag under %s, shown as %s, moves only what it influences',
  (scheme, display) => {
    const cage = ringCage(24, 12, { scheme });
    const shown = screen({ ...cage, display, level: 1 }, { views: [fromAbove(0.2)] });
    const total = [...shown.chunks.values()].reduce((sum, chunk) => sum + chunk.positions.length / 3, 0);
    const edit = lifted(cage, 40, 0.05);
    const { chunks, moves } = shown.update(edit, { dragging: true });
    expect(chunks).toEqual([]);
    expect(moves.reduce((sum, { vertices }) => sum + vertices.length, 0)).toBeLessThan(total / 6);
    expect(checkMesh(shown.mesh()).closed).toBe(true);

    const fresh = screen({ ...cage, ...edit, display, level: 1 }, { views: [fromAbove(0.2)] });
    const [dragged, wanted] = [shown, fresh].map(({ chunks, place }) =>
      [...chunks.values()].flatMap((chunk) =>
        [...chunk.cageVertices].flatMap((v, i) => (i % 2 ? place(chunk, v)[2] : [])),
      ),
    );
    expect(Math.max(...dragged.sort().map((z, i) => Math.abs(z - wanted.sort()[i])))).toBeLessThan(1e-6);
  },
);

test('pulling on a flat sheet refines it during the drag, and fully at rest', () => {
  const sheet = gridCage([4, 4], (i, j) => [i, j, 0]);
  const shown = screen(sheet, { views: [fromAbove(0.01, { forward: [0, 1, 0] })] });
  expect(shown.count()).toBe(32);
  const edit = lifted(sheet, 12, 3);
  shown.update(edit, { dragging: true });
  const dragging = shown.count();
  expect(dragging).toBeGreaterThan(100);
  shown.update({}, { dragging: false });
  expect(shown.count()).toBeGreaterThan(dragging);
  expect(farthestFromMesh(onLimit({ ...sheet, ...edit }, 3), shown.mesh())).toBeLessThan(0.015);
  expect(checkMesh(shown.mesh()).euler).toBe(1);
});

test('a new crease sends only the chunks near it', () => {
  const cage = ringCage(48, 24);
  const shown = screen(cage, { views: [fromAbove(0.1)] });
  const creased = withCreases(cage, (a, b) => (b < 3 ? 10 : 0));
  expect(shown.update(creased).chunks.length).toBeLessThan(shown.chunks.size);
  expect(checkMesh(shown.mesh()).closed).toBe(true);
  const top = ({ mesh }) => Math.max(...unpackPoints(mesh().positions).map(length));
  expect(top(shown)).toBeCloseTo(top(screen(creased, { views: [fromAbove(0.1)] })), 6);
});

test.each(SCHEMES)('curvatures under %s are those of the torus that the cage follows', (scheme) => {
  const { chunks, place } = screen(ringCage(24, 16, { scheme, display: 'refined' }), {
    curvature: true,
    views: [fromAbove(0.3)],
  });
  const outermost = [...chunks.values()].flatMap((chunk) =>
    unpackPoints(chunk.positions).flatMap((_, vertex) =>
      length(place(chunk, vertex)) > 3.85 ? [chunk.curvatures.subarray(2 * vertex, 2 * vertex + 2)] : [],
    ),
  );
  const mean = (k) => outermost.reduce((sum, pair) => sum + pair[k], 0) / outermost.length;
  expect(mean(0)).toBeCloseTo(1 / 4, 1);
  expect(mean(1)).toSatisfy((value) => Math.abs(value - 1) < 0.12);
});

test('a cage that is dragged far away and shrunk is precise again at rest', () => {
  const shown = screen(unitCube());
  const points = unitCube().points.map((value) => 1e6 + value / 1000);
  shown.update({ points }, { dragging: true });
  shown.update({}, { dragging: false });
  const [chunk] = shown.chunks.values();
  const limit = pointAt(unitCube().points, chunk.cageVertices[0]).map((value) => 1e6 + value / 2000);
  expect(distance(shown.place(chunk, chunk.cageVertices[1]), limit)).toBeLessThan(1e-8);
});
