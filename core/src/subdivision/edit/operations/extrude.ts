import { ModelError } from '../../../errors/model-error';
import { addScaled, scale, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { edgeBetween, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { inward, insetStep, liftStep } from '../directions';
import { arrivingSide, fansAt } from '../fans';
import { requireSides } from '../require-sides';
import type { CageEdit, Corner } from '../types';
import { innerSharpness, regionOf, wallOf } from './region';

export interface ExtrudeOptions {
  distance: number;
  /** One direction for all. Without it faces follow their normals, and borders continue their surface. */
  direction?: Vec3;
}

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
    const point = addScaled(editor.point(vertex), direction ?? liftStep(cage, fan.corners), distance);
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
  return editor.finish({ faces: region.faces });
}

export function borderToExtrude(cage: Cage, edges: readonly Edge[]): number[] {
  return requireSides(cage, edges, 'border', 'Only border edges, with a face on one side, can be extruded.');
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
      const outward = scale(borders.length === 2 ? insetStep(cage, fan) : inward(cage, borders[0]), -1);
      const copy = editor.addVertex(addScaled(editor.point(vertex), direction ?? outward, distance), vertex);
      for (const corner of fan.corners) moved.set(corner, editor.slidCorner(corner, copy, fan.corners));
      editor.sharpen(vertex, copy, innerSharpness(editor, fan));
    }
  }
  const walls = sides.map((side) => wallOf(editor, side, moved));
  for (const wall of walls) editor.addFace(wall.toReversed());
  return editor.finish({ edges: walls.map((wall) => edgeBetween(wall[2].vertex, wall[3].vertex)) });
}
