import type { Vec3 } from '../../math/vec3';
import { resurface } from '../../shell/resurface/resurface';
import type { FaceChange } from '../../shell/resurface/types';
import { faceIndices } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import type { FaceGraph } from './face-graph';

export interface Edited {
  shells: Shell[];
  /** How far a fitted face may be from its definition. */
  deviation: number;
  warnings?: { message: string; places: Vec3[] }[];
}

/**
 * One way to make an edit. It gives nothing if it does not apply, and throws a `ModelError` if it fails. Its result
 * has yet to pass the validity check, and the next way is tried if that does not.
 */
export type Attempt = () => Edited | undefined | Promise<Edited | undefined>;

export type Changes = ReadonlyMap<number, FaceChange>;

/** The faces that were there before keep their order, so that a selection of them holds through a drag. */
export function inOrderOf({ faces }: FaceGraph, shell: Shell): Shell {
  const indices = faceIndices(faces);
  const placeOf = (id?: string): number => indices.get(id) ?? faces.length;
  return { ...shell, faces: shell.faces.toSorted((a, b) => placeOf(a.id) - placeOf(b.id)) };
}

export function resurfaced(graph: FaceGraph, changes: Changes, tolerance: number): Edited {
  const { shell, deviation } = resurface(graph.shell, changes, tolerance);
  return { shells: [inOrderOf(graph, shell)], deviation };
}

/** A cone is a chamfer, unless it is a drafted fillet or the end of a hole that goes too. */
export function removalOf(graph: FaceGraph, faces: ReadonlySet<number>): Changes {
  const isChamfer = (face: number): boolean =>
    graph.surfaceOf(face).type === 'cone' &&
    graph.around(face).every(({ other, isSmooth }) => isSmooth === faces.has(other));
  return new Map([...faces].map((face) => [face, { removed: true, isChamfer: isChamfer(face) }]));
}
