import { controlPoints } from '../../document/control-net';
import type { Geometry } from '../../document/types';

const MAX_POINTS = 3000;
/** A cage is converted first, which gives about this many points for each of its own. */
const CAGE_FACTOR = 20;

/** Few enough control points to be joined or trimmed in a fraction of a second. */
export function areLight(inputs: readonly Geometry[]): boolean {
  const weightOf = (input: Geometry): number =>
    (controlPoints(input).length / 3) * (input.kind === 'cage' ? CAGE_FACTOR : 1);
  return inputs.reduce((sum, input) => sum + weightOf(input), 0) <= MAX_POINTS;
}
