import { boxOfPoints, unionOfBoxes, type Box } from '@batten/core/math/box';
import { add, pointAt, setPoint, type Vec3 } from '@batten/core/math/vec3';
import type { ChunkMove, DisplayChunk, DisplayUpdate } from '@batten/core/mesh/display/types';
import type { Edge } from '../../editor/selection/items';
import { TriangleTree } from '@batten/core/math/triangle-tree';
import { ElementIndex } from './element-index';

/** A display chunk with what picking needs, worked out when first asked for. */
export class Chunk {
  private cachedBox?: Box;
  private cachedTree?: TriangleTree;

  constructor(readonly data: DisplayChunk) {}

  get box(): Box {
    if (!this.cachedBox) {
      const { min, max } = boxOfPoints(this.data.positions);
      this.cachedBox = { min: add(min, this.data.origin), max: add(max, this.data.origin) };
    }
    return this.cachedBox;
  }

  get tree(): TriangleTree {
    return (this.cachedTree ??= new TriangleTree(this.data.positions, this.data.triangles));
  }

  position(vertex: number): Vec3 {
    return add(pointAt(this.data.positions, vertex), this.data.origin);
  }

  move({ vertices, positions, normals }: ChunkMove): void {
    vertices.forEach((vertex, i) => {
      setPoint(this.data.positions, vertex, pointAt(positions, i));
      setPoint(this.data.normals, vertex, pointAt(normals, i));
    });
    this.cachedBox = this.cachedTree = undefined;
  }
}

/** What the core has sent for one object. */
export class ObjectDisplay {
  readonly chunks = new Map<number, Chunk>();
  triangleCount = 0;
  private cachedBox?: Box;
  private faceIndex?: ElementIndex<Chunk>;
  private edgeIndex?: ElementIndex<Chunk>;

  /** A provisional shape stands in for a result that is out of date. Its faces and edges have no numbers. */
  constructor(readonly provisional = false) {}

  get box(): Box {
    return (this.cachedBox ??= unionOfBoxes([...this.chunks.values()].map((chunk) => chunk.box)));
  }

  apply({ chunks, moves, removed }: Omit<DisplayUpdate, 'warnings'>): void {
    for (const key of removed) this.chunks.delete(key);
    for (const data of chunks) this.chunks.set(data.key, new Chunk(data));
    for (const move of moves) this.chunks.get(move.key)?.move(move);
    this.cachedBox = undefined;
    if (chunks.length + removed.length === 0) return;
    this.faceIndex = this.edgeIndex = undefined;
    this.triangleCount = [...this.chunks.values()].reduce((sum, { data }) => sum + data.triangleFaces.length, 0);
  }

  /** The face's triangles, three points each. */
  faceTriangles(face: number): Vec3[] {
    if (this.provisional) return [];
    this.faceIndex ??= new ElementIndex([...this.chunks.values()], ({ data }) => data.triangleFaces, 1);
    return this.faceIndex
      .find(face)
      .flatMap(([chunk, triangle]) => [0, 1, 2].map((k) => chunk.position(chunk.data.triangles[3 * triangle + k])));
  }

  /** The edge's segments, two points each. */
  edgeSegments([first, second]: Edge): Vec3[] {
    if (this.provisional) return [];
    this.edgeIndex ??= new ElementIndex([...this.chunks.values()], ({ data }) => data.edgeKeys, 2);
    return this.edgeIndex
      .find(first)
      .filter(([chunk, segment]) => chunk.data.edgeKeys[2 * segment + 1] === second)
      .flatMap(([chunk, segment]) => [0, 1].map((k) => chunk.position(chunk.data.edges[2 * segment + k])));
  }

  allEdges(): Edge[] {
    if (this.provisional) return [];
    const edges = new Map<number, Edge>();
    for (const {
      data: { edgeKeys },
    } of this.chunks.values()) {
      for (let i = 0; i < edgeKeys.length; i += 2)
        edges.set(edgeKeys[i] * 2 ** 26 + edgeKeys[i + 1], [edgeKeys[i], edgeKeys[i + 1]]);
    }
    return [...edges.values()];
  }
}
