import { ModelError } from '../../../errors/model-error';
import { addScaled, pointAt, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { insetStep, largestTravel, liftStep } from '../directions';
import { requirePositive } from '../../../errors/require';
import type { CageEdit, Corner } from '../types';
import { innerSharpness, regionOf, wallOf, type Region } from './region';

export interface InsetOptions {
  width: number;
  /** Lifts the inner faces along their normals. */
  depth?: number;
  individual?: boolean;
}

/** The width at which an inner edge would shrink to nothing. */
export function largestInset(cage: Cage, faces: readonly number[], individual = false): number {
  return largestTravel(cage, rimSteps(cage, regionOf(cage, faces, individual)));
}

function rimSteps(cage: Cage, { fans }: Region): Map<number, Vec3> {
  const steps = new Map<number, Vec3>();
  for (const fan of fans.filter(({ closed }) => !closed)) {
    const step = insetStep(cage, fan);
    for (const corner of fan.corners) steps.set(corner, step);
  }
  return steps;
}

/** A creased border stays where it is, and the new inner border is smooth. */
export function insetFaces(
  cage: Cage,
  faces: readonly number[],
  { width, depth = 0, individual }: InsetOptions,
): CageEdit {
  const region = regionOf(cage, faces, individual);
  const steps = rimSteps(cage, region);
  if (steps.size === 0)
    throw new ModelError('These faces have no border to inset. Select fewer, or inset each by itself.');
  requirePositive(width, 'width', largestTravel(cage, steps));
  const editor = new CageEditor(cage);
  const moved = new Map<number, Corner>();
  for (const fan of region.fans) {
    const vertex = cage.corners[fan.corners[0]];
    const step = steps.get(fan.corners[0]);
    const point = addScaled(pointAt(cage.points, vertex), step ?? [0, 0, 0], width);
    const inner = step ? editor.addVertex(point, vertex) : vertex;
    if (step) {
      for (const corner of fan.corners) moved.set(corner, editor.slidCorner(corner, inner, fan.corners));
      editor.sharpen(vertex, inner, innerSharpness(editor, fan));
    }
    editor.moveVertex(inner, addScaled(point, liftStep(cage, fan.corners), depth));
  }
  const borders = new Set(region.fans.filter(({ closed }) => !closed).map(({ corners }) => corners[0]));
  for (const face of region.faces) {
    const sides = editor.adjacency.cornersOf(face);
    const corners = sides.map((corner) => moved.get(corner) ?? editor.corner(corner));
    editor.setFace(face, corners);
    sides.forEach((side, i) => {
      if (borders.has(side)) editor.addPart(wallOf(editor, side, moved), face);
      else editor.sharpen(corners[i].vertex, corners[(i + 1) % corners.length].vertex, editor.sideSharpness(side));
    });
  }
  return editor.finish({ faces: region.faces });
}
