import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { asShell } from '@batten/core/document/shell-geometry';
import type { ModelDocument } from '@batten/core/document/types';
import { readModel } from '@batten/core/formats/read-model';
import { writeModel } from '@batten/core/formats/write-model';
import { checkMesh } from '@batten/core/mesh/check';
import { ShellDisplayer } from '@batten/core/mesh/display/shell-displayer';
import { ShellMesher } from '@batten/core/mesh/faces/shell-mesher';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { joinShell } from '@batten/core/shell/join/join-faces';
import type { Face } from '@batten/core/shell/types';
import { patchedTorus, perforatedPlate, withBump } from '../support/shells/builders';
import { diagonalOf, largestDistance } from '../support/shells/mesh-facts';
import { topView } from '../support/shells/views';
import { liveBytes, medianMs } from './harness/measure';
import { CACHE_FOLDER } from './harness/native-peer';
import type { Row } from './harness/row';
import { openCascade } from './peers/opencascade';

const PEER = 'Open CASCADE';
const PARTS = {
  bolt: 'occ/mal_vis.brep',
  'cylinder head': 'occ/CylinderHead.rle',
  screw: 'step/screw.step',
  'pump nut': 'occ/Pump_Nut.brep',
  'link rods': 'step/linkrods.step',
  hammer: 'occ/hammer.brep',
};

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Nothing if the file has no faces. The peer reads the STEP file of the same name, or else one that Batten writes. */
async function compare(
  { name, path, document }: { name: string; path: string; document: ModelDocument },
  peer: ReturnType<typeof openCascade>,
) {
  const shells = Object.values(document.objects).flatMap((object) => {
    if (object.kind !== 'nurbs' && object.kind !== 'bezierSet') return [];
    return asShell(object);
  });
  if (shells.length === 0) return [];
  let step = /\.ste?p$/i.test(path) ? path : path.replace(/\.\w+$/, '.step');
  if (!existsSync(step))
    writeFileSync((step = resolve(CACHE_FOLDER, 'peer.step')), (await writeModel(document, step)).bytes);
  const tolerance = 1e-4 * diagonalOf(shells.flatMap(({ faces }) => faces));
  // New face objects, so that nothing is remembered from the run before.
  const meshAll = () =>
    shells.map(
      (shell) =>
        tessellateShell({ ...shell, faces: shell.faces.map((face) => ({ ...face })) }, { tolerance, angle: 30 }).mesh,
    );
  const ms = medianMs(meshAll, { runs: 9, warmUps: 6 });
  const theirs = peer.mesh(step, tolerance, 5);
  const meshes = meshAll();
  const excessOf = (i: number) => {
    const gap = Math.max(0, ...joinShell(shells[i]).edges.map((edge) => edge.gap));
    return largestDistance(meshes[i], shells[i].faces, 1000 / shells.length) / (tolerance + gap);
  };
  return {
    name,
    ms,
    theirs,
    triangles: sum(meshes.map((mesh) => mesh.triangleFaces.length)),
    faults: sum(
      meshes.map(checkMesh).map((c) => c.openEdges.length + c.nonManifoldEdges.length + c.flippedEdges.length),
    ),
    distance: Math.max(...meshes.map((_, i) => excessOf(i))),
  };
}

type Comparison = Exclude<Awaited<ReturnType<typeof compare>>, never[]>;

function rowsOf(title: string, parts: Comparison[], mustClose: boolean): Row[] {
  const times = (name: string, some: Comparison[]): Row => ({
    name: `${name}: mesh`,
    unit: 'ms',
    ours: sum(some.map(({ ms }) => ms)),
    peer: { name: PEER, value: sum(some.map(({ theirs }) => theirs.ms)) },
  });
  return [
    ...parts.map((part) => times(part.name, [part])),
    { ...times(title, parts), target: { faster: 2 } },
    {
      name: `${title}: size`,
      unit: 'triangles',
      ours: sum(parts.map(({ triangles }) => triangles)),
      peer: { name: PEER, value: sum(parts.map(({ theirs }) => theirs.triangles)) },
      target: { within: 1.25 },
    },
    {
      name: `${title}: open, non-manifold or flipped`,
      unit: 'edges',
      ours: sum(parts.map(({ faults }) => faults)),
      target: mustClose ? { atMost: 0 } : undefined,
    },
    {
      name: `${title}: largest distance`,
      unit: 'of tolerance and gap',
      ours: Math.max(...parts.map(({ distance }) => distance)),
      target: { atMost: 1 },
    },
  ];
}

/** What is alive when the last face has been meshed, which is when there is most. */
function megabytesToMesh(faces: Face[], tolerance: number): number {
  const before = liveBytes();
  const targets = { tolerance, angle: Math.PI / 6, grid: undefined, focus: undefined };
  const mesher = new ShellMesher(joinShell({ faces }), () => targets);
  faces.forEach((_, face) => mesher.mesh(face));
  return mesher.meshed.size && (liveBytes() - before) / 1e6;
}

function scalingRows(name: string, [few, many]: Face[][], tolerance: number): Row[] {
  const timeOf = (faces: Face[]) =>
    medianMs(() => tessellateShell({ faces }, { tolerance, angle: 30 }), { runs: 5, warmUps: 1 });
  const row = (what: string, unit: string, measure: (faces: Face[]) => number): Row => ({
    name: `${name}, ${many.length.toLocaleString('en')} faces: ${what}`,
    unit,
    ours: measure(many),
    peer: { name: `${few.length.toLocaleString('en')} faces`, value: measure(few) },
    target: { within: 12 },
  });
  return [row('time', 'ms', timeOf), row('memory', 'MB', (faces) => megabytesToMesh(faces, tolerance))];
}

function editRow(faces: Face[]): Row {
  const request = topView(0.02);
  const displayer = new ShellDisplayer();
  displayer.update({ faces }, request);
  let height = 0;
  const edit = () => displayer.update({ faces: withBump(faces, 0, (height += 0.01)) }, { ...request, dragging: true });
  return {
    name: `viewport, ${faces.length.toLocaleString('en')} faces: one point dragged`,
    unit: 'ms',
    ours: medianMs(edit, { runs: 21 }),
    peer: {
      name: 'all faces',
      value: medianMs(() => new ShellDisplayer().update({ faces }, request), { runs: 3, warmUps: 0 }),
    },
  };
}

export async function run(files: string[]): Promise<Row[]> {
  const peer = openCascade();
  const compareAll = async (models: string[][]) => {
    // All are read first: reading STEP compiles WebAssembly in the background, which would slow the first timings.
    const loaded = [];
    for (const [name, path] of models)
      loaded.push({ name, path, ...(await readModel({ name: path, bytes: readFileSync(path) })) });
    const results = [];
    for (const model of loaded) results.push(await compare(model, peer));
    return results.flat();
  };
  const parts = await compareAll(Object.entries(PARTS).map(([name, path]) => [name, peer.sample(path)]));
  const named = await compareAll(files.map((path) => [basename(path), path]));
  return [
    ...rowsOf('six parts', parts, true),
    ...(named.length > 0 ? rowsOf('named files', named, false) : []),
    ...scalingRows('torus of patches', [patchedTorus(100, 10), patchedTorus(1000, 10)], 0.01),
    ...scalingRows('perforated plate', [perforatedPlate(494), perforatedPlate(4994)], 0.01),
    editRow(patchedTorus(200, 10)),
  ];
}
