import { toRadians } from '../../math/angles';
import { normalize } from '../../math/vec3';
import { adjacencyOf, type Adjacency } from '../../subdivision/edit/adjacency';
import { areaVector } from '../../subdivision/edit/queries';
import type { CornerValues, Polygons } from '../../subdivision/types';

export interface ShadedPolygons extends Polygons {
  normals?: CornerValues;
  /** One per face; 0 is flat. With neither these nor normals, edges that bend by under 30 degrees shade smooth. */
  smoothingGroups?: number[];
}

const SMOOTH_COSINE = Math.cos(toRadians(29.5));

/** Numbers the fans of corners that shade smoothly round a vertex, as they are asked for, and gives each a unit normal. */
export class CornerNormals {
  /** Packed xyz per fan. */
  normals: number[] = [];
  /** The vertex of each fan. */
  vertices: number[] = [];
  private readonly adjacency: Adjacency;
  private readonly faceNormals: Float64Array;
  private readonly fans: Int32Array;
  private numbered: number[] = [];

  constructor(private polygons: ShadedPolygons) {
    this.adjacency = adjacencyOf(polygons);
    this.fans = new Int32Array(polygons.corners.length).fill(-1);
    this.faceNormals = new Float64Array(3 * polygons.faceSizes.length);
    this.follow(polygons, polygons.faceSizes.keys());
  }

  /** Takes new points or normals on the same faces, of which only `changedFaces` have moved. */
  follow(polygons: ShadedPolygons, changedFaces: Iterable<number>): void {
    this.polygons = polygons;
    const { faceStart } = this.adjacency;
    for (const face of changedFaces) {
      const normal = normalize(areaVector(polygons, faceStart[face], faceStart[face + 1]));
      for (let axis = 0; axis < 3; axis++) this.faceNormals[3 * face + axis] = normal[axis];
    }
  }

  /** Starts numbering from zero again. */
  restart(): void {
    for (const corner of this.numbered) this.fans[corner] = -1;
    this.numbered = [];
    this.normals = [];
    this.vertices = [];
  }

  fanOf(corner: number): number {
    const { adjacency, fans } = this;
    if (fans[corner] >= 0) return fans[corner];
    const first = this.numbered.length;
    this.join(corner);
    for (let at = corner; ;) {
      const onward = adjacency.twin(adjacency.previous(at));
      if (onward < 0 || fans[onward] >= 0 || !this.shadeAlike(at, onward)) break;
      this.join((at = onward));
    }
    for (let at = corner; adjacency.twin(at) >= 0;) {
      const onward = adjacency.next(adjacency.twin(at));
      if (fans[onward] >= 0 || !this.shadeAlike(at, onward)) break;
      this.join((at = onward));
    }
    if (!this.addGivenNormal(corner) && !this.addMeanNormal(first)) this.normals.push(0, 0, 1);
    return this.vertices.push(this.polygons.corners[corner]) - 1;
  }

  private join(corner: number): void {
    this.fans[corner] = this.vertices.length;
    this.numbered.push(corner);
  }

  private shadeAlike(a: number, b: number): boolean {
    const { normals, smoothingGroups } = this.polygons;
    if (normals && (normals.indices[a] >= 0 || normals.indices[b] >= 0))
      return normals.indices[a] === normals.indices[b];
    const f = this.adjacency.cornerFace[a];
    const g = this.adjacency.cornerFace[b];
    if (smoothingGroups) return smoothingGroups[f] !== 0 && smoothingGroups[f] === smoothingGroups[g];
    const n = this.faceNormals;
    return n[3 * f] * n[3 * g] + n[3 * f + 1] * n[3 * g + 1] + n[3 * f + 2] * n[3 * g + 2] > SMOOTH_COSINE;
  }

  private addGivenNormal(corner: number): boolean {
    const { normals } = this.polygons;
    if (!normals || normals.indices[corner] < 0) return false;
    const at = 3 * normals.indices[corner];
    return this.addUnit(normals.values[at], normals.values[at + 1], normals.values[at + 2]);
  }

  /** Weighting by angle makes the normal independent of how the faces are cut up. */
  private addMeanNormal(first: number): boolean {
    const { numbered, faceNormals } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = first; i < numbered.length; i++) {
      const at = 3 * this.adjacency.cornerFace[numbered[i]];
      const weight = numbered.length - first === 1 ? 1 : this.angleAt(numbered[i]) + 1e-9;
      x += weight * faceNormals[at];
      y += weight * faceNormals[at + 1];
      z += weight * faceNormals[at + 2];
    }
    return this.addUnit(x, y, z);
  }

  private angleAt(corner: number): number {
    const { points, corners } = this.polygons;
    const at = 3 * corners[corner];
    const ahead = 3 * this.adjacency.head(corner);
    const behind = 3 * corners[this.adjacency.previous(corner)];
    let uu = 0;
    let uv = 0;
    let vv = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = points[ahead + axis] - points[at + axis];
      const v = points[behind + axis] - points[at + axis];
      uu += u * u;
      uv += u * v;
      vv += v * v;
    }
    return Math.acos(Math.max(-1, Math.min(1, uv / Math.sqrt(uu * vv)))) || 0;
  }

  private addUnit(x: number, y: number, z: number): boolean {
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size > 0) this.normals.push(x / size, y / size, z / size);
    return size > 0;
  }
}
