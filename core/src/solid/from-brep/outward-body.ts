import type { ModelError } from '../../errors/model-error';
import { boxCenter, type Box } from '../../math/box';
import { flipFace } from '../../shell/face';
import { originOf } from '../../shell/face-ids';
import { connectedParts } from '../../shell/join/connected-parts';
import { facesInwards } from '../../shell/join/faces-inwards';
import { boxOfOutlines, joinShell } from '../../shell/join/join-faces';
import { outlineFace } from '../../shell/outline/face-outline';
import { isOpenEdge } from '../../shell/topology';
import type { Face, Shell } from '../../shell/types';
import { facesOfShape, openEdgesOf, type SimpleShape } from '../brep/walk';
import { bodyFromBrep, type BodyOptions } from './bodies-from-brep';

/** As `bodyFromBrep`, for a source that may have a shell inside out. If it is closed, its fronts face the air. */
export function outwardBody(shape: SimpleShape, skip: (error: ModelError) => void, options?: BodyOptions): Shell {
  const source = facesOfShape(shape);
  const body = bodyFromBrep(source, skip, options);
  if (!body.topology || body.topology.edges.some(isOpenEdge)) return body;
  const faces = openEdgesOf(source).length > 0 ? agreeingFaces(body) : body.faces.slice();
  const shells = shape.type === 'solid' && source.every(({ id }) => id) ? shape.shells : [source];
  const shellOf = new Map(shells.flatMap((shell, index) => shell.map(({ id }) => [id, index] as const)));
  const groups = shells.map((): number[] => []);
  faces.forEach(({ id = '' }, index) => groups[shellOf.get(originOf(id)) ?? 0].push(index));
  const boxOf = (indices: number[]): Box => boxOfOutlines(indices.map((index) => outlineFace(body.faces[index])));
  groups.forEach((indices, shell) => {
    if (indices.length === 0) return;
    const inwards = facesInwards(
      indices.map((index) => faces[index]),
      indices.map((index) => outlineFace(body.faces[index])),
    );
    // Some writers list a separate lump as a void.
    const isVoid = shell > 0 && liesWithin(boxOf(indices), boxOf(groups[0]));
    if (inwards !== isVoid) for (const index of indices) faces[index] = flipFace(faces[index]);
  });
  return { ...body, faces };
}

const liesWithin = (inner: Box, { min, max }: Box): boolean =>
  boxCenter(inner).every((x, axis) => x >= min[axis] && x <= max[axis]);

/** Faces that were joined by distance have had no say in each other's fronts. */
function agreeingFaces(body: Shell): Face[] {
  const faces = body.faces.slice();
  for (const { indices, flips } of connectedParts(joinShell(body))) {
    indices.forEach((index, i) => (faces[index] = flips[i] ? flipFace(faces[index]) : faces[index]));
  }
  return faces;
}
