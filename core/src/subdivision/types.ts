/** Face f takes the next `faceSizes[f]` entries of `corners`, anticlockwise seen from outside. */
export interface Polygons {
  /** Packed xyz. */
  points: number[];
  faceSizes: number[];
  corners: number[];
  uvs?: CornerValues;
}

/** Packed values with one index per corner, so that they can differ across a seam. */
export interface CornerValues {
  values: number[];
  indices: number[];
}

export type Scheme = 'catmull-clark' | 'loop' | 'doo-sabin' | 'butterfly';
export type BoundaryRule = 'none' | 'edges' | 'edgesAndCorners';

/** Where UVs are interpolated linearly, in the order of OpenSubdiv's tag values 0 to 5. */
export type UvRule = 'none' | 'cornersOnly' | 'cornersPlus1' | 'cornersPlus2' | 'boundaries' | 'all';

/** This sharpness and above never decays. */
export const PERMANENT_SHARPNESS = 10;

export interface Cage extends Polygons {
  scheme: Scheme;
  boundary: BoundaryRule;
  /** `rhino` decays as `uniform` does, and under Catmull-Clark has Rhino's weights beside creases. */
  creaseMethod: 'uniform' | 'chaikin' | 'rhino';
  /**
   * Sharp edges by their two vertices, the lower index first. Under Rhino's rule an edge may have a taper, by which
   * it is less sharp at `from` and sharper at `to`.
   */
  creases: [from: number, to: number, sharpness: number, taper?: number][];
  sharpVertices: [vertex: number, sharpness: number][];
  /** Faces that shape their neighbours but give no surface. */
  holes: number[];
  /** A lasting id for each face. Absent, it is the face's index. Read these three through `faceIdsOf`. */
  faceIds?: number[];
  /** Above every id that was ever given, so that none is used again. */
  nextFaceId?: number;
  /** Oldest first: the id of a face that was divided, which one part kept, and then the ids of its other parts. */
  faceDivisions?: number[][];
  /** Absent means `cornersOnly`. */
  uvRule?: UvRule;
  /** Catmull-Clark's alternative edge weights beside triangles. */
  smoothTriangles?: boolean;
  /** Doo-Sabin by the mean of vertex, edge midpoints and face centre, in place of the cosine weights. */
  midpointWeights?: boolean;
}
