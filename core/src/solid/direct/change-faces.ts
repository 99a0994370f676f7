// Pushing, moving, turning and resizing faces. Each gives the ways to try, the most faithful first.

import { ModelError } from '../../errors/model-error';
import { transformPoints, translation, type Affine } from '../../math/affine';
import { dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { faceArea } from '../../shell/measure';
import type { Scope } from '../../shell/resurface/resurface';
import type { FaceChange } from '../../shell/resurface/types';
import type { Progress } from '../body';
import { innerSample, pointsOnFaces } from '../containment';
import { cutSlab } from './cut-slab';
import { resurfaced, sharpened, type Attempt, type Changes, type Edited } from './edit';
import { FaceGraph, type Adjacency } from './face-graph';
import { cylinderOf, wholeSurfaces, withEnds } from './features';
import { followingFillets, type Lift } from './follow-fillets';
import { withNewWalls } from './new-walls';
import { withFilletsRedone } from './refillet';
import { isParallel, isPlain, sweepFaces } from './sweep-faces';

/** In radians. An edge that was smooth may gain this much of a kink. */
const MAX_KINK = 2e-3;

export interface FaceEdit {
  graph: FaceGraph;
  picked: ReadonlySet<number>;
  tolerance: number;
  progress?: Progress;
}

/** What becomes of a picked face. It is asked again once fillets have been taken off, which numbers faces anew. */
type ChangeOf = (graph: FaceGraph, face: number) => FaceChange;

const changesOf = (graph: FaceGraph, picked: ReadonlySet<number>, changeOf: ChangeOf): Changes =>
  new Map([...picked].map((face) => [face, changeOf(graph, face)]));

/** With `lift`, fillets are first asked to slide along. */
export function reshapeFaces({ graph, picked, tolerance }: FaceEdit, changeOf: ChangeOf, lift?: Lift): Attempt[] {
  const tangent = graph.boundaryOf(picked).filter(({ isSmooth }) => isSmooth);
  const slide = (scope: Scope): Edited => {
    const following = lift ? followingFillets(graph, picked, lift) : tangent.length === 0 ? new Map() : undefined;
    if (!following) {
      const places = tangent.map(({ middle }) => middle);
      throw new ModelError(
        'The faces that are tangent to it cannot follow. Select them too, or remove them first.',
        places,
      );
    }
    const changes = new Map([...following, ...changesOf(graph, picked, changeOf)]);
    const edited = resurfaced(graph, changes, tolerance, scope);
    if (following.size > 0) requireStillSmooth(graph, new Set(changes.keys()), edited);
    return edited;
  };
  const redo: Attempt = () =>
    withFilletsRedone(graph, picked, tolerance, (sharp, own) =>
      resurfaced(sharp, changesOf(sharp, own, changeOf), tolerance),
    );
  // A face that moves into a round neighbour still meets it, in a sharp edge.
  const cutInto: Attempt = () => {
    if (tangent.length === 0) return undefined;
    const edited = resurfaced(graph, changesOf(graph, picked, changeOf), tolerance);
    // One that has grown has curled on round to meet the face from its other side.
    const hasGrown = ({ other }: Adjacency): boolean => {
      const [before, { faces }] = [graph.faces[other], edited.shells[0]];
      return faces.some((after) => after.id === before.id && faceArea(after) > 1.001 * faceArea(before));
    };
    return tangent.some(hasGrown) ? undefined : { ...edited, warnings: sharpened(tangent) };
  };
  return [() => slide('edges'), () => slide('regions'), redo, cutInto];
}

/** Sliding is exact between planes and about one axis, and only nearly so elsewhere. */
function requireStillSmooth(before: FaceGraph, moved: ReadonlySet<number>, { shells: [shell] }: Edited): void {
  const after = new FaceGraph(shell);
  for (const face of moved) {
    const edges = after.find([before.faces[face]]).flatMap((index) => after.around(index));
    const olds = before.around(face);
    const kinked = edges.find(({ other, angle }) => {
      const were = olds.filter((old) => before.faces[old.other].id === after.faces[other].id);
      return were.length > 0 && were.every((old) => old.isSmooth && angle > old.angle + MAX_KINK);
    });
    if (kinked) throw new ModelError('A fillet would no longer be tangent.', [kinked.middle]);
  }
}

const mapped =
  (map: Affine): ChangeOf =>
  ({ faces }, face) => ({
    surface: { ...faces[face].surface, points: transformPoints(map, faces[face].surface.points) },
  });

/** Offsets faces along their normals. */
export function pushFaces(edit: FaceEdit, distance: number): Attempt[] {
  const { graph, tolerance, progress } = edit;
  const picked = wholeSurfaces(graph, edit.picked);
  for (const face of picked) {
    const cylinder = cylinderOf(graph, face);
    if (!cylinder || cylinder.radius + (cylinder.isHole ? -distance : distance) > tolerance) continue;
    throw new ModelError(`Its radius is only ${+cylinder.radius.toPrecision(6)}.`, graph.placesOn([face]));
  }
  const [first] = picked;
  const offset = scale(innerSample(graph.faces[first]).normal, distance);
  const isBetweenWalls = (): boolean => graph.around(first).every((each) => isParallel(each, normalize(offset)));
  const withLevelNeighbours: Attempt = async () => {
    const level = graph.spread(
      picked,
      ({ face, other, isSmooth }) => isSmooth && graph.isFlat(face) && graph.isFlat(other),
    );
    const others = [...level].filter((face) => !picked.has(face));
    const edited = others.length > 0 ? await pushFaces({ ...edit, picked: level }, distance)[0]() : undefined;
    const message = 'The marked faces lie in the same plane, and had to go along.';
    return edited && { ...edited, warnings: [{ message, places: graph.placesOn(others) }] };
  };
  const slab: Attempt = () =>
    picked.size === 1 && !isBetweenWalls() ? cutSlab(graph, first, distance, progress) : undefined;
  const walls = withNewWalls(graph, picked, distance, tolerance);
  // Open CASCADE takes many seconds to cut through free-form fillets at a shallow angle.
  const isSlabSlow = graph.around(first).some(({ other, isSmooth }) => isSmooth && !isPlain(graph, other));
  return [
    ...reshapeFaces(
      { ...edit, picked },
      () => ({ offset: distance }),
      () => distance,
    ),
    ...(isSlabSlow ? [...walls, slab] : [slab, ...walls]),
    () => sweepFaces(graph, picked, offset, tolerance, progress),
    withLevelNeighbours,
  ];
}

/** A pick on the wall of a hole or a boss takes all of that along. */
function withFeatures({ graph, picked }: FaceEdit): Set<number> {
  return new Set(graph.groupsOf(wholeSurfaces(graph, picked)).flatMap((group) => [...withEnds(graph, group)]));
}

export function moveFaces(edit: FaceEdit, offset: Vec3): Attempt[] {
  const { graph } = edit;
  const picked = withFeatures(edit);
  const normals = [...picked].flatMap((face) => [
    innerSample(graph.faces[face]),
    ...pointsOnFaces([graph.faces[face]], 4),
  ]);
  if (normals.every(({ normal }) => Math.abs(dot(normal, offset)) <= 1e-9 * length(offset)))
    throw new ModelError('It would only slide along itself, which changes nothing.', graph.placesOn(picked));
  const isOneDirection = normals.every(({ normal }) => dot(normal, normals[0].normal) > 1 - 1e-9);
  // Only the part of the move that is square to flat faces counts.
  if (isOneDirection) return pushFaces({ ...edit, picked }, dot(normals[0].normal, offset));
  return reshapeFaces({ ...edit, picked }, mapped(translation(offset)), (_, normal) => dot(normal, offset));
}

export const turnFaces = (edit: FaceEdit, turn: Affine): Attempt[] =>
  reshapeFaces({ ...edit, picked: withFeatures(edit) }, mapped(turn));

/** Gives every picked cylinder this diameter, about its own axis. */
export function setDiameter(edit: FaceEdit, diameter: number): Attempt[] {
  const growthOf = (graph: FaceGraph, face: number): number => {
    const cylinder = cylinderOf(graph, face);
    if (!cylinder)
      throw new ModelError('It is no cylinder. Pick the wall of a hole or a boss.', graph.placesOn([face]));
    return (cylinder.isHole ? -1 : 1) * (diameter / 2 - cylinder.radius);
  };
  const picked = wholeSurfaces(edit.graph, edit.picked);
  const growths = new Map([...picked].map((face) => [face, growthOf(edit.graph, face)]));
  const changeOf: ChangeOf = (graph, face) => ({ offset: growthOf(graph, face) });
  return reshapeFaces({ ...edit, picked }, changeOf, (face) => growths.get(face) ?? 0);
}
