// Edits that a mirrored selection alone does not make symmetric.

import { ModelError } from '../../../errors/model-error';
import { scale, type Vec3 } from '../../../math/vec3';
import { commonDirection, inward } from '../directions';
import { faceNormal, faceVertices } from '../queries';
import { mirrored, Symmetry } from '../symmetry';
import { symmetryOf, verticesOf } from '../targets';
import type { CageEdit, CageTarget } from '../types';
import { connectVertices } from './connect';
import { borderToExtrude, type ExtrudeOptions } from './extrude';
import { weldGroups, weldVertices } from './weld';

/** The symmetry, if the selection is two mirror images that neither touch nor cross the plane. */
function twoSided(target: CageTarget): Symmetry | undefined {
  const symmetry = symmetryOf(target);
  if (!symmetry?.pairUp(verticesOf(target))) return undefined;
  const isOffPlane = (vertices: number[]): boolean =>
    vertices.every((vertex) => symmetry.sideOf([vertex]) * symmetry.sideOf([vertices[0]]) > 0);
  return elementsOf(target).every(isOffPlane) ? symmetry : undefined;
}

/** The vertices of each selected element. */
function elementsOf({ cage, vertices, edges, faces }: CageTarget): number[][] {
  return [...faces.map((face) => faceVertices(cage, face)), ...edges, ...vertices.map((vertex) => [vertex])];
}

/** Where the selected faces or borders point on the whole. Of two mirror images, the one picked first counts. */
export function extrusionDirections(target: CageTarget): Vec3[] {
  const { cage, faces, edges } = target;
  const directions =
    faces.length > 0
      ? faces.map((face) => faceNormal(cage, face))
      : borderToExtrude(cage, edges).map((side) => scale(inward(cage, side), -1));
  const symmetry = twoSided(target);
  if (!symmetry) return directions;
  const sides = elementsOf(target).map((vertices) => symmetry.sideOf(vertices));
  return [commonDirection(directions.filter((_, i) => sides[i] === sides[0]))];
}

/** `direction` on the side that was picked first, and its mirror image on the other. */
export function symmetricDirection(target: CageTarget, direction: Vec3): ExtrudeOptions['direction'] {
  const symmetry = symmetryOf(target);
  if (!symmetry?.pairUp(verticesOf(target))) return direction;
  const lead =
    elementsOf(target)
      .map((vertices) => symmetry.sideOf(vertices))
      .find(Boolean) ?? 1;
  return ([corner]) => mirrored(direction, symmetry.axis, lead * symmetry.sideOf([target.cage.corners[corner]]));
}

/** Each side is welded by itself. Vertices that reach the plane, or a single pair, meet on it. */
export function weldSymmetric(target: CageTarget, distance?: number): CageEdit {
  const vertices = [...new Set(verticesOf(target))];
  const symmetry = distance === undefined && vertices.length > 2 && elementsOf(target).length > 0 && twoSided(target);
  if (!symmetry) return weldVertices(target.cage, vertices, distance);
  return weldGroups(
    target.cage,
    [1, -1].map((side) => vertices.filter((vertex) => symmetry.sideOf([vertex]) === side)),
  );
}

/** Each side is cut by itself. Where that leaves nothing to cut, the vertices are connected across the plane. */
export function connectSymmetric(target: CageTarget): CageEdit {
  const { cage, vertices } = target;
  const symmetry = symmetryOf(target);
  const pairs = symmetry?.pairUp(vertices);
  const own = vertices.filter((vertex) => symmetry && symmetry.sideOf([vertex]) >= 0);
  if (!symmetry || !pairs || own.length < 2 || own.length === vertices.length) return connectVertices(cage, vertices);
  let half: CageEdit;
  try {
    half = connectVertices(cage, own);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return connectVertices(cage, vertices);
  }
  const { cage: whole, selection } = connectVertices(
    half.cage,
    own.map((vertex) => pairs.get(vertex) ?? vertex),
  );
  return { cage: whole, selection: new Symmetry(whole, symmetry.axis).complete(selection) };
}
