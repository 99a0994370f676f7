import { boxOfPoints, unionOfBoxes, type Box } from '@batten/core/math/box';
import { add, pointAt, setPoint, type Vec3 } from '@batten/core/math/vec3';
import type { ChunkMove, DisplayChunk, DisplayUpdate } from '@batten/core/mesh/display/types';
import type { Edge } from '../../editor/selection/items';
import { TriangleTree } from '../picking/triangle-tree';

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

type ElementIndex = Map<number, { chunk: Chunk; members: number[] }[]>;

const edgeNumber = (first: number, second: number): number => first * 2 ** 26 + second;

/** What the core has sent for one object. */
export class ObjectDisplay {
  readonly chunks = new Map<number, Chunk>();
  triangleCount = 0;
  private cachedBox?: Box;
  private faceIndex?: ElementIndex;
  private edgeIndex?: ElementIndex;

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
    this.faceIndex ??= this.index(({ triangleFaces }) => triangleFaces);
    return (this.faceIndex.get(face) ?? []).flatMap(({ chunk, members }) =>
      members.flatMap((triangle) => [0, 1, 2].map((k) => chunk.position(chunk.data.triangles[3 * triangle + k]))),
    );
  }

  /** The edge's segments, two points each. */
  edgeSegments(edge: Edge): Vec3[] {
    return (this.edges().get(edgeNumber(...edge)) ?? []).flatMap(({ chunk, members }) =>
      members.flatMap((segment) => [0, 1].map((k) => chunk.position(chunk.data.edges[2 * segment + k]))),
    );
  }

  allEdges(): Edge[] {
    return [...this.edges().keys()].map((key) => [Math.floor(key / 2 ** 26), key % 2 ** 26]);
  }

  private edges(): ElementIndex {
    return (this.edgeIndex ??= this.index(({ edgeKeys }) =>
      Float64Array.from({ length: edgeKeys.length / 2 }, (_, i) => edgeNumber(edgeKeys[2 * i], edgeKeys[2 * i + 1])),
    ));
  }

  private index(keysOf: (data: DisplayChunk) => Uint32Array | Float64Array): ElementIndex {
    const index: ElementIndex = new Map();
    for (const chunk of this.chunks.values()) {
      keysOf(chunk.data).forEach((key, member) => {
        const entries = index.get(key);
        const last = entries?.at(-1);
        if (last?.chunk === chunk) last.members.push(member);
        else index.set(key, [...(entries ?? []), { chunk, members: [member] }]);
      });
    }
    return index;
  }
}
