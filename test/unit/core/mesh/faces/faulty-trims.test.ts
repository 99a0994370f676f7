import { readFileSync } from 'node:fs';
import { printable } from '@batten/core/formats/printable';
import { weldTriangles } from '@batten/core/mesh/weld';
import { add, length, unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { ShellDisplayer } from '@batten/core/mesh/display/shell-displayer';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import type { MeshOptions } from '@batten/core/mesh/types';
import { flipFace } from '@batten/core/shell/face';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { storeTopology } from '@batten/core/shell/join/store-topology';
import { parameterLine } from '@batten/core/shell/region/curve-arcs';
import type { Shell } from '@batten/core/shell/types';
import { curveDomain, curveEnd, curveStart } from '@batten/core/spline/curve/evaluate';
import { describe, expect, test } from 'vitest';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { largestDistance } from '../../../../support/shells/mesh-facts';
import { heldTogether, perturb } from '../../../../support/shells/perturb';
import { topView } from '../../../../support/shells/views';
import { polygonLoop, unitGrid } from '../../../../support/trimming';

const stored = (name: string) => storeTopology(splitIntoShells({ faces: CLOSED_MODELS[name].faces })[0]);

/** The shell is closed, and so is its mesh, by index and as a slicer welds it. */
function meshClosed(shell: Shell, options: MeshOptions) {
  expect(openEdges(joinShell(shell))).toEqual([]);
  const { mesh, warnings } = tessellateShell(shell, options);
  const check = checkMesh(mesh);
  expect(check).toMatchObject({ closed: true, collapsedTriangles: 0 });
  const welded = weldTriangles(printable(mesh));
  expect([checkMesh(welded).closed, welded.triangles.length]).toEqual([true, mesh.triangles.length]);
  expect(unpackPoints(mesh.normals).every((normal) => Math.abs(length(normal) - 1) < 1e-9)).toBe(true);
  return { mesh, warnings, ...check };
}

const OPTIONS = [
  { tolerance: 0.1, angle: 90 },
  { tolerance: 0.01, angle: 30 },
  { tolerance: 1, angle: 30, grid: 3 },
];
const FAULTS = [
  { amount: 0.003, gap: 0.002 },
  { amount: 0.05 },
  { amount: 0.3, gap: 0.01 },
  { amount: 0.002, squeeze: 0.002 },
  { amount: 0.1, snap: 4 },
];

test.each(Object.keys(CLOSED_MODELS))('%s meshes closed whatever its trims do', (name) => {
  const shell = stored(name);
  FAULTS.forEach((fault, i) => {
    OPTIONS.forEach((options, k) => meshClosed(perturb(shell, name.length + 31 * i + 7 * k, fault), options));
  });
});

test.each([0, 1e-9])('faces squeezed to %d of their width leave no hole', (squeeze) => {
  for (let seed = 0; seed < 6; seed++) {
    meshClosed(perturb(stored('box with T-junctions'), seed, { amount: squeeze, squeeze }), OPTIONS[seed % 3]);
  }
});

test('the viewport shows no crack either', () => {
  for (let seed = 0; seed < 10; seed++) {
    const shell = perturb(stored('thin-walled tube'), seed, FAULTS[seed % FAULTS.length]);
    const [{ positions, origin, triangles }] = new ShellDisplayer().update(shell, topView(0.05)).chunks;
    const points = unpackPoints(positions).flatMap((point) => add(point, origin));
    expect(checkMesh(weldTriangles({ positions: Float64Array.from(points), triangles })).openEdges).toEqual([]);
  }
});

test('the viewport marks the open edges of a face that has no mesh', () => {
  const flat = polygonLoop([0, 1, 0.5].map((u) => [u, 0]));
  const line = { id: '1', surface: { ...unitGrid(1), points: [0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0] }, loops: [flat] };
  const shell = { faces: [line], topology: edgesAlong(line.loops[0].curves) };
  const { chunks, warnings } = new ShellDisplayer().update(shell, topView(0.05));
  expect(warnings).toHaveLength(1);
  expect([...chunks[0].openEdges]).toEqual([1, 1, 1]);
});

function edgesAlong(curves, ids = ['1']) {
  const edges = curves.map((curve, i) => {
    const [from, to] = curveDomain(curve);
    const uses = ids.map((face) => ({ face, curve: i, from, to }));
    return { uses, start: i, end: (i + 1) % curves.length, tolerance: 1 };
  });
  return { edges, vertices: curves.map(() => ({ tolerance: 1 })) };
}

describe('a box', () => {
  const box = stored('box');

  test('with one face turned over has its true volume', () => {
    box.faces.forEach((face, i) => {
      const shell = heldTogether(box, box.faces.with(i, flipFace(face)));
      expect(meshClosed(shell, OPTIONS[1])).toMatchObject({ warnings: [], volume: expect.closeTo(6, 12) });
    });
  });

  test('whose trims stray by less than the tolerance keeps its volume, without a warning', () => {
    for (let seed = 0; seed < 5; seed++) {
      const { warnings, volume } = meshClosed(perturb(box, seed, { amount: 0.001 }), OPTIONS[1]);
      expect(warnings).toEqual([]);
      expect(Math.abs(volume - 6)).toBeLessThan(22 * 0.003);
    }
  });
});

test.each([0.1, 0.01, 1e-3, 1e-4])('a trim that curls at the corner of a hollowed mouse closes at %d', (tolerance) => {
  const { surface, trim } = JSON.parse(readFileSync('test/fixtures/curled-trim.json', 'utf8'));
  const [start, end] = [curveStart(trim), curveEnd(trim)].map(([u, v]) => [u, v]);
  const rest = [parameterLine(end, [2, 0.015]), parameterLine([2, 0.015], start)];
  const chord = { ...parameterLine(start, end), knots: curveDomain(trim).flatMap((t) => [t, t]) };
  const faces = [
    { id: '1', surface, loops: [{ hole: false, curves: [trim, ...rest] }] },
    { id: '2', surface, loops: [{ hole: false, curves: [chord, ...rest] }], reversed: true },
  ];
  const shell = { faces, topology: edgesAlong([trim, ...rest], ['1', '2']) };
  const { mesh, warnings, euler } = meshClosed(shell, { tolerance, angle: 30 });
  expect([warnings, euler]).toEqual([[], 2]);
  const widestGap = Math.max(...joinShell(shell).edges.map(({ gap }) => gap));
  expect(largestDistance(mesh, faces, 10)).toBeLessThan(tolerance + widestGap);
});
