import { memoize } from '../../math/memoize';
import { ModelError } from '../../errors/model-error';
import { distance, pointAt, type Vec3 } from '../../math/vec3';
import type { Cage } from '../types';
import { jetAt, limitOf, type CageLimit } from './cage-limit';
import { createSample } from './nets';
import type { Patch } from './patch';

export interface LimitHit {
  point: Vec3;
  normal: Vec3;
  distance: number;
  /** As `CageLimit.evaluate` takes them. */
  face: number;
  part: number;
  u: number;
  v: number;
}

type Place = Pick<LimitHit, 'distance' | 'u' | 'v'>;

const SEED_STEPS = 4;
/** The distance is flat about its minimum, so rounding hides any smaller step. */
const SMALLEST_STEP = 2 ** -28;
const MAX_MOVES = 400;
const DIRECTIONS = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i, j])).filter(([i, j]) => i !== 0 || j !== 0);

const ballsOf = memoize((limit: CageLimit) => limit.faces.map((face) => limit.surface.patch(face).boundingBall()));

export function closestPointOnLimit(cage: Cage, target: Vec3): LimitHit {
  const limit = limitOf(cage);
  const { sourceFaces } = limit.analysis;
  const candidates = ballsOf(limit)
    .map(({ center, radius }, index) => ({ face: limit.faces[index], gap: distance(center, target) - radius }))
    .sort((a, b) => a.gap - b.gap);
  let best: (Place & { patch: Patch; face: number; part: number }) | undefined;
  for (const { face, gap } of candidates) {
    if (best && gap >= best.distance) break;
    for (const [domain, patch] of limit.surface.domains(face).entries()) {
      const found = searchPatch(patch, target);
      if (best && found.distance >= best.distance) continue;
      best = { ...found, patch, face: sourceFaces[face], part: domain + face - sourceFaces.indexOf(sourceFaces[face]) };
    }
  }
  if (!best) throw new ModelError('The cage has no surface.');
  const { patch, ...place } = best;
  const { point, normal } = jetAt(patch, place.u, place.v);
  return { ...place, point, normal };
}

/** A compass search, because derivatives fail at extraordinary vertices and under Butterfly. */
function searchPatch(patch: Patch, target: Vec3): Place {
  const sample = createSample();
  const best = { distance: Infinity, u: 0, v: 0 };
  const improves = (u: number, v: number): boolean => {
    if (u < 0 || v < 0 || (patch.shape.sides === 4 ? Math.max(u, v) : u + v) > 1) return false;
    patch.evaluate(u, v, sample);
    const gap = distance(pointAt(sample, 0), target);
    if (gap >= best.distance) return false;
    Object.assign(best, { distance: gap, u, v });
    return true;
  };
  for (let i = 0; i <= SEED_STEPS; i++) for (let j = 0; j <= SEED_STEPS; j++) improves(i / SEED_STEPS, j / SEED_STEPS);
  for (let step = 0.5 / SEED_STEPS, moves = 0; step >= SMALLEST_STEP && moves < MAX_MOVES; moves++) {
    if (!DIRECTIONS.some(([i, j]) => improves(best.u + i * step, best.v + j * step))) step /= 2;
  }
  return best;
}
