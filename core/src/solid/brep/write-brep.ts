import type { BrepEdge, BrepFace, BrepShape, BrepVertex, BrepCoedge } from './types';
import { facesOfShape, openEdgesOf } from './walk';
import { writeCurve, writeSurface } from './write-geometry';

/** Open CASCADE takes points this close for one point, whatever the size of the model. */
export const CONFUSION = 1e-7;

type Use = [record: number, reversed: boolean];

/** Writes Open CASCADE's BREP text. */
export function writeBrep(shape: BrepShape): string {
  return new BrepWriter(shape).text();
}

class BrepWriter {
  private readonly tables = { Curve2ds: [] as string[], Curves: [] as string[], Surfaces: [] as string[] };
  private readonly records: { body: string; closed: boolean; children: Use[] }[] = [];
  private readonly written = new Map<BrepVertex | BrepEdge, number>();
  private readonly surfaceNumbers = new Map<BrepFace, number>();
  private readonly uses = new Map<BrepEdge, Map<BrepFace, BrepCoedge[]>>();

  constructor(root: BrepShape) {
    for (const face of facesOfShape(root)) {
      this.surfaceNumbers.set(face, this.tables.Surfaces.push(writeSurface(face.surface)));
      for (const coedge of face.wires.flat()) {
        const uses = this.uses.get(coedge.edge) ?? new Map<BrepFace, BrepCoedge[]>();
        this.uses.set(coedge.edge, uses.set(face, [...(uses.get(face) ?? []), coedge]));
      }
    }
    this.shape(root);
  }

  text(): string {
    const table = (name: keyof typeof this.tables): string =>
      [`${name} ${this.tables[name].length}`, ...this.tables[name]].join('\n');
    // Records are numbered from the last one backwards.
    const use = ([record, reversed]: Use): string => `${reversed ? '-' : '+'}${this.records.length - record} 0 `;
    const records = this.records.map(
      ({ body, closed, children }) => `${body}\n\n0101${+closed}00\n${children.map(use).join('')}*`,
    );
    return [
      'CASCADE Topology V3, (c) Open Cascade\nLocations 0',
      table('Curve2ds'),
      table('Curves'),
      'Polygon3D 0\nPolygonOnTriangulations 0',
      table('Surfaces'),
      `Triangulations 0\n\nTShapes ${records.length}`,
      ...records,
      '\n+1 0\n',
    ].join('\n');
  }

  private add(body: string, children: (Use | number)[], closed = false): number {
    const uses = children.map((child): Use => (typeof child === 'number' ? [child, false] : child));
    return this.records.push({ body, closed, children: uses }) - 1;
  }

  private shape(shape: BrepShape): number {
    switch (shape.type) {
      case 'compound':
        return this.add(
          'Co',
          shape.children.map((child) => this.shape(child)),
        );
      case 'solid':
        return this.add(
          'So',
          shape.shells.map((faces) => this.shell(faces)),
        );
      case 'shell':
        return this.shell(shape.faces);
      case 'wire':
        return this.add(
          'Wi',
          shape.edges.map((edge) => this.edge(edge)),
        );
    }
  }

  private shell(faces: BrepFace[]): number {
    const uses = faces.map((face): Use => [this.face(face), face.reversed]);
    return this.add('Sh', uses, openEdgesOf(faces).length === 0);
  }

  private face(face: BrepFace): number {
    const wires = face.wires.map((wire) => {
      const uses = wire.map(({ edge, reversed }): Use => [this.edge(edge), reversed]);
      return this.add('Wi', uses, true);
    });
    return this.add(`Fa\n0 ${CONFUSION} ${this.surfaceNumbers.get(face)} 0`, wires);
  }

  private edge(edge: BrepEdge): number {
    return this.once(edge, () => {
      const range = edge.range.join(' ');
      const lines = [`Ed\n ${edge.tolerance} 1 1 ${edge.curve ? 0 : 1}`];
      if (edge.curve) lines.push(`1 ${this.tables.Curves.push(writeCurve(edge.curve, 3))} 0 ${range}`);
      for (const [face, coedges] of this.uses.get(edge) ?? []) {
        const trims = coedges
          .toSorted((a, b) => +a.reversed - +b.reversed)
          .flatMap(({ trim }) => (trim ? this.tables.Curve2ds.push(writeCurve(trim.curve, 2)) : []));
        const where = `${this.surfaceNumbers.get(face)} 0 ${range}`;
        if (trims.length > 0)
          lines.push(trims.length === 1 ? `2 ${trims[0]} ${where}` : `3 ${trims.join(' ')} C0 ${where}`);
      }
      return this.add([...lines, 0].join('\n'), [this.vertex(edge.start), [this.vertex(edge.end), true]]);
    });
  }

  private vertex(vertex: BrepVertex): number {
    return this.once(vertex, () => this.add(`Ve\n${vertex.tolerance}\n${vertex.point.join(' ')}\n0 0`, [], true));
  }

  private once(shared: BrepVertex | BrepEdge, write: () => number): number {
    const record = this.written.get(shared) ?? write();
    this.written.set(shared, record);
    return record;
  }
}
