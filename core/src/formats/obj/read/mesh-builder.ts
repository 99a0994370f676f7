import { blankIntegers } from '../../../document/packed-lists';
import type { Id, MeshGeometry } from '../../../document/types';
import type { CornerValues } from '../../../subdivision/types';
import type { FloatList, IntegerList } from '../../number-list';
import type { Report } from '../../report';
import type { Part } from './polygon-parts';
import type { PolygonTable } from './polygon-table';
import { Renumbering } from './renumbering';
import { holds, type VertexPools } from './vertex-pools';

export interface BuiltMesh {
  mesh: MeshGeometry;
  material: Id;
  /** The file's number for each point of the mesh, ascending. */
  vertices: Int32Array;
}

function perFace(faces: Int32Array, list: IntegerList): number[] {
  const result = blankIntegers(faces.length);
  for (let i = 0; i < faces.length; i++) result[i] = list.values[faces[i]];
  return result;
}

function anyDiffers(faces: Int32Array, { values }: IntegerList, value: number): boolean {
  for (let i = 0; i < faces.length; i++) if (values[faces[i]] !== value) return true;
  return false;
}

/** Turns parts of the file's tables into meshes that have only their own points, UVs and normals. */
export class MeshBuilder {
  readonly points: Renumbering;
  private readonly uvs: Renumbering;
  private readonly normals: Renumbering;
  private readonly colorScale: number;

  constructor(
    private readonly table: PolygonTable,
    private readonly pools: VertexPools,
    private readonly materialId: (material: number) => Id,
    private readonly report: Report,
  ) {
    this.points = new Renumbering(pools.points);
    this.uvs = new Renumbering(pools.uvs);
    this.normals = new Renumbering(pools.normals);
    this.colorScale = pools.colors.values.some((value) => value >= 2) ? 255 : 1;
  }

  build({ faces, polylines }: Omit<Part, 'sections'>, shaded: boolean): BuiltMesh {
    const { table } = this;
    const corners = this.perCorner(faces, table.vertices);
    const lines = polylines.map((polyline) => polyline.vertices);
    const vertices = this.points.apply([corners, ...lines]);
    const first = faces.length > 0 ? table.materials.values[faces[0]] : polylines[0].material;
    const mixed = anyDiffers(faces, table.materials, first);
    const smoothed = anyDiffers(faces, table.smoothing, -1);
    const uvs = this.uvsOf(faces);
    const normals = shaded ? this.normalsOf(faces) : undefined;
    const colors = this.colorsOf(vertices);
    const mesh: MeshGeometry = {
      kind: 'mesh',
      points: this.points.valuesOf(vertices),
      faceSizes: perFace(faces, table.sizes),
      corners,
      ...(uvs && { uvs }),
      ...(normals && { normals }),
      ...(colors && { colors }),
      ...(smoothed && { smoothingGroups: perFace(faces, table.smoothing).map((group) => Math.max(group, 0)) }),
      ...(mixed && { faceMaterials: perFace(faces, table.materials).map(this.materialId) }),
      ...(lines.length > 0 && { lines }),
    };
    return { mesh, material: this.materialId(first), vertices };
  }

  private perCorner(faces: Int32Array, { values, length }: IntegerList): number[] {
    const [starts, sizes] = [this.table.starts.values, this.table.sizes.values];
    let count = 0;
    for (let i = 0; i < faces.length; i++) count += sizes[faces[i]];
    const result = blankIntegers(count);
    for (let i = 0, next = 0; i < faces.length; i++) {
      const start = starts[faces[i]];
      for (let corner = start; corner < start + sizes[faces[i]]; corner++) {
        result[next++] = corner < length ? values[corner] : -1;
      }
    }
    return result;
  }

  /** Nothing if no corner has a value; otherwise with the first corner whose value is missing, or -1. */
  private references(
    faces: Int32Array,
    list: IntegerList,
    pool: FloatList,
  ): [indices: number[], gap: number] | undefined {
    if (list.length === 0) return undefined;
    const indices = this.perCorner(faces, list);
    let gap = 0;
    while (gap < indices.length && holds(pool, indices[gap])) gap++;
    return indices.some((index) => index !== -1) ? [indices, gap < indices.length ? gap : -1] : undefined;
  }

  private lineOfCorner(faces: Int32Array, corner: number): number {
    let left = corner;
    return this.table.lines.values[faces.find((face) => (left -= this.table.sizes.values[face]) < 0) ?? 0];
  }

  private uvsOf(faces: Int32Array): CornerValues | undefined {
    const [indices, gap] = this.references(faces, this.table.uvs, this.pools.uvs) ?? [];
    if (!indices || gap === undefined) return undefined;
    if (gap < 0) return { values: this.uvs.valuesOf(this.uvs.apply([indices])), indices };
    this.report.note('Corners with no texture coordinates were given (0, 0).', this.lineOfCorner(faces, gap));
    const known = indices.filter((index) => holds(this.pools.uvs, index));
    const values = [...this.uvs.valuesOf(this.uvs.apply([known])), 0, 0];
    let next = 0;
    return {
      values,
      indices: indices.map((index) => (holds(this.pools.uvs, index) ? known[next++] : values.length / 2 - 1)),
    };
  }

  private normalsOf(faces: Int32Array): CornerValues | undefined {
    const [indices, gap] = this.references(faces, this.table.normals, this.pools.normals) ?? [];
    if (!indices || gap === undefined) return undefined;
    if (gap < 0) return { values: this.normals.valuesOf(this.normals.apply([indices])), indices };
    this.report.note(
      "A normal is missing or zero, so the object's normals were computed.",
      this.lineOfCorner(faces, gap),
    );
    return undefined;
  }

  private colorsOf(vertices: Int32Array): number[] | undefined {
    const { colors } = this.pools;
    if (colors.length === 0 || !vertices.some((vertex) => holds(colors, vertex))) return undefined;
    const result: number[] = [];
    for (const vertex of vertices) {
      for (let k = 0; k < 3; k++) {
        const value = holds(colors, vertex) ? colors.values[3 * vertex + k] / this.colorScale : 1;
        result.push(Math.min(Math.max(value, 0), 1));
      }
    }
    return result;
  }
}
