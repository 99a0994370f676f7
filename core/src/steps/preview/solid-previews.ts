// The previews of the slow steps.

import type { Reference } from '../../document/construction/types';
import { ModelError } from '../../errors/model-error';
import { distance, type Vec3 } from '../../math/vec3';
import { boundedName } from '../../shell/face-ids';
import type { BooleanOperation } from '../../solid/operations/boolean';
import { nearest } from '../references/choose';
import { resolveFace } from '../references/faces';
import { piecesOf } from './connectivity';
import {
  combineMeshes,
  keepTriangles,
  middleOfTriangle,
  nearestTriangle,
  numberFaces,
  type PreviewMesh,
} from './preview-mesh';
import { splitMesh, squareAcross } from './split-mesh';
import type { PreviewContext, PreviewInput, PreviewPart } from './types';
import { hollowMesh, offsetMesh, wallBetween } from './walls';

type Context = Omit<PreviewContext, 'options'>;

/** Faces are named as in the exact result, so that a later step finds the ones that were picked for it. */
function labelled({ mesh, label }: PreviewInput): PreviewMesh['sourcesOf'] {
  return (face) => mesh.sourcesOf(face).map((name) => boundedName(`${label}/${name}`));
}

export const passInputOn = ({ inputs }: Context): PreviewMesh => inputs[0].mesh;

export async function previewBoolean(operation: BooleanOperation, { inputs, booleans }: Context): Promise<PreviewMesh> {
  const result = await booleans.apply(
    operation,
    inputs.map(({ mesh }) => mesh),
  );
  const named = inputs.map((input, slot) => (slot === 0 ? input.mesh : { ...input.mesh, sourcesOf: labelled(input) }));
  return { ...result, sourcesOf: numberFaces(named).sourcesOf };
}

/** The roles are those of `partsBySide`. */
export async function previewSplit({ inputs, booleans }: Context, solid: boolean): Promise<PreviewPart[]> {
  const [target, ...cutters] = inputs;
  const named = cutters.map((cutter) => ({ ...cutter.mesh, sourcesOf: labelled(cutter) }));
  return (await splitMesh(booleans, target.mesh, named, solid)).map(({ mesh, inFront }) => ({
    mesh,
    role: cutters.map(({ label }, i) => `${label}${inFront[i] ? '+' : '-'}`).join(' '),
  }));
}

export function previewSplitByPlane(
  context: Context,
  { origin, normal, solid }: { origin: Vec3; normal: Vec3; solid: boolean },
): Promise<PreviewPart[]> {
  const [target] = context.inputs;
  const plane = { mesh: squareAcross(target.mesh, origin, normal, 'cut'), label: 'plane' };
  return previewSplit({ ...context, inputs: [target, plane] }, solid);
}

export async function previewTrim(context: Context): Promise<PreviewMesh> {
  const pieces = await previewSplit(context, false);
  const removed = context.references.map(({ faces: [names = [], sides = []], point }) => {
    const opposites = sides.map((side) => side.slice(0, -1) + (side.endsWith('+') ? '-' : '+'));
    const fitting = pieces.filter(({ role }) => !role.split(' ').some((side) => opposites.includes(side)));
    if (fitting.length === 0) throw new ModelError('The part that was picked is gone.');
    const held = fitting.map(({ mesh }) => new Set([...new Set(mesh.faces)].flatMap(mesh.sourcesOf)));
    const counts = held.map((sources) => names.filter((name) => sources.has(name)).length);
    const likest = fitting.filter((_, i) => counts[i] === Math.max(...counts));
    return nearest(likest, ({ mesh }) => gapTo(mesh, point));
  });
  return combineMeshes(pieces.filter((piece) => !removed.includes(piece)).map(({ mesh }) => mesh));
}

export function previewThicken({ inputs }: Context, thickness: number, side: 'front' | 'back' | 'both'): PreviewMesh {
  const front = { front: 1, both: 0.5, back: 0 }[side];
  return wallBetween(inputs[0].mesh, (front - 1) * thickness, front * thickness);
}

export const previewOffset = ({ inputs: [{ mesh }] }: Context, offset: number): PreviewMesh => offsetMesh(mesh, offset);

export function previewHollow({ inputs: [input], references }: Context, thickness: number): PreviewMesh {
  const openings = new Set(references.flatMap((reference) => trianglesPicked(input, reference)));
  return hollowMesh(input.mesh, thickness, openings.size > 0 ? (triangle) => openings.has(triangle) : undefined);
}

function trianglesPicked({ mesh, geometry }: PreviewInput, reference: Reference): number[] {
  const [names = []] = reference.faces;
  const faces = new Set(
    geometry
      ? resolveFace({ geometry, name: '' }, reference)
      : [...new Set(mesh.faces)].filter((face) => mesh.sourcesOf(face).some((name) => names.includes(name))),
  );
  const triangles = [...mesh.faces.keys()].filter((triangle) => faces.has(mesh.faces[triangle]));
  if (triangles.length === 0) throw new ModelError('The face that was picked is gone.');
  if (geometry) return triangles;
  // A cut may have left several areas of the same name. Here each triangle counts as a face, to be traced back.
  const traced = { ...mesh, faces: mesh.faces.map((_, triangle) => triangle) };
  const areas = piecesOf(
    keepTriangles(traced, (triangle) => faces.has(mesh.faces[triangle])),
    false,
  );
  return [...nearest(areas, (area) => gapTo(area, reference.point)).faces];
}

const gapTo = (mesh: PreviewMesh, point: Vec3): number =>
  distance(point, middleOfTriangle(mesh, nearestTriangle(mesh, point)));
