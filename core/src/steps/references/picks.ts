// Between what the user picks or sees, and the references that a step stores.

import type { StepRequest } from '../../document/construction/call';
import { picksOnAll } from '../../document/construction/description';
import type { Reference } from '../../document/construction/types';
import type { SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { add, mean, type Vec3 } from '../../math/vec3';
import { closestPointOnFaces } from '../../shell/locate';
import type { Progress } from '../../solid/body';
import { findStep } from '../registry';
import { contextOf } from '../run-step';
import { gapTo, nearest } from './choose';
import { edgeReference, resolveEdge } from './edges';
import { elementsOf } from './elements';
import { faceReference, resolveFace } from './faces';
import { partReference, resolvePart, type Piece } from './parts';

/** A point where a seam ends on another edge means that edge. */
const SEAM_HANDICAP = 1e-7;

/** A face or an edge as the window numbers them, or else whatever the step picks that is nearest to the point. */
export interface Picked {
  /** The slot. By default the first; for a step that takes curves, the next surface that has no edge yet, or else the nearest. */
  input?: number;
  face?: number;
  edge?: [number, number];
  point?: Vec3;
}

/** What a reference now means, numbered as the window does on the step's input. A part has only its point. */
export interface Located {
  input: number;
  faces: number[];
  edges: [number, number][];
  /** On it, or where it was picked if it is lost. */
  point: Vec3;
  /** Why it is lost or ambiguous. */
  error?: string;
}

/**
 * The call's references, followed by those for the picks. Picks of one chain of edges give one reference, and what
 * the call has already is not added again.
 *
 * @example
 * const references = await addReferences(requestFor(document, call), [{ point: [0, 0, 10] }, { edge: [2, 0] }]);
 */
export async function addReferences(
  request: StepRequest,
  picks: readonly Picked[],
  progress?: Progress,
): Promise<Reference[]> {
  const { call, inputs } = request;
  const step = findStep(call.tool);
  const pieces = await piecesFor(request, progress);
  const references = [...(call.references ?? [])];
  const meaningOf = (reference: Reference): string => {
    const { input, faces, edges } = locate(inputs, pieces, reference);
    const part = reference.kind === 'part' && attempt(() => pieces.indexOf(resolvePart(pieces, reference, '')));
    return JSON.stringify([input, faces, edges.map(String).sort(), part]);
  };
  const known = new Set(references.map(meaningOf));
  const lacksEdge = ({ kind }: SceneObject, slot: number): boolean =>
    kind !== 'curve' && references.every(({ input }) => input !== slot);
  const slotFor = ({ point }: Picked): number => {
    const surfaces = [...inputs.keys()].filter((slot) => inputs[slot].kind !== 'curve');
    const gapOf = (slot: number, to: Vec3): number =>
      Math.min(...elementsOf(inputs[slot]).edges.map((edge) => gapTo(edge, to)));
    const isInTurn = !point || surfaces.length === 0 || (!step.picks && picks.length <= surfaces.length);
    return isInTurn ? inputs.findIndex(lacksEdge) : nearest(surfaces, (slot) => gapOf(slot, point));
  };
  for (const pick of picks) {
    const slot = pick.input ?? (step.picks && !(picksOnAll(step) && pick.point) ? 0 : slotFor(pick));
    if (
      !(slot in inputs) ||
      (!step.picks && step.inputs.takes !== 'curves' && step.inputs.takes !== 'curvesAndSurfaces')
    )
      throw new ModelError(`${step.title} has no face or edge to pick here.`);
    const made =
      step.picks === 'parts'
        ? [partReference(pieces, pointOf(pick))]
        : step.picks === 'faces'
          ? [referenceToFace(inputs[slot], slot, pick)]
          : referencesToEdge(inputs[slot], slot, pick, step.picks === 'edges');
    for (const reference of made) {
      const meaning = meaningOf(reference);
      // Adding zero turns -0 into 0, which a saved file could not tell apart.
      if (!known.has(meaning)) references.push({ ...reference, point: add(reference.point, [0, 0, 0]) });
      known.add(meaning);
    }
  }
  return references;
}

/** One for each of the call's references, in order. */
export async function locateReferences(request: StepRequest, progress?: Progress): Promise<Located[]> {
  const pieces = await piecesFor(request, progress);
  return (request.call.references ?? []).map((reference) => locate(request.inputs, pieces, reference));
}

async function piecesFor(request: StepRequest, progress?: Progress): Promise<Piece[]> {
  return (await findStep(request.call.tool).divide?.(contextOf(request, progress))) ?? [];
}

function pointOf({ point }: Picked): Vec3 {
  if (!point?.every(Number.isFinite)) throw new ModelError('Give a point, as three numbers, on what is to be picked.');
  return point;
}

function referenceToFace(object: SceneObject, slot: number, pick: Picked): Reference {
  const elements = elementsOf(object);
  const face = pick.face ?? elements.nearestFace(pointOf(pick));
  if (!(face in elements.faces)) throw new ModelError('That face no longer exists. Select it again.');
  const element = elements.faces[face];
  return faceReference(elements, face, slot, element.closestTo(pick.point ?? mean(element.points())));
}

/** A boundary curve is several edges where other faces meet it in a T. */
export function referencesToEdge(object: SceneObject, slot: number, pick: Picked, skipsSeams: boolean): Reference[] {
  const elements = elementsOf(object);
  const { edge } = pick;
  if (edge) {
    const [a, b] = elements.isCage ? edge.toSorted((x, y) => x - y) : edge;
    const edges = elements.edges.filter(({ numbers }) => numbers.some((each) => each[0] === a && each[1] === b));
    if (edges.length === 0) throw new ModelError('That edge no longer exists, or has no length. Select another.');
    return edges.map((each) => edgeReference(elements, each, slot, each.innerPoints()[0]));
  }
  const point = pointOf(pick);
  // Who gives a point for a fillet cannot know where the faces of a smooth surface happen to meet.
  const corners = elements.edges.filter(({ kind }) => skipsSeams && kind !== 'smooth');
  if (elements.edges.length === 0) throw new ModelError(`“${object.name}” has no edge.`, [point]);
  const found = nearest(
    corners.length > 0 ? corners : elements.edges,
    (each) => gapTo(each, point) + (each.kind === 'smooth' ? SEAM_HANDICAP : 0),
  );
  return [edgeReference(elements, found, slot, found.closestTo(point))];
}

function attempt<T>(work: () => T): T | ModelError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

function locate(inputs: SceneObject[], pieces: Piece[], reference: Reference): Located {
  const { input, kind, point } = reference;
  const source = { geometry: inputs[input], name: inputs[input].name };
  const found = attempt((): Partial<Located> => {
    if (kind === 'face') return { faces: resolveFace(source, reference) };
    if (kind === 'part')
      return { point: closestPointOnFaces(resolvePart(pieces, reference, source.name).shell.faces, point).point };
    const chain = resolveEdge(source, reference);
    const numbers = chain.links.flatMap(({ edge }) => edge.numbers);
    return { edges: [...new Map(numbers.map((each) => [String(each), each])).values()], point: chain.closestTo(point) };
  });
  return { input, faces: [], edges: [], point, ...(found instanceof ModelError ? { error: found.message } : found) };
}
