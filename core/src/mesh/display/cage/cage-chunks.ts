import { boxCenter, boxDiagonal, boxOfPoints } from '../../../math/box';
import type { Vec3 } from '../../../math/vec3';
import type { CageTopology } from '../../../subdivision/topology/analyse';
import { edgeCount, nextVertex, vertexCount } from '../../../subdivision/topology/topology';
import type { Cage } from '../../../subdivision/types';
import { groupFaces } from '../../polygons/group-faces';
import type { ChunkMove, DisplayChunk, DisplayUpdate } from '../types';

/** How the vertices of one face are joined. While this keeps its identity, the face can be sent as a move. */
export interface Wiring {
  triangles: ArrayLike<number>;
  /** Pairs of vertices along each side of the face. */
  sides: number[][];
  /** The vertex at each corner of the face. */
  corners: number[];
  isocurves?: number[];
}

export interface FaceMesh {
  wiring: Wiring;
  /** Six numbers per vertex: its point and its normal. */
  frames: Float64Array;
  curvatures?: number[];
}

interface StoredFaceMesh {
  wiring: Wiring;
  /** As in a `FaceMesh`, but relative to the origin. */
  frames: Float32Array;
  curvatures: number[] | undefined;
  /** Its first vertex in its chunk. */
  offset: number;
}

/** Packs the faces of a cage into chunks, and turns changed faces into the smallest update. */
export class CageChunks {
  private readonly chunkOf: Int32Array;
  private readonly members: number[][];
  private readonly meshes: (StoredFaceMesh | undefined)[];
  private readonly changed = new Map<number, number[]>();
  private readonly rewired = new Set<number>();
  /** The corner that draws each edge or marks each vertex, and how many faces show on each edge. */
  private readonly edgeOwners: Int32Array;
  private readonly vertexOwners: Int32Array;
  private readonly edgeUses: Int32Array;
  private readonly origin: Vec3;
  private readonly quantum: number;

  constructor(
    cage: Cage,
    private readonly analysis: CageTopology,
    facesPerChunk: number,
  ) {
    const { topology, sourceFaces, holes } = analysis;
    const groups = groupFaces(cage, facesPerChunk);
    const chunkOfSource = new Int32Array(cage.faceSizes.length);
    groups.forEach((faces, key) => faces.forEach((face) => (chunkOfSource[face] = key)));
    this.chunkOf = sourceFaces.map((face) => chunkOfSource[face]);
    this.members = groups.map(() => []);
    this.chunkOf.forEach((key, face) => holes[face] || this.members[key].push(face));
    this.meshes = new Array<StoredFaceMesh | undefined>(holes.length);
    this.edgeOwners = new Int32Array(edgeCount(topology));
    this.vertexOwners = new Int32Array(vertexCount(topology));
    this.edgeUses = new Int32Array(edgeCount(topology));
    topology.cornerEdges.forEach((edge, corner) => {
      if (holes[topology.cornerFaces[corner]]) return;
      this.edgeOwners[edge] = this.vertexOwners[topology.cornerVertices[corner]] = corner;
      this.edgeUses[edge]++;
    });
    // One origin and one fine lattice for all chunks, so that two faces round a shared point alike.
    const box = boxOfPoints(cage.points);
    this.origin = boxCenter(box);
    this.quantum = (boxDiagonal(box) || 1) * 2 ** -28;
  }

  set(face: number, { wiring, frames, curvatures }: FaceMesh): void {
    const { origin, quantum } = this;
    const key = this.chunkOf[face];
    let mesh = this.meshes[face];
    if (mesh?.wiring !== wiring || curvatures || mesh.curvatures) {
      mesh = this.meshes[face] = { wiring, frames: new Float32Array(frames.length), curvatures, offset: 0 };
      this.rewired.add(key);
    }
    const stored = mesh.frames;
    for (let at = 0; at < frames.length; at += 6) {
      for (let axis = 0; axis < 3; axis++) {
        stored[at + axis] = Math.floor((frames[at + axis] - origin[axis]) / quantum + 0.5) * quantum;
        stored[at + 3 + axis] = frames[at + 3 + axis];
      }
    }
    const faces = this.changed.get(key) ?? [];
    faces.push(face);
    this.changed.set(key, faces);
  }

