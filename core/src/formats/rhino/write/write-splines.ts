import { netSize } from '../../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { CLASS_IDS } from '../layout';
import type { ChunkWriter } from './chunks';

const VERSION = 0x10;

/** Without the first and last. */
function writeKnots(out: ChunkWriter, knots: number[]): void {
  out.integers(knots.length - 2).numbers(knots.slice(1, -1));
}

function writePoint(out: ChunkWriter, net: NurbsCurve | NurbsSurface, index: number, dimension: number): void {
  const point = net.points.slice(3 * index, 3 * index + dimension);
  const weight = net.weights?.[index];
  out.numbers(weight === undefined ? point : [...point.map((x) => x * weight), weight]);
}

export function writeCurve(out: ChunkWriter, curve: NurbsCurve, dimension: 2 | 3): ChunkWriter {
  const count = curve.points.length / 3;
  return out.object(CLASS_IDS.curve, () => {
    out
      .octets(VERSION)
      .integers(dimension, curve.weights ? 1 : 0, curve.degree + 1, count, 0, 0)
      .emptyBox();
    writeKnots(out, curve.knots);
    out.integers(count);
    for (let index = 0; index < count; index++) writePoint(out, curve, index, dimension);
  });
}

export function writeSurface(out: ChunkWriter, surface: NurbsSurface): void {
  const { u: columns, v: rows } = netSize(surface);
  out.object(CLASS_IDS.surface, () => {
    out.octets(VERSION).integers(3, surface.weights ? 1 : 0, surface.degreeU + 1, surface.degreeV + 1);
    out.integers(columns, rows, 0, 0).emptyBox();
    writeKnots(out, surface.knotsU);
    writeKnots(out, surface.knotsV);
    out.integers(columns * rows);
    for (let i = 0; i < columns; i++) for (let j = 0; j < rows; j++) writePoint(out, surface, i + j * columns, 3);
  });
}
