import type { StepOutcome } from '../../document/construction/results';
import { boxDiagonal } from '../../math/box';
import { dot, subtract } from '../../math/vec3';
import { closestPointOnFaces } from '../../shell/locate';
import type { Shell } from '../../shell/types';
import { looseBox, type Body, type Progress } from '../../solid/body';
import { frontNormal, innerSample, pointsOnFaces } from '../../solid/containment';
import { splitBody, type SplitOptions } from '../../solid/operations/split';
import { toggle } from '../options';
import { nearest } from '../references/choose';
import type { Piece } from '../references/parts';
import { shellPart, withKeys } from './part-keys';

const SAMPLES = 24;
/** Closer than this, as a fraction of the piece's size, a point is on the wall that the cutter has left. */
const ON_CUTTER = 1e-4;
/** A point whose way to the cutter is less square to it than this cosine lies beyond the cutter's border. */
const OVER_CUTTER = 0.9;

export const KEEP_CLOSED = toggle('Keep solids closed', true);

/** By the nearest sample of the piece that lies over the cutter, since a far one may be round a bend. */
function liesInFront({ faces }: Shell, cutter: Body): boolean {
  const margin = ON_CUTTER * boxDiagonal(looseBox([{ faces }]));
  const samples = [innerSample(faces[0]), ...pointsOnFaces(faces, SAMPLES)].map(({ point }) => {
    const { face, u, v, point: foot, distance } = closestPointOnFaces(cutter.faces, point);
    return { distance, height: dot(subtract(point, foot), frontNormal(cutter.faces[face], u, v)) };
  });
  const over = samples.filter(({ distance, height }) => distance > margin && Math.abs(height) > OVER_CUTTER * distance);
  if (over.length > 0) return nearest(over, ({ distance }) => distance).height > 0;
  return samples.reduce((sum, { height }) => sum + height, 0) > 0;
}

/** Those behind the first cutter come first. */
export async function piecesOf(
  [body, ...cutters]: Body[],
  options: SplitOptions,
  progress: Progress,
): Promise<Piece[]> {
  const pieces = (await splitBody(body, cutters, options, progress)).map((shell) => ({
    shell,
    sides: cutters.map((cutter) => `${cutter.label}${liesInFront(shell, cutter) ? '+' : '-'}`),
  }));
  const isBehind = ({ sides }: Piece): number => Number(sides[0].endsWith('-'));
  return pieces.sort((a, b) => isBehind(b) - isBehind(a));
}

export const partsBySide = (pieces: readonly Piece[]): StepOutcome['parts'] =>
  withKeys(pieces.map(({ shell, sides }) => shellPart(shell, sides.join(' '))));