  /** What has been set since the last call. */
  flush(): Pick<DisplayUpdate, 'chunks' | 'moves'> {
    const chunks: DisplayChunk[] = [];
    const moves: ChunkMove[] = [];
    for (const [key, faces] of this.changed) {
      if (this.rewired.has(key)) chunks.push(this.buildChunk(key));
      else moves.push(this.buildMove(key, faces));
    }
    this.changed.clear();
    this.rewired.clear();
    return { chunks, moves };
  }

  private buildMove(key: number, faces: number[]): ChunkMove {
    const meshes = faces.flatMap((face) => this.meshes[face] ?? []);
    const { positions, normals } = joinVertices(meshes);
    const vertices = new Uint32Array(positions.length / 3);
    let at = 0;
    for (const mesh of meshes) {
      for (let vertex = 0; 6 * vertex < mesh.frames.length; vertex++) vertices[at++] = mesh.offset + vertex;
    }
    return { key, vertices, positions, normals };
  }

  private buildChunk(key: number): DisplayChunk {
    const { topology, sourceFaces, diagonals } = this.analysis;
    const faces = this.members[key];
    const meshes = faces.flatMap((face) => this.meshes[face] ?? []);
    const triangles = new Uint32Array(meshes.reduce((sum, { wiring }) => sum + wiring.triangles.length, 0));
    const triangleFaces = new Uint32Array(triangles.length / 3);
    const isocurves = new Uint32Array(meshes.reduce((sum, { wiring }) => sum + (wiring.isocurves?.length ?? 0), 0));
    const [edges, edgeKeys, openEdges, cageVertices]: number[][] = [[], [], [], []];
    let [offset, trianglesEnd, isocurvesEnd] = [0, 0, 0];
    meshes.forEach((mesh, index) => {
      const { wiring } = mesh;
      const face = faces[index];
      mesh.offset = offset;
      triangleFaces.fill(sourceFaces[face], trianglesEnd / 3, (trianglesEnd + wiring.triangles.length) / 3);
      trianglesEnd = copyShifted(wiring.triangles, offset, triangles, trianglesEnd);
      isocurvesEnd = copyShifted(wiring.isocurves ?? [], offset, isocurves, isocurvesEnd);
      wiring.sides.forEach((pairs, side) => {
        const corner = topology.faceStarts[face] + side;
        const edge = topology.cornerEdges[corner];
        const [from, to] = [topology.cornerVertices[corner], nextVertex(topology, corner)];
        if (this.vertexOwners[from] === corner) cageVertices.push(from, offset + wiring.corners[side]);
        if (this.edgeOwners[edge] !== corner || diagonals[edge]) return;
        for (let at = 0; at < pairs.length; at += 2) {
          edges.push(offset + pairs[at], offset + pairs[at + 1]);
          edgeKeys.push(Math.min(from, to), Math.max(from, to));
          openEdges.push(Number(this.edgeUses[edge] === 1));
        }
      });
      offset += mesh.frames.length / 6;
    });
    return {
      key,
      origin: this.origin,
      ...joinVertices(meshes),
      ...(meshes[0].curvatures && { curvatures: new Float32Array(meshes.flatMap((mesh) => mesh.curvatures ?? [])) }),
      triangles,
      triangleFaces,
      edges: new Uint32Array(edges),
      edgeKeys: new Uint32Array(edgeKeys),
      openEdges: new Uint8Array(openEdges),
      ...(isocurves.length > 0 && { isocurves }),
      cageVertices: new Uint32Array(cageVertices),
    };
  }
}

function joinVertices(meshes: StoredFaceMesh[]): Pick<ChunkMove, 'positions' | 'normals'> {
  const positions = new Float32Array(meshes.reduce((sum, { frames }) => sum + frames.length / 2, 0));
  const normals = new Float32Array(positions.length);
  let out = 0;
  for (const { frames } of meshes) {
    for (let at = 0; at < frames.length; at += 6, out += 3) {
      for (let axis = 0; axis < 3; axis++) {
        positions[out + axis] = frames[at + axis];
        normals[out + axis] = frames[at + 3 + axis];
      }
    }
  }
  return { positions, normals };
}

function copyShifted(source: ArrayLike<number>, shift: number, target: Uint32Array, start: number): number {
  for (let i = 0; i < source.length; i++) target[start + i] = source[i] + shift;
  return start + source.length;
}
