import { ModelError } from '../../errors/model-error';
import { cross, dot, length, lerp, normalize, perpendicular, subtract, type Vec3 } from '../../math/vec3';
import type { CageEditor } from './cage-editor';
import { areaVector } from './queries';

/** Where an edit first folds, and after what fraction of the way that its vertices go. It may be above 1. */
export interface Fold {
  fraction: number;
  place: Vec3;
}

/** Of a face's depth to the square root of its area. */
const MAX_WARP = 0.15;

/** x and y in a face's plane, and how far each changes over the whole edit. */
type Track = [x: number, y: number, dx: number, dy: number];

/** When a point that moves steadily first touches a side that does, or Infinity. */
function touchTime(point: Track, from: Track, to: Track, earliest: number): number {
  const [px, py, pdx, pdy] = [point[0] - from[0], point[1] - from[1], point[2] - from[2], point[3] - from[3]];
  const [ex, ey, edx, edy] = [to[0] - from[0], to[1] - from[1], to[2] - from[2], to[3] - from[3]];
  // The cross product of side and point is a t² + b t + c.
  const [a, b, c] = [edx * pdy - edy * pdx, ex * pdy - ey * pdx + edx * py - edy * px, ex * py - ey * px];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  let first = Infinity;
  for (const t of [q / a, c / q]) {
    if (!(t > earliest && t < first)) continue;
    const [x, y] = [ex + t * edx, ey + t * edy];
    const along = ((px + t * pdx) * x + (py + t * pdy) * y) / (x * x + y * y);
    if (along > -1e-9 && along < 1 + 1e-9) first = t;
  }
  return first;
}

function foldOfOutline(starts: Vec3[], ends: Vec3[]): Fold | undefined {
  const count = starts.length;
  let fold: Fold | undefined;
  const note = (fraction: number, i: number): void => {
    if (fraction < (fold?.fraction ?? Infinity)) fold = { fraction, place: lerp(starts[i], ends[i], fraction) };
  };
  const moves = starts.map((start, i) => subtract(ends[i], start));
  let longest = 0;
  starts.forEach((start, i) => {
    const side = subtract(starts[(i + 1) % count], start);
    const closing = dot(subtract(moves[i], moves[(i + 1) % count]), side);
    if (closing > 1e-9 * length(side) * (length(moves[i]) + length(moves[(i + 1) % count])))
      note(dot(side, side) / closing, i);
    longest = Math.max(longest, length(side));
  });
  const area = areaVector({ points: starts.flat(), corners: [...starts.keys()] }, 0, count);
  // A face that grows out of an edge folds only when one of its sides turns round.
  if (length(area) <= 1e-9 * longest ** 2) return fold;
  // Nor has a much warped face a plane in which its outline could be said to cross itself.
  const heights = starts.map((start) => dot(subtract(start, starts[0]), normalize(area)));
  if (Math.max(...heights) - Math.min(...heights) > MAX_WARP * Math.sqrt(length(area) / 2)) return fold;
  const x = normalize(perpendicular(area));
  const y = cross(normalize(area), x);
  const tracks = starts.map((start, i): Track => {
    const offset = subtract(start, starts[0]);
    return [dot(offset, x), dot(offset, y), dot(moves[i], x), dot(moves[i], y)];
  });
  // Vertices that grow from one place touch at the start, give or take rounding.
  const earliest = (1e-7 * longest) / moves.reduce((most, move) => Math.max(most, length(move)), 0);
  const isMoving = moves.map((move) => length(move) > 0);
  for (let from = 0; from < count; from++) {
    const to = (from + 1) % count;
    for (let i = 0; i < count; i++) {
      if (i !== from && i !== to && (isMoving[i] || isMoving[from] || isMoving[to]))
        note(touchTime(tracks[i], tracks[from], tracks[to], earliest), i);
    }
  }
  return fold;
}

/**
 * Lets every vertex run from where it grew from to where the editor has it, and on. The first fold is where a side of
 * an outline shrinks to nothing, or one of its vertices meets another side. By default the outlines are the edited faces.
 */
export function firstFold(editor: CageEditor, outlines = editor.editedOutlines()): Fold | undefined {
  let first: Fold | undefined;
  for (const outline of outlines) {
    const fold = foldOfOutline(
      outline.map((vertex) => editor.startingPoint(vertex)),
      outline.map((vertex) => editor.point(vertex)),
    );
    if (fold && fold.fraction < (first?.fraction ?? Infinity)) first = fold;
  }
  return first;
}

/** Refuses an edit by `amount` that gets as far as the fold, and says what amount fits. */
export function refuseFold(fold: Fold | undefined, name: string, amount: number, cause = 'a face folds over'): void {
  if (!fold || fold.fraction > 1 + 1e-9) return;
  const limit = Number((Math.abs(amount) * fold.fraction).toPrecision(4));
  throw new ModelError(`The ${name} must be less than ${limit} to fit. Beyond that ${cause} at the marked place.`, [
    fold.place,
  ]);
}
