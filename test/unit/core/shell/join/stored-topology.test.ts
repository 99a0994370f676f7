import { transformGeometry } from '@batten/core/document/transform';
import { rotation, translation } from '@batten/core/math/affine';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { bezierFaces } from '@batten/core/shell/bezier-faces';
import { withFaceIds } from '@batten/core/shell/face-ids';
import { halvesOfFace } from '@batten/core/shell/isocurve-cuts';
import { joinDerived } from '@batten/core/shell/join/derive-shell';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { measureShell } from '@batten/core/shell/join/measure-shell';
import { orientedShell } from '@batten/core/shell/join/split-into-shells';
import { storedShell, storeTopology } from '@batten/core/shell/join/store-topology';
import { combineShells, hasWholeTopology, isOpenEdge, subShells } from '@batten/core/shell/topology';
import type { Shell } from '@batten/core/shell/types';
import { parameterAt } from '@batten/core/spline/basis';
import { surfaceDomain } from '@batten/core/spline/surface/evaluate';
import { describe, expect, test } from 'vitest';
import { box } from '../../../../support/shells/builders';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { diagonalOf } from '../../../../support/shells/mesh-facts';
import { moveFaces, scramble } from '../../../../support/shells/scramble';

const countOpen = (shell: Shell) => openEdges(joinShell(shell)).length;
const meshOf = (shell: Shell) => tessellateShell(shell, { tolerance: diagonalOf(shell.faces) / 200, angle: 30 }).mesh;
const lift = ({ faces }: Shell, gap: number) => faces.with(1, moveFaces([faces[1]], translation([0, 0, gap]))[0]);
/** Its lid is off by 27 times what distance alone would join. */
const gappy = storeTopology({ faces: lift({ faces: box([3, 2, 1]) }, 0.02), joinTolerance: 0.03 });
const exact = storeTopology({ faces: box([3, 2, 1]) });

describe.each(Object.entries(CLOSED_MODELS))('the stored topology of a %s', (_, { faces, euler }) => {
  const stored = storeTopology({ faces: scramble(faces, 3) });

  test('accounts for every boundary, and is read back without a search', () => {
    expect(hasWholeTopology(stored)).toBe(true);
    // With no tolerance to speak of, distance could not join what the topology left out.
    const read = joinShell({ ...stored, joinTolerance: 1e-14 });
    expect(openEdges(read)).toEqual([]);
    expect(storedShell(read).topology.edges.map(({ uses }) => uses)).toEqual(
      stored.topology.edges.map(({ uses }) => uses),
    );
  });

  test('carries over to its Bézier patches', () => {
    const source = orientedShell(joinShell({ faces }));
    const patches = storedShell(joinDerived(source, source.faces.map(bezierFaces)));
    expect(checkMesh(meshOf(patches))).toMatchObject({ closed: true, euler });
  });
});

describe('an edge with a wide tolerance', () => {
  test('stays joined, moved, turned and scaled, and only it is wide', () => {
    const scaling = { x: [50, 0, 0], y: [0, 50, 0], z: [0, 0, 50], offset: [1e4, 0, 0] };
    for (const map of [rotation([1, 2, 3], [1, 1, 0], 1), scaling]) {
      expect(checkMesh(meshOf(transformGeometry({ kind: 'nurbs', ...gappy }, map))).closed).toBe(true);
    }
    expect(gappy.topology.edges.filter(({ tolerance }) => tolerance >= 0.02)).toHaveLength(4);
    expect(gappy.topology.edges.filter(({ tolerance }) => tolerance < 1e-12)).toHaveLength(8);
    expect(gappy.topology.vertices.filter(({ tolerance }) => tolerance >= 0.02)).toHaveLength(4);
  });

  test('stays joined when its faces are divided at different places', () => {
    const parts = gappy.faces.map((face, i) =>
      halvesOfFace(face, i % 2 ? 'u' : 'v', parameterAt(surfaceDomain(face.surface)[i % 2 ? 'u' : 'v'], 0.2 + i / 9)),
    );
    const divided = storedShell(joinDerived(gappy, parts));
    expect(new Set(divided.faces.map(({ id }) => id)).size).toBe(12);
    expect(checkMesh(meshOf(divided))).toMatchObject({ closed: true, euler: 2 });
  });

  test('does not swallow a sliver beside it, as a tolerance for the whole object would', () => {
    const plate = storeTopology({ faces: box([3, 2, 0.001], [0, 0, 5]) });
    const both = joinShell(combineShells([gappy, plate]));
    expect([both.edges.length, both.vertices.length]).toEqual([24, 16]);
  });
});

describe('faces that no longer fit their topology', () => {
  test('are open where they have parted, and closed again when they come back', () => {
    expect(countOpen({ ...exact, faces: lift(exact, 0.1) })).toBe(8);
    expect(countOpen({ ...exact, faces: lift({ faces: lift(exact, 0.1) }, -0.1) })).toBe(0);
  });

  test('may be filtered, reordered, replaced or added to by a caller who knows nothing of it', () => {
    expect(countOpen({ ...gappy, faces: gappy.faces.toReversed() })).toBe(0);
    expect(countOpen({ ...exact, faces: exact.faces.slice(1) })).toBe(4);
    const other = orientedShell(joinShell(CLOSED_MODELS['thin-walled tube'])).faces.map(({ id, ...face }) => face);
    for (const faces of [other, withFaceIds(other), [...exact.faces, ...withFaceIds(box([1, 1, 1], [9, 0, 0]))]]) {
      expect(checkMesh(meshOf({ ...exact, faces })).closed).toBe(true);
    }
  });

  test('survive uses that name nothing, overlap or run off their curve', () => {
    const [first, second, third, ...rest] = exact.topology.edges;
    const spoil = (edge, change) => ({ ...edge, uses: [{ ...edge.uses[0], ...change }, edge.uses[1]] });
    const edges = [spoil(first, { face: 'x' }), spoil(second, { curve: 9 }), spoil(third, { to: 7 }), ...rest, ...rest];
    const shell = { ...exact, topology: { ...exact.topology, edges } };
    expect(hasWholeTopology(shell)).toBe(false);
    expect(measureShell(joinShell(shell))).toMatchObject({ closed: true, volume: expect.closeTo(6, 9) });
  });
});

test('edges that are stored as open stay open until they are asked to join', () => {
  const [lid, rest] = subShells(exact, [[1], [0, 2, 3, 4, 5]]);
  expect([lid, rest].map(({ topology }) => topology.edges.filter(isOpenEdge).length)).toEqual([4, 4]);
  const together = combineShells([lid, rest]);
  expect(countOpen(together)).toBe(8);
  expect(countOpen(storeTopology(together, { joinOpenEdges: true }))).toBe(0);
});

test('a face keeps its id, and those that share one are told apart', () => {
  const ids = (...given) => withFaceIds(given.map((id) => ({ id, loops: [] }))).map(({ id }) => id);
  expect(ids('top', undefined, 'top', 'top~2', undefined, '5')).toEqual(['top', '2', 'top~3', 'top~2', '5~2', '5']);
});
