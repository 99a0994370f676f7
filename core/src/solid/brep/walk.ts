import type { BrepEdge, BrepFace, BrepShape } from './types';

export type SimpleShape = Exclude<BrepShape, { type: 'compound' }>;

export function simpleShapes(shape: BrepShape): SimpleShape[] {
  return shape.type === 'compound' ? shape.children.flatMap(simpleShapes) : [shape];
}

export function facesOfShape(shape: BrepShape): BrepFace[] {
  return simpleShapes(shape).flatMap((part) => {
    if (part.type === 'wire') return [];
    return part.type === 'solid' ? part.shells.flat() : part.faces;
  });
}

/** A seam comes twice. */
export const edgesOfFace = (face: BrepFace): BrepEdge[] => face.wires.flat().map(({ edge }) => edge);

/** The faces on each edge but the poles, once for every use. */
export function facesByEdge(faces: readonly BrepFace[]): Map<BrepEdge, BrepFace[]> {
  const users = new Map<BrepEdge, BrepFace[]>();
  for (const face of faces) {
    for (const edge of edgesOfFace(face)) if (edge.curve) users.set(edge, [...(users.get(edge) ?? []), face]);
  }
  return users;
}

export function openEdgesOf(faces: readonly BrepFace[]): BrepEdge[] {
  return [...facesByEdge(faces)].filter(([, users]) => users.length === 1).map(([edge]) => edge);
}

/** The groups of faces that hang together without crossing a barrier. */
export function connectedFaces(faces: readonly BrepFace[], barriers: ReadonlySet<BrepEdge> = new Set()): BrepFace[][] {
  const users = facesByEdge(faces);
  const left = new Set(faces);
  const groups: BrepFace[][] = [];
  for (const seed of left) {
    const group = [seed];
    left.delete(seed);
    for (const face of group) {
      const neighbours = edgesOfFace(face).flatMap((edge) => (barriers.has(edge) ? [] : (users.get(edge) ?? [])));
      for (const neighbour of neighbours) if (left.delete(neighbour)) group.push(neighbour);
    }
    groups.push(group);
  }
  return groups;
}
