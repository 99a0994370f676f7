import type { CopyPart } from '../../document/construction/copy-parts';
import { optionsWithDefaults } from '../../document/construction/description';
import { finishResult } from '../../document/construction/finish';
import type { StepResult } from '../../document/construction/graph';
import { FIRST_PART, matchParts, partOf, roleOf } from '../../document/construction/match-parts';
import { unpackKeys } from '../../document/construction/part-keys';
import type { StepCall } from '../../document/construction/types';
import { geometryOf } from '../../document/object-state';
import { transformGeometry } from '../../document/transform';
import type { Geometry, Id, SceneObject } from '../../document/types';
import { invert } from '../../math/affine-algebra';
import { findStep } from '../registry';
import { runStepCompactly, runStepProvisionally } from '../run-step';
import type { Step } from '../step';
import { coarseMesh } from './coarse-mesh';
import { matchPieces } from './match-pieces';
import type { MeshBooleans } from './mesh-booleans';
import { combineMeshes, flipMesh, transformMesh, type PreviewMesh } from './preview-mesh';
import type { PreviewContext } from './types';

/** More copies than this share one mesh. Fewer stay exact, for the steps after them. */
const MAX_EXACT_COPIES = 8;

/** Exact as far as quick steps lead, and a mesh from the first slow one on. */
export type Shape = SceneObject | PreviewMesh;

export const isExact = (shape: Shape): shape is SceneObject => 'kind' in shape;

export const meshOf = (shape: Shape): PreviewMesh => (isExact(shape) ? coarseMesh(shape) : shape);

export interface CallPreview {
  call: StepCall;
  inputs: Shape[];
  /** The inputs as the document has them. */
  stored: SceneObject[];
  /** All the results of the call, each with the shape that it was last shown in. */
  results: { result: StepResult; last: Shape }[];
  tolerance: number;
  booleans: MeshBooleans;
}

/** The provisional shapes of a call's results. One that cannot be made is left out. */
export async function previewCall(preview: CallPreview): Promise<Map<Id, Shape>> {
  const { call, inputs, stored, results, tolerance } = preview;
  const step = findStep(call.tool);
  const exact = inputs.every(isExact) ? inputs : undefined;
  const isMany = results.length > MAX_EXACT_COPIES && stored.every(({ kind }) => kind !== 'curve');
  if (!step.slow && step.inputs.takes === 'objects' && (!exact || isMany)) {
    // Where copies go hardly depends on the shapes of their originals, but it does on a path.
    const present = inputs.map((shape, slot) => (isExact(shape) ? shape : stored[slot]));
    const { copies = [] } = await runStepCompactly({ call, inputs: present, tolerance });
    return placeCopies(preview, copies);
  }
  if (exact && (!step.slow || step.previewsExactly?.(exact))) return runExactly(preview, exact);
  return runOnMeshes(preview, step);
}

async function runExactly({ call, results, tolerance }: CallPreview, inputs: SceneObject[]): Promise<Map<Id, Shape>> {
  const outcome = await runStepProvisionally({ call, inputs, tolerance });
  const parts = new Map<string, Geometry>(outcome.parts.map(({ key, geometry }) => [key, geometry]));
  const keys = matchParts(
    results.map(({ result }) => result),
    parts,
  );
  const shapes = new Map<Id, Shape>();
  for (const { result } of results) {
    const geometry = parts.get(keys.get(result.id) ?? '');
    if (geometry) shapes.set(result.id, finishResult(result, geometry, result.construction));
  }
  return shapes;
}

function placeCopies({ inputs, results }: CallPreview, copies: CopyPart[]): Map<Id, Shape> {
  const byKey = new Map(copies.map((copy) => [copy.key, copy]));
  const shapes = new Map<Id, Shape>();
  for (const { result } of results) {
    const copy = byKey.get(partOf(result));
    if (!copy) continue;
    const original = inputs[copy.input];
    const isCurve = isExact(original) && original.kind === 'curve';
    shapes.set(
      result.id,
      handedOn(result, isCurve ? transformGeometry(original, copy.map) : transformMesh(meshOf(original), copy.map)),
    );
  }
  return shapes;
}

async function runOnMeshes({ call, inputs, results, booleans }: CallPreview, step: Step): Promise<Map<Id, Shape>> {
  const shapes = new Map<Id, Shape>();
  if (!step.preview) return shapes;
  const previewed = await step.preview({
    inputs: inputs.map((shape, slot) => ({
      mesh: isExact(shape) && shape.kind === 'curve' ? combineMeshes([]) : meshOf(shape),
      ...(isExact(shape) && { geometry: shape }),
      label: call.labels?.at(slot) ?? String(slot + 1),
    })),
    options: optionsWithDefaults(step, call.options) as PreviewContext['options'],
    references: call.references ?? [],
    booleans,
  });
  const parts = Array.isArray(previewed) ? previewed : [{ role: FIRST_PART, mesh: previewed }];
  const keys = [...unpackKeys(results[0].result.construction.parts ?? [FIRST_PART])];
  for (const role of new Set(parts.map((part) => part.role))) {
    const rivals = results.filter(({ result }) => roleOf(partOf(result)) === role);
    const mesh = combineMeshes(parts.filter((part) => part.role === role).map((part) => part.mesh));
    if (rivals.length === 0 || mesh.faces.length === 0) continue;
    const someDeleted = keys.filter((key) => roleOf(key) === role).length > rivals.length;
    const lastShapes = rivals.map(
      ({ result, last }) =>
        () =>
          unplaced(result, meshOf(last)),
    );
    matchPieces(mesh, lastShapes, someDeleted)?.forEach((piece, i) =>
      shapes.set(rivals[i].result.id, placed(rivals[i].result, piece)),
    );
  }
  return shapes;
}

/** A shape as the result's own, as while its step is off. */
export const handedOn = (result: StepResult, input: Shape): Shape =>
  isExact(input) ? finishResult(result, geometryOf(input), result.construction) : placed(result, input);

function placed({ construction: { placement, flipped } }: StepResult, mesh: PreviewMesh): PreviewMesh {
  const moved = placement ? transformMesh(mesh, placement) : mesh;
  return flipped ? flipMesh(moved) : moved;
}

const unplaced = ({ construction: { placement } }: StepResult, mesh: PreviewMesh): PreviewMesh =>
  placement ? transformMesh(mesh, invert(placement)) : mesh;
