import type { Vec3 } from '../../../math/vec3';
import type { Interval } from '../../../spline/basis';
import { openObject } from './chunk-reader';

/** A Brep as openNURBS stores it. Rows refer to each other by index, and curves and surfaces are still encoded. */
export interface BrepTables {
  trimCurves: (Uint8Array | undefined)[];
  edgeCurves: (Uint8Array | undefined)[];
  surfaces: (Uint8Array | undefined)[];
  vertices: { point: Vec3; tolerance: number }[];
  edges: (CurveUse & { tolerance: number })[];
  /** A trim along a pole has the edge -1. `opposed` says that it runs against its edge. */
  trims: (CurveUse & { edge: number; opposed: boolean })[];
  loops: { trims: number[]; type: number }[];
  faces: { loops: number[]; surface: number; reversed: boolean }[];
}

interface CurveUse {
  curve: number;
  part: Interval;
  /** It runs against its curve. */
  reversed: boolean;
  start: number;
  end: number;
}

export function readBrepTables(chunk: Uint8Array): BrepTables {
  const { data: brep } = openObject(chunk);
  let data = brep;
  function table<T>(readRow: () => T): T[] {
    data = brep.chunk();
    data.skip(1);
    return data.list(readRow);
  }
  const encoded = (): Uint8Array | undefined => (data.integer() === 1 ? data.wholeChunk() : undefined);
  const interval = (): Interval => [data.number(), data.number()];
  const [trimCurves, edgeCurves, surfaces] = [table(encoded), table(encoded), table(encoded)];
  // Every other row starts with its own index.
  const vertices = table(() => {
    data.skip(4);
    const point = data.numbers(3) as Vec3;
    data.integers();
    return { point, tolerance: data.number() };
  });
  const edges = table(() => {
    data.skip(4);
    const use = { curve: data.integer(), reversed: data.integer() !== 0, part: interval() };
    const ends = { start: data.integer(), end: data.integer() };
    data.integers();
    const tolerance = data.number();
    data.skip(16);
    return { ...use, ...ends, tolerance };
  });
  const trims = table(() => {
    data.skip(4);
    const use = { curve: data.integer(), part: interval(), edge: data.integer() };
    const ends = { start: data.integer(), end: data.integer(), opposed: data.integer() !== 0 };
    // Its type, iso flag and loop, two tolerances and its domain.
    data.skip(44);
    const reversed = data.flag();
    data.skip(47);
    return { ...use, ...ends, reversed };
  });
  const loops = table(() => {
    data.skip(4);
    const loop = { trims: data.integers(), type: data.integer() };
    data.skip(4);
    return loop;
  });
  const faces = table(() => {
    data.skip(4);
    const face = { loops: data.integers(), surface: data.integer(), reversed: data.integer() !== 0 };
    data.skip(4);
    return face;
  });
  return { trimCurves, edgeCurves, surfaces, vertices, edges, trims, loops, faces };
}
