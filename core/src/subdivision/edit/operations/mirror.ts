import { reflection, transformPoint } from '../../../math/affine';
import { ModelError } from '../../../errors/model-error';
import type { Plane } from '../../../math/plane';
import { addScaled, cross, dot, length, normalize, scale, subtract, unpackPoints, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { openSides } from '../chains';
import { cornerNormal, inward } from '../directions';
import { fansAt } from '../fans';
import { allEdges, faceNormal } from '../queries';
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
  const kept = keepAbove(
    cage,
    heights.map((height) => (Math.abs(height) <= tolerance ? 0 : sign * height)),
    scale(normal, sign),
  );
  // Cut vertices miss the plane by rounding.
  const slack = Math.max(tolerance, 1e-9 * (above + below));
  const half = crosses
    ? partAtValleys(
        kept,
        heightsOf(kept).map((height) => Math.abs(height) <= slack),
      )
    : kept;

  const editor = new CageEditor(half);
  const halfHeights = heightsOf(half);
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

/** The bottom of a notch that lies in the plane parts two pieces, and each is joined to its own image there. */
function partAtValleys(cage: Cage, inPlane: boolean[]): Cage {
  const editor = new CageEditor(cage);
  const { adjacency } = editor;
  function isValley(side: number): boolean {
    const twin = adjacency.twin(side);
    if (twin < 0 || !inPlane[cage.corners[side]] || !inPlane[cage.corners[twin]]) return false;
    return dot(cornerNormal(cage, side), inward(cage, twin)) > 1e-9;
  }
  const copies = new Map<number, number>();
  for (const vertex of new Set([...cage.corners.keys()].filter(isValley).flatMap((side) => adjacency.edge(side)))) {
    for (const { corners } of fansAt(adjacency, vertex, isValley).slice(1)) {
      const copy = editor.copyVertex(vertex, editor.point(vertex));
      for (const corner of corners) copies.set(corner, copy);
    }
  }
  for (const face of new Set([...copies.keys()].map((corner) => adjacency.cornerFace[corner])))
    editor.setFace(
      face,
      editor.mapFace(face, (corner) => [editor.corner(corner, copies.get(corner))]),
    );
  return copies.size > 0 ? editor.finish().cage : cage;
}

function keepAbove(cage: Cage, heights: number[], up: Vec3): Cage {
  const editor = new CageEditor(cage);
  const cuts = new EdgeCuts(editor);
  for (const [a, b] of allEdges(cage))
    if (heights[a] * heights[b] < 0) cuts.cut(a, b, [heights[a] / (heights[a] - heights[b])]);
  const height = ({ vertex }: Corner): number => heights[vertex] ?? 0;
  for (const face of cage.faceSizes.keys()) {
    const outline = cuts.outline(face);
    if (!outline.some((corner) => height(corner) > 0)) editor.removeFace(face);
    else if (outline.some((corner) => height(corner) < 0))
      editor.replaceFace(face, piecesAbove(editor, outline, height, faceNormal(cage, face), up));
  }
  return editor.finish().cage;
}

/** What is left above the plane of a face that crosses it. A concave face may leave several pieces. */
function piecesAbove(
  editor: CageEditor,
  outline: Corner[],
  height: (corner: Corner) => number,
  normal: Vec3,
  up: Vec3,
): Corner[][] {
  // Along the cut, with the part that is kept on the left.
  const forward = cross(up, normal);
  const position = ({ vertex }: Corner): number => dot(editor.point(vertex), forward);
  const start = outline.findIndex((corner) => height(corner) === 0);
  const stretches: Corner[][] = [[outline[start]]];
  for (const corner of [...outline.slice(start + 1), ...outline.slice(0, start + 1)]) {
    stretches[stretches.length - 1].push(corner);
    if (height(corner) === 0) stretches.push([corner]);
  }
  const kept = stretches.filter((run) =>
    run.length === 2 ? position(run[1]) > position(run[0]) : run.length > 2 && height(run[1]) > 0,
  );

  function following(run: Corner[]): Corner[] | undefined {
    const end = run[run.length - 1];
    const onward = kept.find(([first]) => first === end);
    if (onward) {
      const [before, at, after] = [run[run.length - 2], end, onward[1]].map(({ vertex }) => editor.point(vertex));
      // The tip of a notch that touches the plane parts two pieces.
      const isNotch =
        run.length > 2 && onward.length > 2 && dot(cross(subtract(at, before), subtract(after, at)), normal) < 0;
      if (!isNotch) return onward;
    }
    return kept
      .filter(([first]) => position(first) > position(end))
      .sort((a, b) => position(a[0]) - position(b[0]))
      .at(0);
  }

  const unused = new Set(kept);
  const pieces: Corner[][] = [];
  for (const first of unused) {
    const piece: Corner[] = [];
    for (let run: Corner[] | undefined = first; run && unused.delete(run); run = following(run)) piece.push(...run);
    pieces.push([...new Set(piece)]);
  }
  return pieces.filter((piece) => piece.length > 2);
}
