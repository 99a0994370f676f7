import { boxCenter, boxDiagonal } from '../../math/box';
import { addScaled, dot, normalize, type Vec3 } from '../../math/vec3';
import { surfaceNormal } from '../../spline/surface/normal';
import { intersectFaces } from '../locate';
import { measureFaces } from '../measure';
import type { Face } from '../types';
import type { FaceOutline } from '../outline/face-outline';
import { boxOfOutlines } from './join-faces';

/** Askew to the axes, along which faces and edges tend to lie. */
const DIRECTIONS: Vec3[] = [
  [0.31, 0.47, 0.83],
  [-0.79, 0.37, -0.29],
  [0.43, -0.89, 0.19],
  [-0.23, -0.41, -0.97],
  [0.91, 0.17, -0.53],
  [-0.37, 0.73, 0.59],
];
const VOTES_NEEDED = 3;

/**
 * Whether the front sides of a closed shell look inwards. Rays from outside settle it quickly if they agree on
 * what they meet first. If not, the sign of the volume does.
 */
export function facesInwards(faces: Face[], outlines: FaceOutline[]): boolean {
  const rayLength = 2 * boxDiagonal(boxOfOutlines(outlines));
  const votes: boolean[] = [];
  for (let i = 0; i < 2 * DIRECTIONS.length && votes.length < VOTES_NEEDED; i++) {
    const direction = normalize(DIRECTIONS[i % DIRECTIONS.length]);
    const origin = addScaled(boxCenter(outlines[i % outlines.length].box), direction, -rayLength);
    const [hit, next] = intersectFaces(faces, { origin, direction });
    if (!next || next.along - hit.along < 1e-6 * rayLength) continue;
    const { surface, reversed } = faces[hit.face];
    const slope = dot(surfaceNormal(surface, hit.u, hit.v), direction);
    if (Math.abs(slope) > 0.1) votes.push(slope > 0 !== Boolean(reversed));
  }
  const isSettled = votes.length === VOTES_NEEDED && votes.every((vote) => vote === votes[0]);
  return isSettled ? votes[0] : measureFaces(faces).volume < 0;
}
