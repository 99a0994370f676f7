import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readModel } from '@batten/core/formats/read-model';
import { boxDiagonal, boxOfPoints } from '@batten/core/math/box';
import { tessellateCage } from '@batten/core/mesh/limit/tessellate-cage';
import { cageToFaces } from '@batten/core/shell/from-cage/cage-to-faces';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { Refiner } from '@batten/core/subdivision/refine/refiner';
import { rulesFor } from '@batten/core/subdivision/refine/schemes/rules-for';
import { analyseCage } from '@batten/core/subdivision/topology/analyse';
import type { Cage } from '@batten/core/subdivision/types';
import { poleCage, range, SCHEMES, seededRandom, withCreases } from '../support/cages';
import { liveBytes, median } from './harness/measure';
import type { Row } from './harness/row';
import { runOpenSubdiv } from './peers/opensubdiv';

/** Each cage is refined to the level that comes nearest to this. */
const FACES = 400_000;

/** In processor time, as the peer's driver measures: steps of a few milliseconds drown in any other load otherwise. */
function medianMs(work: () => unknown, { runs = 7, warmUps = 5 } = {}) {
  const times = range(warmUps + runs).map(() => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return median(times.slice(warmUps));
}

/** 1,598 quads, a tenth of whose edges have sharpness 6. */
function creasedBox() {
  const random = seededRandom(1);
  const box = boxCage([30, 34, 34], [15, 17, 17]);
  const bumpy = { ...box, uvs: undefined, points: box.points.map((value) => value + 0.5 * random()) };
  return withCreases(bumpy, () => (random() < 0.1 ? 6 : 0));
}

async function cagesIn(path: string) {
  if (!/\.obj$/i.test(path)) return [];
  const { document } = await readModel({ name: path, bytes: readFileSync(path) }, { scheme: 'catmull-clark' });
  const cages = Object.values(document.objects).filter((object) => object.kind === 'cage');
  return cages.map((cage) => ({ name: basename(path), cage: { ...cage, uvs: undefined } }));
}

const levelFor = (cage: Cage) => Math.max(1, Math.round(Math.log2((4 * FACES) / cage.corners.length) / 2));

/** By the process's high-water mark. Results stay alive, so that each run sets a new one. */
function memoryRows(subjects: { name: string; cage: Cage }[]): Row[] {
  const kept = [];
  return subjects.map(({ name, cage }) => {
    refineCage(cage, 2);
    liveBytes();
    const before = process.memoryUsage().rss;
    const faces = kept[kept.push(refineCage(cage, levelFor(cage))) - 1].faceSizes.length;
    const bytes = 1024 * process.resourceUsage().maxRSS - before;
    return { name: `${name}: peak memory per face`, unit: 'bytes', ours: bytes / faces, target: { atMost: 150 } };
  });
}

async function speedRows(name: string, cage: Cage): Promise<Row[]> {
  const level = levelFor(cage);
  const times = JSON.parse(await runOpenSubdiv('bench', cage, level));
  const update = { name: 'OpenSubdiv', value: Math.min(times.byLevels, times.byStencils) };
  const faces = refineCage(cage, level).faceSizes.length.toLocaleString('en');
  const refiner = new Refiner(analyseCage(cage).topology, rulesFor(cage), level);
  const random = seededRandom(2);
  const points = [...cage.points];
  function moveOne() {
    const vertex = cage.corners[Math.floor(random() * cage.corners.length)];
    points[3 * vertex] *= 1.001;
    refiner.movePoints(points, [vertex]);
  }
  return [
    {
      name: `${name}: level ${level}, ${faces} faces, from scratch`,
      unit: 'ms',
      ours: medianMs(() => refineCage(cage, level)),
      peer: { name: 'OpenSubdiv', value: times.scratch },
      target: { faster: 1.5 },
    },
    {
      name: `${name}: all points moved`,
      unit: 'ms',
      ours: medianMs(() => refiner.setPoints(points), { runs: 21 }),
      peer: update,
      target: { faster: 1 },
    },
    {
      name: `${name}: one point moved`,
      unit: 'ms',
      ours: medianMs(moveOne, { runs: 101, warmUps: 100 }),
      peer: update,
      // A vertex of a small cage influences too much of it for that.
      target: cage.faceSizes.length >= 1000 ? { faster: 20 } : undefined,
    },
  ];
}

function nanosecondsPerFace(cage: Cage, level: number) {
  let faces = 0;
  const time = medianMs(() => (faces = refineCage(cage, level).faceSizes.length), { runs: 5, warmUps: 2 });
  return (1e6 * time) / faces;
}

function copiesOf(cage: Cage, copies: number): Cage {
  const repeat = (values: number[], step: number) => range(copies).flatMap((i) => values.map((x) => x + i * step));
  const corners = repeat(cage.corners, cage.points.length / 3);
  return { ...cage, points: repeat(cage.points, 0), faceSizes: repeat(cage.faceSizes, 0), corners };
}

function growthRows(box: Cage): Row[] {
  const against = (name: string, ours: number, peer: string, value: number): Row => ({
    name: `Time per face, ${name}`,
    unit: 'ns',
    ours,
    peer: { name: peer, value },
    target: { within: 1.5 },
  });
  const [fourth, fifth, sixth] = [4, 5, 6].map((level) => nanosecondsPerFace(box, level));
  return [
    // The arrays of level 4 are small enough for the allocator to reuse; larger ones come as fresh pages.
    { ...against('level 5', fifth, 'level 4', fourth), target: undefined },
    against('level 6', sixth, 'level 5', fifth),
    ...SCHEMES.map((scheme) => {
      const [high, low] = [poleCage(360, { scheme }), copiesOf(poleCage(12, { scheme }), 30)];
      const usual = nanosecondsPerFace(low, 4);
      return against(`${scheme}, valence 360`, nanosecondsPerFace(high, 4), 'valence 12', usual);
    }),
  ];
}

function limitRows(name: string, cage: Cage): Row[] {
  const options = { tolerance: boxDiagonal(boxOfPoints(cage.points)) / 1000, angle: 30 };
  const triangles = tessellateCage(cage, options).mesh.triangleFaces.length.toLocaleString('en');
  const faces = cageToFaces(cage).faces.length.toLocaleString('en');
  const time = (work: () => unknown) => medianMs(work, { runs: 1, warmUps: 0 });
  return [
    {
      name: `${name}: limit mesh, ${triangles} triangles`,
      unit: 'ms',
      ours: time(() => tessellateCage(cage, options)),
    },
    { name: `${name}: to ${faces} NURBS faces`, unit: 'ms', ours: time(() => cageToFaces(cage)) },
  ];
}

export async function run(files: string[]): Promise<Row[]> {
  const box = creasedBox();
  const subjects = [{ name: 'Creased box', cage: box }, ...(await Promise.all(files.map(cagesIn))).flat()];
  const others = SCHEMES.slice(1).map((scheme) => ({ name: `Creased box, ${scheme}`, cage: { ...box, scheme } }));
  const rows = memoryRows([...subjects, ...others]);
  for (const { name, cage } of subjects) rows.push(...(await speedRows(name, cage)));
  rows.push(...growthRows(box));
  for (const { name, cage } of subjects) rows.push(...limitRows(name, cage));
  return rows;
}
