import type { Material } from '../../../document/types';
import type { Cage } from '../../../subdivision/types';
import { BOUNDARY_RULES, UV_RULES } from '../cage-tags';
import type { ObjOutput } from './obj-output';

type Indexed = { values: ArrayLike<number>; indices: ArrayLike<number> };

export interface WrittenPolygons {
  points: ArrayLike<number>;
  corners: ArrayLike<number>;
  /** Absent for triangles. */
  faceSizes?: number[];
  uvs?: Indexed;
  normals?: Indexed;
  colors?: ArrayLike<number>;
  smoothingGroups?: number[];
  lines?: number[][];
}

/** Returns the number of the first vertex. */
export function writePolygons(
  output: ObjOutput,
  polygons: WrittenPolygons,
  materialOf: (face: number) => Material,
): number {
  const { points, corners, faceSizes, uvs, normals, colors, smoothingGroups, lines = [] } = polygons;
  const firstPoint = output.entries('v', points, colors);
  const firstUv = uvs ? output.entries('vt', uvs.values) : 0;
  const firstNormal = normals ? output.entries('vn', normals.values) : 0;
  for (let face = 0, corner = 0; corner < corners.length; face++) {
    output.useMaterial(materialOf(face));
    output.useSmoothing(smoothingGroups?.[face]);
    let text = 'f';
    for (const end = corner + (faceSizes?.[face] ?? 3); corner < end; corner++) {
      text += ` ${firstPoint + corners[corner]}`;
      if (uvs) text += `/${firstUv + uvs.indices[corner]}`;
      if (normals) text += `${uvs ? '/' : '//'}${firstNormal + normals.indices[corner]}`;
    }
    output.line(text);
  }
  if (corners.length === 0) output.useMaterial(materialOf(0));
  for (const line of lines) output.line(`l ${line.map((point) => firstPoint + point).join(' ')}`);
  return firstPoint;
}

/** One element to a line, which is all that OpenSubdiv's own reader takes safely. Tags count from 0. */
export function writeTags(output: ObjOutput, cage: Cage, firstPoint: number, firstFace: number): void {
  output.line(`t interpolateboundary 1/0/0 ${BOUNDARY_RULES.indexOf(cage.boundary)}`);
  // OpenSubdiv has no word for Rhino's rule, which a comment carries instead.
  if (cage.creaseMethod !== 'rhino')
    output.line(`t creasemethod 0/0/1 ${cage.creaseMethod === 'chaikin' ? 'chaikin' : 'normal'}`);
  if (cage.uvRule) output.line(`t facevaryinginterpolateboundary 1/0/0 ${UV_RULES.indexOf(cage.uvRule)}`);
  if (cage.smoothTriangles) output.line('t smoothtriangles 0/0/1 smooth');
  for (const [from, to, sharpness] of cage.creases) {
    output.line(`t crease 2/1/0 ${firstPoint + from} ${firstPoint + to} ${sharpness}`);
  }
  for (const [vertex, sharpness] of cage.sharpVertices)
    output.line(`t corner 1/1/0 ${firstPoint + vertex} ${sharpness}`);
  for (const face of cage.holes) output.line(`t hole 1/0/0 ${firstFace + face}`);
}
