export interface MeshOptions {
  /** The largest distance from the true surface, in model units. */
  tolerance: number;
  /** The largest turn between neighbouring normals, in degrees. */
  angle: number;
  /** Cut every face into this many steps each way instead of following the tolerances. */
  grid?: number;
}

/** Neighbouring triangles share positions by index. Normals are indexed apart, which keeps sharp edges sharp. */
export interface TriangleMesh {
  positions: Float64Array;
  triangles: Uint32Array;
  normals: Float64Array;
  /** One per entry of `triangles`. */
  normalIndices: Uint32Array;
  uvs?: { values: Float64Array; indices: Uint32Array };
  /** The face of the source that each triangle lies on. */
  triangleFaces: Uint32Array;
}

export interface Tessellation {
  mesh: TriangleMesh;
  warnings: string[];
}

/** Meshing that has been sized up and not yet done, so that several objects can be refused together. */
export interface MeshingJob {
  /** An estimate; 0 where the mesh is too coarse to be worth one. */
  expectedTriangles: number;
  run: () => Tessellation;
}
