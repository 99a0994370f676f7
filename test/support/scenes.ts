import { WORLD_XY } from '@batten/core/math/plane';
import { boxCage, planeCage } from '@batten/core/subdivision/edit/primitives';

const asMesh = ({ points, faceSizes, corners }) => ({ kind: 'mesh' as const, points, faceSizes, corners });

export const cubeMesh = (origin = [0, 0, 0], side = 40) =>
  asMesh(boxCage([side, side, side], [1, 1, 1], { ...WORLD_XY, origin }));

/** Squares of side 10 about the origin, flat on the ground. */
export const gridMesh = (cells = 4) =>
  asMesh(planeCage([10 * cells, 10 * cells], [cells, cells], { ...WORLD_XY, origin: [-5 * cells, -5 * cells, 0] }));

export const curveObject = (curve) => ({ kind: 'curve' as const, curve: { form: 'nurbs' as const, ...curve } });

export const indexOfPoint = ({ points }, place) =>
  points.findIndex((_, i) => i % 3 === 0 && place.every((value, axis) => Math.abs(points[i + axis] - value) < 1e-9)) /
  3;
