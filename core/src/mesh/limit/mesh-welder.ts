import { edgeCount, startEnd, vertexCount, type Topology } from '../../subdivision/topology/topology';
import type { TriangleMesh } from '../types';
import type { FaceLayout } from './face-layout';

/** Normals or UVs, of which a vertex has several where they jump: across a crease or a seam. */
class VertexValues {
  readonly values: number[] = [];
  readonly indices: number[] = [];
  private readonly atVertex = new Map<number, number[]>();

  constructor(
    private readonly width: number,
    private readonly sameWithin: number,
  ) {}

  /** A vertex inside a face is not shared, and goes unnamed. */
  indexOf(source: Float64Array, at: number, sharedVertex?: number): number {
    const { values, width } = this;
    if (sharedVertex !== undefined) {
      const known = this.atVertex.get(sharedVertex) ?? [];
      for (const index of known) {
        let gap = 0;
        for (let k = 0; k < width; k++) gap += Math.abs(values[width * index + k] - source[at + k]);
        if (gap <= this.sameWithin) return index;
      }
      known.push(values.length / width);
      this.atVertex.set(sharedVertex, known);
    }
    for (let k = 0; k < width; k++) values.push(source[at + k]);
    return values.length / width - 1;
  }
}

/** Joins the meshes of a cage's faces into one. Vertices are shared by their place on the cage, never by distance. */
export class MeshWelder {
  private readonly positions: number[] = [];
  private readonly triangles: number[] = [];
  private readonly triangleFaces: number[] = [];
  private readonly normals = new VertexValues(3, 1e-6);
  private readonly uvs = new VertexValues(2, 1e-11);
  private readonly ofVertices: Int32Array;
  /** The first of each edge's run of vertices, and the end that the run starts from. */
  private readonly ofEdges: Int32Array;
  private readonly runEnds: Int32Array;

  constructor(private readonly topology: Topology) {
    this.ofVertices = new Int32Array(vertexCount(topology)).fill(-1);
    this.ofEdges = new Int32Array(edgeCount(topology)).fill(-1);
    this.runEnds = new Int32Array(edgeCount(topology));
  }

  /** `frames` and `uvFrames` come from `evaluateLayout`. Gives the number of each vertex of the layout. */
  addFace(face: number, source: number, layout: FaceLayout, frames: Float64Array, uvFrames?: Float64Array): number[] {
    const vertices = this.weldOutline(face, layout.sideStarts, frames);
    const outline = vertices.length;
    for (let local = outline; 6 * local < frames.length; local++) vertices.push(this.addPosition(frames, local));
    const shared = (local: number): number | undefined => (local < outline ? vertices[local] : undefined);
    const normals = vertices.map((_, local) => this.normals.indexOf(frames, 6 * local + 3, shared(local)));
    const uvs = uvFrames && vertices.map((_, local) => this.uvs.indexOf(uvFrames, 6 * local, shared(local)));
    const { triangles } = layout;
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
      // Only a face that passes through a vertex twice can have such a triangle.
      if (vertices[a] === vertices[b] || vertices[b] === vertices[c] || vertices[c] === vertices[a]) continue;
      this.triangles.push(vertices[a], vertices[b], vertices[c]);
      this.normals.indices.push(normals[a], normals[b], normals[c]);
      if (uvs) this.uvs.indices.push(uvs[a], uvs[b], uvs[c]);
      this.triangleFaces.push(source);
    }
    return vertices;
  }

  finish(): TriangleMesh {
    const { normals, uvs } = this;
    return {
      positions: new Float64Array(this.positions),
      triangles: new Uint32Array(this.triangles),
      normals: new Float64Array(normals.values),
      normalIndices: new Uint32Array(normals.indices),
      ...(uvs.values.length > 0 && {
        uvs: { values: new Float64Array(uvs.values), indices: new Uint32Array(uvs.indices) },
      }),
      triangleFaces: new Uint32Array(this.triangleFaces),
    };
  }

  private weldOutline(face: number, sideStarts: number[], frames: Float64Array): number[] {
    const { topology, ofVertices, ofEdges, runEnds } = this;
    const vertices: number[] = [];
    for (let side = 0; side + 1 < sideStarts.length; side++) {
      const corner = topology.faceStarts[face] + side;
      const vertex = topology.cornerVertices[corner];
      if (ofVertices[vertex] < 0) ofVertices[vertex] = this.addPosition(frames, sideStarts[side]);
      vertices.push(ofVertices[vertex]);
      const end = startEnd(topology, corner);
      const edge = end >> 1;
      const count = sideStarts[side + 1] - sideStarts[side] - 1;
      if (ofEdges[edge] < 0) {
        ofEdges[edge] = this.positions.length / 3;
        runEnds[edge] = end;
        for (let i = 1; i <= count; i++) this.addPosition(frames, sideStarts[side] + i);
      }
      for (let i = 0; i < count; i++) vertices.push(ofEdges[edge] + (runEnds[edge] === end ? i : count - 1 - i));
    }
    return vertices;
  }

  private addPosition(frames: Float64Array, local: number): number {
    return this.positions.push(frames[6 * local], frames[6 * local + 1], frames[6 * local + 2]) / 3 - 1;
  }
}
