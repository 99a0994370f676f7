import { requirePositive } from '../../errors/require';
import { joinDerived } from '../../shell/join/derive-shell';
import { splitJoined } from '../../shell/join/split-into-shells';
import { withTopology } from '../../shell/join/store-topology';
import type { Shell } from '../../shell/types';
import { wallAround } from '../../shell/wall/wall';
import type { Body, Progress } from '../body';
import { smoothFaces } from '../to-brep/kinks';

export interface ThickenOptions {
  thickness: number;
  /** Where the wall goes. The front of a closed object is its outside. */
  side: 'front' | 'back' | 'both';
  tolerance: number;
}

export interface Walls {
  /** One for each part of the body. */
  shells: Shell[];
  /** The largest error found in their thickness. */
  deviation: number;
}

export const OFFSETTING = 'Offsetting faces';

/** Turns each shell of a body into a closed wall. */
export function thickenBody(
  body: Body,
  { thickness, side, tolerance }: ThickenOptions,
  progress: Progress = () => {},
): Walls {
  requirePositive(thickness, 'thickness');
  const front = thickness * { front: 1, both: 0.5, back: 0 }[side];
  const whole = withTopology(body);
  const walls = splitJoined(joinDerived(whole, whole.faces.map(smoothFaces))).map((part) =>
    wallAround(part, { back: front - thickness, front, tolerance, progress: (done) => progress(done, OFFSETTING) }),
  );
  return { shells: walls.map(({ shell }) => shell), deviation: Math.max(...walls.map((wall) => wall.deviation)) };
}
