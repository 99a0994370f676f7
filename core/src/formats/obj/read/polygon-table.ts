import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { IntegerList } from '../../number-list';
import type { Report } from '../../report';
import type { Scanner } from '../../text/scanner';
import type { Attributes } from './attributes';
import type { Census } from './census';
import { holds, missingEntry, resolveIndex, type VertexPools } from './vertex-pools';

export interface Polyline {
  vertices: number[];
  section: number;
  material: number;
  line: number;
}

/** Every `f` and `l` of the file. A face that is skipped keeps its place with size 0, since hole tags count faces. */
export class PolygonTable {
  readonly starts: IntegerList;
  readonly sizes: IntegerList;
  readonly lines: IntegerList;
  readonly sections: IntegerList;
  readonly materials: IntegerList;
  readonly smoothing: IntegerList;
  readonly vertices: IntegerList;
  /** These two reach only as far as the last corner that has one, with -1 for those that have none. */
  readonly uvs: IntegerList;
  readonly normals: IntegerList;
  polylines: Polyline[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly pools: VertexPools,
    private readonly attributes: Attributes,
    private readonly report: Report,
    census: Census,
  ) {
    this.starts = new IntegerList(census.faces);
    this.sizes = new IntegerList(census.faces);
    this.lines = new IntegerList(census.faces);
    this.sections = new IntegerList(census.faces);
    this.materials = new IntegerList(census.faces);
    this.smoothing = new IntegerList(census.faces);
    this.vertices = new IntegerList(census.corners);
    this.uvs = new IntegerList(census.corners);
    this.normals = new IntegerList(census.corners);
  }

  readFace(): void {
    const { scanner, vertices, sizes, attributes } = this;
    const start = vertices.length;
    this.starts.push(start);
    sizes.push(0);
    this.lines.push(scanner.line);
    this.sections.push(attributes.section());
    this.materials.push(attributes.material);
    this.smoothing.push(attributes.smoothing);
    const pointCount = this.pools.points.count;
    let previous = -1;
    let repeats = false;
    while (scanner.hasWord()) {
      const vertex = resolveIndex(scanner.integer(), pointCount, 'vertex');
      if (scanner.slash()) this.readCornerValues(vertex !== previous);
      if (vertex === previous) repeats = true;
      else vertices.push(vertex);
      previous = vertex;
    }
    const closesItself = vertices.length - start > 1 && previous === vertices.values[start];
    const size = vertices.length - start - (closesItself ? 1 : 0);
    if (size < 3) return this.report.note('Skipped a face with fewer than three different vertices.', scanner.line);
    if (repeats || closesItself) this.report.note('Removed a repeated vertex from a face.', scanner.line);
    sizes.values[sizes.length - 1] = size;
  }

  readPolyline(): void {
    const { scanner, attributes } = this;
    const vertices: number[] = [];
    while (scanner.hasWord()) {
      vertices.push(resolveIndex(scanner.integer(), this.pools.points.count, 'vertex'));
      while (scanner.slash()) if (scanner.atInteger()) scanner.integer();
      checkLimit(vertices.length, LIMITS.vertices, 'vertices in a line');
    }
    if (vertices.length < 2) throw new ModelError('It has fewer than two vertices.');
    this.polylines.push({ vertices, section: attributes.section(), material: attributes.material, line: scanner.line });
    checkLimit(this.polylines.length, LIMITS.polylines, 'polylines');
  }

  /** Skips the faces and lines that use a vertex which the file turned out not to have. */
  dropUnresolved(): void {
    const { points } = this.pools;
    const [starts, sizes, vertices] = [this.starts.values, this.sizes.values, this.vertices.values];
    for (let face = 0; face < this.sizes.length; face++) {
      for (let corner = starts[face]; corner < starts[face] + sizes[face]; corner++) {
        if (holds(points, vertices[corner])) continue;
        sizes[face] = 0;
        this.report.skip('a face', missingEntry(points, vertices[corner], 'vertex'), this.lines.values[face]);
      }
    }
    this.polylines = this.polylines.filter((polyline) => {
      const missing = polyline.vertices.find((vertex) => !holds(points, vertex));
      if (missing !== undefined) this.report.skip('a line', missingEntry(points, missing, 'vertex'), polyline.line);
      return missing === undefined;
    });
  }

  private readCornerValues(keep: boolean): void {
    if (this.scanner.atInteger()) this.readCornerValue(this.uvs, this.pools.uvs.count, keep);
    if (this.scanner.slash() && this.scanner.atInteger())
      this.readCornerValue(this.normals, this.pools.normals.count, keep);
  }

  /** A bad reference costs the corner its value, not the model its face. */
  private readCornerValue(list: IntegerList, count: number, keep: boolean): void {
    const reference = this.scanner.integer();
    if (!keep) return;
    list.pad(this.vertices.length, -1);
    list.length = this.vertices.length;
    list.push(reference > 0 ? reference - 1 : reference < 0 ? count + reference : -1);
  }
}
