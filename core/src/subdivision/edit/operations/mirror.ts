import { reflection, transformPoint } from '../../../math/affine';
import { ModelError } from '../../../errors/model-error';
import type { Plane } from '../../../math/plane';
import { addScaled, dot, length, normalize, subtract, unpackPoints } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { openSides } from '../chains';
import { allEdges } from '../queries';
import type { CageEdit, Corner } from '../types';
import { EdgeCuts } from './edge-cuts';

export interface MirrorOptions {
  plane: Pick<Plane, 'origin' | 'normal'>;
  /** Vertices this near the plane are put on it. */
  tolerance: number;
  /** Of a cage that crosses the plane, keeps the side that reaches less far. */
  otherSide?: boolean;
}

/** Cuts away what lies in or behind the plane, and joins the rest to its mirror image along the borders there. */
export function mirrorAndWeld(cage: Cage, { plane, tolerance, otherSide }: MirrorOptions): CageEdit {
  if (length(plane.normal) === 0) throw new ModelError('The mirror plane needs two different points.');
  const normal = normalize(plane.normal);
  const heightsOf = ({ points }: Cage): number[] =>
    unpackPoints(points).map((p) => dot(subtract(p, plane.origin), normal));
  const heights = heightsOf(cage);
  const [above, below] = [1, -1].map((sign) => cage.corners.reduce((most, v) => Math.max(most, sign * heights[v]), 0));
  if (Math.max(above, below) <= tolerance)
    throw new ModelError('The whole cage lies in the mirror plane. Choose another plane.');
  const crosses = Math.min(above, below) > tolerance;
  const sign = (above >= below - tolerance ? 1 : -1) * (otherSide && crosses ? -1 : 1);
  const half = keepAbove(
    cage,
    heights.map((height) => (Math.abs(height) <= tolerance ? 0 : sign * height)),
  );

  const editor = new CageEditor(half);
  const halfHeights = heightsOf(half);
  // Cut vertices miss the plane by rounding.
  const slack = Math.max(tolerance, 1e-9 * (above + below));
  const inPlane = openSides(editor.adjacency)
    .map((side) => editor.adjacency.edge(side))
    .filter((edge) => edge.every((vertex) => Math.abs(halfHeights[vertex]) <= slack));
  const seam = new Set(inPlane.flat());
  const mirror = reflection(plane.origin, normal);
  const images = halfHeights.map((height, vertex) => {
    if (!seam.has(vertex)) return editor.copyVertex(vertex, transformPoint(mirror, editor.point(vertex)));
    editor.moveVertex(vertex, addScaled(editor.point(vertex), normal, -height));
    return vertex;
  });
  for (const face of half.faceSizes.keys()) {
    editor.addFace(
      editor.mapFace(face, (corner) => [editor.corner(corner, images[half.corners[corner]])]).reverse(),
      face,
    );
  }
  return editor.finish();
}

function keepAbove(cage: Cage, heights: number[]): Cage {
  const editor = new CageEditor(cage);
  const cuts = new EdgeCuts(editor);
  for (const [a, b] of allEdges(cage))
    if (heights[a] * heights[b] < 0) cuts.cut(a, b, [heights[a] / (heights[a] - heights[b])]);
  const height = ({ vertex }: Corner): number => heights[vertex] ?? 0;
  for (const face of cage.faceSizes.keys()) {
    const outline = cuts.outline(face);
    if (!outline.some((corner) => height(corner) > 0)) editor.removeFace(face);
    else if (outline.some((corner) => height(corner) < 0))
      editor.setFace(
        face,
        outline.filter((corner) => height(corner) >= 0),
      );
  }
  return editor.finish().cage;
}
