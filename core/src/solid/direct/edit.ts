import { unlessRefused } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { resurface, type Resurfaced, type Scope } from '../../shell/resurface/resurface';
import type { FaceChange } from '../../shell/resurface/types';
import { faceIndices } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import type { Adjacency, FaceGraph } from './face-graph';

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

/** Without a scope, the wide one is tried if the narrow one fails. */
export function resurfaced(graph: FaceGraph, changes: Changes, tolerance: number, scope?: Scope): Edited {
  const within = (each: Scope): Resurfaced => resurface(graph.shell, changes, tolerance, each);
  const { shell, deviation } = scope ? within(scope) : (unlessRefused(() => within('edges')) ?? within('regions'));
  return { shells: [inOrderOf(graph, shell)], deviation };
}

/** A cone is a chamfer, unless it is a drafted fillet or the end of a hole that goes too. */
export function removalOf(graph: FaceGraph, faces: ReadonlySet<number>): Changes {
  const isChamfer = (face: number): boolean =>
    graph.surfaceOf(face).type === 'cone' &&
    graph.around(face).every(({ other, isSmooth }) => isSmooth === faces.has(other));
  return new Map([...faces].map((face) => [face, { removed: true, isChamfer: isChamfer(face) }]));
}

export function sharpened(edges: readonly Adjacency[]): Edited['warnings'] {
  const message = 'The faces that were tangent to it could not follow, so the marked edges are sharp now.';
  return edges.length > 0 ? [{ message, places: edges.map(({ middle }) => middle) }] : [];
}

/** A step up from a neighbour in the same plane is what was asked for, so it needs no warning. */
export function newWallsAlong(graph: FaceGraph, edges: readonly Adjacency[]): Edited['warnings'] {
  const message = 'Some of its neighbours could not follow, so it has new walls along the marked edges.';
  const places = edges.flatMap(({ isSmooth, other, middle }) => (isSmooth && graph.isFlat(other) ? [] : [middle]));
  return places.length > 0 ? [{ message, places }] : [];
}
