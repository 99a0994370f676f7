import { doubles } from '../../../math/doubles';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import { curvatureLattice, type CurvatureLattice } from './curvature-lattice';
import { edgeTargets, stepsAlong } from '../edges/sample-edge';
import type { Targets } from '../targets';

/** Seeds aim at this fraction of the tolerance and of the angle, so that few triangles need refining. */
export const SEED_FRACTION = 0.8;
export const SEED_ANGLE_FRACTION = 0.92;

/** How much of a cell's twist shows in its triangles, which are free to take the better diagonal. */
export const TWIST_WEIGHT = 0.7;

/** Steps per unit of x and of y, at each crossing of the lattice. */
export interface Densities {
  x: number[];
  y: number[];
}

/**
 * A cell of a by b sags by (Xa² + Yb²) / 8 where the bends X and Y have the same sign, and only by the larger
 * term on a saddle. The largest such cell gives both directions the same fraction.
 */
export function densitiesOf(lattice: CurvatureLattice, { tolerance, angle }: Targets): Densities {
  const unit = 1 / (8 * tolerance * SEED_FRACTION);
  const densities: Densities = { x: doubles(lattice.aspect.length), y: doubles(lattice.aspect.length) };
  for (let i = 0; i < lattice.aspect.length; i++) {
    const bendX = Math.abs(lattice.bendXX[i]) * unit;
    const bendY = Math.abs(lattice.bendYY[i]) * unit;
    const twist = Math.abs(lattice.bendXY[i]) * unit;
    const squareY = Math.max(1, bendY, twist ** 2 / Math.max(1, bendX, twist * lattice.aspect[i]));
    const squareX = Math.max(1, bendX, twist ** 2 / squareY);
    const sagX = bendX / squareX;
    const sagY = bendY / squareY;
    const isDome = lattice.bendXX[i] * lattice.bendYY[i] > 0;
    const sag =
      (isDome ? sagX + sagY : Math.max(sagX, sagY)) + (2 * TWIST_WEIGHT * twist) / Math.sqrt(squareX * squareY);
    const turnX = lattice.turnX[i] / (angle * SEED_ANGLE_FRACTION);
    const turnY = lattice.turnY[i] / (angle * SEED_ANGLE_FRACTION);
    densities.x[i] = Math.max(Math.sqrt(sag * squareX), turnX * Math.sqrt(1 + Math.min(1, turnY ** 2)));
    densities.y[i] = Math.max(Math.sqrt(sag * squareY), turnY * Math.sqrt(1 + Math.min(1, turnX ** 2)));
  }
  return densities;
}

/** The width that a line of the lattice stands for. */
export function fractionOfLine(at: number[], i: number): number {
  return (at[Math.min(at.length - 1, i + 1)] - at[Math.max(0, i - 1)]) / 2;
}

/** About how many triangles the face will get, found without making any. */
export function estimateTriangles(outline: FaceOutline, targets: Targets): number {
  if (outline.loops.length === 0 || !(outline.coverage > 0)) return 0;
  if (targets.grid !== undefined) return 2 * targets.grid ** 2 * outline.coverage;
  const lattice = curvatureLattice(outline);
  const { x, y } = densitiesOf(lattice, targets);
  const columns = lattice.x.at.length;
  let cells = 0;
  for (let i = 0; i < x.length; i++) {
    const area = fractionOfLine(lattice.x.at, i % columns) * fractionOfLine(lattice.y.at, Math.floor(i / columns));
    cells += Math.max(0, x[i] - 0.5) * Math.max(0, y[i] - 0.5) * area;
  }
  return 2 * cells * outline.coverage + estimateEdgePoints(outline, targets);
}

export function estimateEdgePoints(outline: FaceOutline, targets: Targets): number {
  const forEdges = edgeTargets([outline], targets);
  let steps = 0;
  for (const loop of outline.loops) {
    for (const trim of loop) steps += 0.5 + trim.corners.length + stepsAlong(trim, forEdges)[trim.lengths.length - 1];
  }
  return steps;
}
