import { ModelError } from '../../../errors/model-error';
import { quote } from '../../../errors/quote';
import type { Face } from '../../../shell/types';
import type { Body } from '../../../solid/body';
import { withoutSeams } from '../../../solid/to-brep/split-face';
import { curveDomain } from '../../../spline/curve/evaluate';
import type { Brep, Rhino } from '../api';
import { decodeObject } from '../encoding';
import { CHUNKS, CLASS_IDS, UNSET } from '../layout';
import { brepParts, type BrepPart, type PartFace } from './brep-parts';
import { ChunkWriter } from './chunks';
import { isoFlag } from './iso-trims';
import { writeCurve, writeSurface } from './write-splines';

const TRIM_TYPES = { border: 1, mated: 2, seam: 3, pole: 4 };
const LOOP_TYPES = { outer: 1, inner: 2 };
/** The oldest form of a Brep with all these tables, which needs no meshes after them. */
const VERSION = 0x30;

/** Every Brep is checked by openNURBS, and what is closed must be a solid to it. */
export function writeBreps(rhino: Rhino, body: Body): Brep[] {
  let faults: string[] = [];
  // Rhino allows a seam only along the sides of a surface. A face that has one elsewhere is cut in two.
  for (const divide of [(face: Face): Face[] => [face], withoutSeams]) {
    const parts = brepParts(body, divide);
    if (parts.length === 0) throw new ModelError(`${quote(body.name)} has no face with any area.`);
    const breps = parts.map(({ faces }) => decodeObject(rhino, brepChunk(faces)) as Brep);
    faults = breps.flatMap((brep, i) => faultOf(brep, parts[i]) ?? []);
    if (faults.length === 0) return breps;
    for (const brep of breps) brep.delete();
  }
  throw new ModelError(`${quote(body.name)} would not be valid in Rhino (${faults[0]}). Run Check on it.`);
}

function faultOf(brep: Brep, { closed }: BrepPart): string | undefined {
  const [valid, log] = brep.isValidWithLog;
  if (!valid) return log.replace(/\s+/g, ' ').trim().slice(0, 200);
  return closed && !brep.isSolid ? 'it is closed, but has no inside' : undefined;
}

const numbered = <T>(items: Iterable<T>): Map<T | undefined, number> =>
  new Map([...new Set(items)].map((item, index) => [item, index]));

/** The layout is that which `brep-tables.ts` reads. Each trim, edge and face has the curve or surface of its own index. */
function brepChunk(faces: PartFace[]): Uint8Array {
  const loops = faces.flatMap((face, index) =>
    face.loops.map((trims, i) => ({ trims, face: index, type: i === 0 ? LOOP_TYPES.outer : LOOP_TYPES.inner })),
  );
  const trims = loops.flatMap((loop, index) => loop.trims.map((trim) => ({ ...trim, loop: index })));
  const edges = [...new Set(trims.flatMap(({ edge }) => edge ?? []))];
  const vertices = [...new Set(trims.flatMap(({ ends }) => ends))];
  const numbers = numbered<object>(edges);
  for (const [vertex, index] of numbered(vertices)) numbers.set(vertex, index);
  const numberOf = (item: object | undefined): number => numbers.get(item) ?? -1;
  const listsFor = (owners: unknown[], ownersOfEach: number[][]): number[][] => {
    const lists = owners.map((): number[] => []);
    ownersOfEach.forEach((own, index) => own.forEach((owner) => lists[owner]?.push(index)));
    return lists;
  };
  const edgesAt = listsFor(
    vertices,
    edges.map(({ ends }) => ends.map(numberOf)),
  );
  const trimsOn = listsFor(
    edges,
    trims.map(({ edge }) => [numberOf(edge)]),
  );
  const trimsIn = listsFor(
    loops,
    trims.map(({ loop }) => [loop]),
  );
  const loopsIn = listsFor(
    faces,
    loops.map(({ face }) => [face]),
  );
  const typeOn = (edge: number): number => {
    if (edge < 0) return TRIM_TYPES.pole;
    if (trimsOn[edge].length === 1) return TRIM_TYPES.border;
    const [first, second] = trimsOn[edge];
    return trims[first].loop === trims[second].loop ? TRIM_TYPES.seam : TRIM_TYPES.mated;
  };

  const out = new ChunkWriter();
  function table<T>(rows: T[], writeRow: (row: T, index: number) => void): void {
    out.chunk(CHUNKS.anonymous, () => {
      out.octets(0x10).integers(rows.length);
      rows.forEach(writeRow);
    });
  }
  return out.object(CLASS_IDS.brep, () => {
    out.octets(VERSION);
    table(trims, ({ curve }) => writeCurve(out.integers(1), curve, 2));
    table(edges, ({ curve }) => writeCurve(out.integers(1), curve, 3));
    table(faces, ({ surface }) => writeSurface(out.integers(1), surface));
    table(vertices, ({ point, tolerance }, i) => out.integers(i).numbers(point).list(edgesAt[i]).numbers([tolerance]));
    table(edges, ({ curve, ends, tolerance }, i) => {
      const domain = curveDomain(curve);
      out
        .integers(i, i, 0)
        .numbers(domain)
        .integers(...ends.map(numberOf));
      out.list(trimsOn[i]).numbers([tolerance, ...domain]);
    });
    table(trims, ({ curve, ends, edge, opposed, loop }, i) => {
      const domain = curveDomain(curve);
      out
        .integers(i, i)
        .numbers(domain)
        .integers(numberOf(edge), ...ends.map(numberOf), edge && opposed ? 1 : 0);
      out.integers(typeOn(numberOf(edge)), isoFlag(curve, faces[loops[loop].face].surface), loop);
      out.numbers([0, 0, ...domain]).reserve(32);
      out.numbers([UNSET, UNSET]);
    });
    table(loops, ({ type, face }, i) => out.integers(i).list(trimsIn[i]).integers(type, face));
    table(faces, ({ reversed }, i) => out.integers(i).list(loopsIn[i]).integers(i, Number(reversed), 0));
    out.emptyBox();
  }).bytes;
}
