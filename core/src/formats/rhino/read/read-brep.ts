import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import type { Shell } from '../../../shell/types';
import type { BrepCoedge, BrepEdge, BrepFace, BrepVertex } from '../../../solid/brep/types';
import { mapStretch } from '../../../solid/from-brep/map-stretch';
import { outwardBody } from '../../../solid/from-brep/outward-body';
import type { SplineSurface } from '../../../solid/from-brep/surface-to-spline';
import { curveDomain } from '../../../spline/curve/evaluate';
import { reverseCurve } from '../../../spline/curve/split';
import { isSkippable } from '../../report';
import type { Brep, Rhino } from '../api';
import { encodeObject } from '../encoding';
import { readBrepTables, type BrepTables } from './brep-tables';
import { readCurvePart, withSurface } from './splines';

/** The others are slits, and curves and points that lie on a face without bounding it. */
const BOUNDING_LOOPS = [0, 1, 2];

function rowOf<T>(table: readonly (T | undefined)[], index: number): T {
  const row = table[index];
  if (!row) throw new ModelError('Its topology is damaged.');
  return row;
}

/** A tolerance may be unset, and the gaps are measured in any case. */
const usable = (tolerance: number): number => (tolerance > 0 && Number.isFinite(tolerance) ? tolerance : 0);

/** With the edges and vertices that the file states. A face that cannot be read goes to `skip`. */
export function readBrep(rhino: Rhino, brep: Brep, skip: (error: ModelError) => void): Shell {
  const tables = readBrepTables(encodeObject(brep));
  checkLimit(tables.faces.length, LIMITS.elements, 'curves and surfaces');
  const builder = new FaceBuilder(rhino, tables);
  const faces = tables.faces.flatMap((face, index) => {
    try {
      return { id: String(index + 1), ...builder.face(face) };
    } catch (error) {
      if (!isSkippable(error)) throw error;
      skip(error);
      return [];
    }
  });
  return outwardBody({ type: 'shell', faces }, skip, { keepOpenEdges: true });
}

class FaceBuilder {
  private readonly vertices: BrepVertex[];
  private readonly edges: (BrepEdge | undefined)[] = [];

  constructor(
    private readonly rhino: Rhino,
    private readonly tables: BrepTables,
  ) {
    this.vertices = tables.vertices.map(({ point, tolerance }) => ({ point, tolerance: usable(tolerance) }));
  }

  face({ loops, surface: index, reversed }: BrepTables['faces'][number]): BrepFace {
    return withSurface(this.rhino, rowOf(this.tables.surfaces, index), (surface) => {
      const wires = loops
        .map((loop) => rowOf(this.tables.loops, loop))
        .filter(({ type }) => BOUNDING_LOOPS.includes(type))
        .map(({ trims }) => trims.map((trim) => this.coedge(rowOf(this.tables.trims, trim), surface)));
      return { surface: { type: 'spline', spline: surface.spline }, wires, reversed };
    });
  }

  private coedge(trim: BrepTables['trims'][number], surface: SplineSurface): BrepCoedge {
    const edge: BrepEdge = trim.edge < 0 ? { ...this.endsOf(trim), range: [0, 1], tolerance: 0 } : this.edge(trim.edge);
    const reversed = trim.edge >= 0 && trim.opposed;
    const stored = readCurvePart(this.rhino, rowOf(this.tables.trimCurves, trim.curve), trim.part);
    const mapped = surface.mapU || surface.mapV ? mapStretch({ curve: stored, edge }, surface) : stored;
    const spline = trim.reversed === reversed ? mapped : reverseCurve(mapped);
    return { edge, reversed, trim: { curve: { type: 'spline', spline }, range: curveDomain(spline) } };
  }

  private edge(index: number): BrepEdge {
    const known = this.edges[index];
    if (known) return known;
    const row = rowOf(this.tables.edges, index);
    const stored = readCurvePart(this.rhino, rowOf(this.tables.edgeCurves, row.curve), row.part);
    const spline = row.reversed ? reverseCurve(stored) : stored;
    return (this.edges[index] = {
      ...this.endsOf(row),
      curve: { type: 'spline', spline },
      range: curveDomain(spline),
      tolerance: usable(row.tolerance),
    });
  }

  private endsOf({ start, end }: { start: number; end: number }): Pick<BrepEdge, 'start' | 'end'> {
    return { start: rowOf(this.vertices, start), end: rowOf(this.vertices, end) };
  }
}
