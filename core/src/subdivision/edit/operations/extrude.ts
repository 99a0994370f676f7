import { ModelError } from '../../../errors/model-error';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { edgeBetween, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { linkSides } from '../chains';
import { firstCollision } from '../collisions';
import { inward, liftStep } from '../directions';
import { insetOf } from '../fan-steps';
import { arrivingSide, fansAt, type Fan } from '../fans';
import { firstFold, refuseFold } from '../folds';
import { requireSides } from '../require-sides';
import type { CageEdit, Corner } from '../types';
import { innerSharpness, regionOf, wallOf } from './region';

export interface ExtrudeOptions {
  distance: number;
  /** One direction for all, or one for the corners of each vertex. Without it faces follow their normals, and borders continue their surface. */
  direction?: Vec3 | ((corners: readonly number[]) => Vec3);
}

const directionAt = (direction: ExtrudeOptions['direction'], { corners }: Fan): Vec3 | undefined =>
  typeof direction === 'function' ? direction(corners) : direction;

/** A creased border stays creased at both ends of the walls, and creases that meet it run on along them. */
export function extrudeFaces(
  cage: Cage,
  faces: readonly number[],
  { distance, direction, individual }: ExtrudeOptions & { individual?: boolean },
): CageEdit {
  if (faces.length === 0) throw new ModelError('Select the faces to extrude.');
  const editor = new CageEditor(cage);
  const { adjacency } = editor;
  const region = regionOf(cage, faces, individual);
  const moved = new Map<number, Corner>();
  for (const fan of region.fans) {
    const vertex = cage.corners[fan.corners[0]];
    const point = addScaled(editor.point(vertex), directionAt(direction, fan) ?? liftStep(cage, fan.corners), distance);
    // A vertex inside the region is copied too when another fan touches it there.
    if (fan.closed && fan.corners.length === adjacency.cornersAt(vertex).length) {
      editor.moveVertex(vertex, point);
      continue;
    }
    const copy = editor.copyVertex(vertex, point);
    for (const corner of fan.corners) moved.set(corner, editor.corner(corner, copy));
    const borders = [fan.corners[0], adjacency.nextOnEdge[arrivingSide(adjacency, fan)]];
    const meeting = [...adjacency.cornersAt(vertex)].filter((side) => !borders.includes(side));
    editor.sharpen(vertex, copy, Math.max(0, ...meeting.map((side) => editor.sideSharpness(side))));
  }
  for (const face of region.faces) {
    editor.setFace(
      face,
      editor.mapFace(face, (corner) => [moved.get(corner) ?? editor.corner(corner)]),
    );
  }
  for (const fan of region.fans) if (!fan.closed) editor.addFace(wallOf(editor, fan.corners[0], moved));
  const target = (corner: number): Vec3 => editor.point(moved.get(corner)?.vertex ?? cage.corners[corner]);
  const [fold, collision] = [firstFold(editor), firstCollision(cage, region.faces, target)];
  if (collision && collision.fraction < (fold?.fraction ?? Infinity))
    refuseFold(collision, 'distance', distance, 'the faces pass through the cage');
  refuseFold(fold, 'distance', distance);
  return editor.finish({ faces: region.faces });
}

export function borderToExtrude(cage: Cage, edges: readonly Edge[]): number[] {
  return requireSides(cage, edges, 'border', 'Only border edges, with a face on one side, can be extruded.');
}

/** A border that leaves its plane may seem to cross itself, seen square to that plane, without doing so. */
function liesInPlane(points: Vec3[]): boolean {
  const offsets = points.map((point) => subtract(point, points[0]));
  const longest = (vectors: Vec3[]): Vec3 => vectors.reduce((a, b) => (length(b) > length(a) ? b : a));
  const along = longest(offsets);
  const normal = normalize(longest(offsets.map((offset) => cross(along, offset))));
  return offsets.every((offset) => Math.abs(dot(offset, normal)) <= 1e-4 * length(along));
}

export function extrudeBorder(cage: Cage, edges: readonly Edge[], { distance, direction }: ExtrudeOptions): CageEdit {
  const sides = borderToExtrude(cage, edges);
  const editor = new CageEditor(cage);
  const { adjacency } = editor;
  const chosen = new Set(sides);
  const moved = new Map<number, Corner>();
  for (const vertex of new Set(edges.flat())) {
    for (const fan of fansAt(adjacency, vertex)) {
      const borders = [fan.corners[0], arrivingSide(adjacency, fan)].filter((side) => chosen.has(side));
      if (borders.length === 0) continue;
      const outward = scale(borders.length === 2 ? insetOf(cage, fan.corners).step : inward(cage, borders[0]), -1);
      const copy = editor.addVertex(
        addScaled(editor.point(vertex), directionAt(direction, fan) ?? outward, distance),
        vertex,
      );
      for (const corner of fan.corners) moved.set(corner, editor.slidCorner(corner, copy, fan.corners));
      editor.sharpen(vertex, copy, innerSharpness(editor, fan));
    }
  }
  const walls = sides.map((side) => wallOf(editor, side, moved));
  for (const wall of walls) editor.addFace(wall.toReversed());
  const rims = linkSides(adjacency, sides)
    .filter(({ closed }) => closed)
    .map((chain) => chain.sides.map((side) => moved.get(side)?.vertex ?? cage.corners[side]));
  refuseFold(firstFold(editor), 'distance', distance);
  const flatRims = rims.filter((rim) =>
    liesInPlane(rim.flatMap((vertex) => [editor.startingPoint(vertex), editor.point(vertex)])),
  );
  refuseFold(firstFold(editor, flatRims), 'distance', distance, 'the border crosses itself');
  return editor.finish({ edges: walls.map((wall) => edgeBetween(wall[2].vertex, wall[3].vertex)) });
}
