import { transformPoint, type Affine } from '../../math/affine';
import { compose, IDENTITY } from '../../math/affine-algebra';
import { distance } from '../../math/vec3';
import { placeCurve, placeSurface } from './place';
import { readRecords, type ShapeRecord, type ShapeUse } from './read-records';
import type { BrepEdge, BrepFace, BrepShape, BrepSurface, BrepVertex, BrepCoedge } from './types';

/** Reads Open CASCADE's BREP text, with every placement applied. */
export function readBrep(text: string): BrepShape {
  const root = readRecords(text);
  return (root && new ShapeBuilder().shape(root)) ?? { type: 'compound', children: [] };
}

/** What is built once for each record and place. */
class Instances<T> {
  private readonly built = new Map<ShapeRecord, { placement: Affine; value: T }[]>();

  get({ record, placement }: ShapeUse, build: () => T): T {
    const known = this.built.get(record) ?? [];
    const found = known.find((instance) => samePlacement(instance.placement, placement));
    if (found) return found.value;
    const value = build();
    this.built.set(record, [...known, { placement, value }]);
    return value;
  }
}

class ShapeBuilder {
  private readonly vertices = new Instances<BrepVertex>();
  private readonly edges = new Instances<BrepEdge>();

  shape(use: ShapeUse): BrepShape | undefined {
    switch (use.record.kind) {
      case 'Co':
      case 'CS':
        return { type: 'compound', children: childrenOf(use).flatMap((child) => this.shape(child) ?? []) };
      case 'So':
        return { type: 'solid', shells: boundaryOf(use, 'Sh').map((shell) => this.faces(childrenOf(shell))) };
      case 'Sh':
        return { type: 'shell', faces: this.faces(childrenOf(use)) };
      case 'Fa':
        return { type: 'shell', faces: this.faces([use]) };
      case 'Wi':
        return { type: 'wire', edges: childrenOf(use).flatMap((edge) => this.edge(edge) ?? []) };
      case 'Ed':
        return { type: 'wire', edges: [this.edge(use) ?? []].flat() };
      case 'Ve':
        return undefined;
    }
  }

  private faces(uses: ShapeUse[]): BrepFace[] {
    return uses.flatMap((use) => {
      const { record } = use;
      if (record.kind !== 'Fa' || !record.surface) return [];
      const { surface } = record;
      const placement = compose(use.placement, record.placement);
      // Wires are told as the surface sees them, whichever way the face is turned.
      const wires = boundaryOf({ ...use, sense: '+' }, 'Wi').map((wire) =>
        boundaryOf(wire, 'Ed').flatMap((edge) => this.coedge(edge, surface, placement) ?? []),
      );
      return {
        surface: placement === IDENTITY ? surface : placeSurface(surface, placement),
        wires: wires.filter((wire) => wire.length > 0),
        reversed: use.sense === '-',
      };
    });
  }

  private coedge(use: ShapeUse, surface: BrepSurface, placement: Affine): BrepCoedge | undefined {
    const edge = this.edge(use);
    if (!edge || use.record.kind !== 'Ed') return undefined;
    const reversed = use.sense === '-';
    const trim = use.record.trims.find(
      (trim) => trim.surface === surface && samePlacement(compose(use.placement, trim.placement), placement),
    );
    return {
      edge,
      reversed,
      trim: trim && { curve: (reversed && trim.curves[1]) || trim.curves[0], range: trim.range },
    };
  }

  /** An edge without both its ends is endless, and is left out. */
  private edge(use: ShapeUse): BrepEdge | undefined {
    const { record } = use;
    const ends = childrenOf({ ...use, sense: '+' });
    const [start, end] = ['+', '-'].map((sense) => this.vertex(ends.find((vertex) => vertex.sense === sense)));
    if (record.kind !== 'Ed' || !start || !end) return undefined;
    const { path, trims, tolerance } = record;
    return this.edges.get(use, () => ({
      start,
      end,
      curve: path && placeCurve(path.curve, compose(use.placement, path.placement)),
      range: path?.range ?? trims.at(0)?.range ?? [0, 1],
      tolerance,
    }));
  }

  private vertex(use: ShapeUse | undefined): BrepVertex | undefined {
    if (use?.record.kind !== 'Ve') return undefined;
    const { point, tolerance } = use.record;
    return this.vertices.get(use, () => ({ point: transformPoint(use.placement, point), tolerance }));
  }
}

/** The children, placed and turned along with their parent. */
function childrenOf(parent: ShapeUse): ShapeUse[] {
  const turned = { '+': '-', '-': '+', i: 'i', e: 'e' } as const;
  return parent.record.children.map(({ record, sense, placement }) => ({
    record,
    sense: parent.sense === '-' ? turned[sense] : sense,
    placement: compose(parent.placement, placement),
  }));
}

/** Leaves out what lies inside or outside the parent without bounding it. */
function boundaryOf(parent: ShapeUse, kind: ShapeRecord['kind']): ShapeUse[] {
  return childrenOf(parent).filter(({ record, sense }) => record.kind === kind && (sense === '+' || sense === '-'));
}

function samePlacement(a: Affine, b: Affine): boolean {
  return a === b || (['x', 'y', 'z', 'offset'] as const).every((part) => distance(a[part], b[part]) < 1e-8);
}
