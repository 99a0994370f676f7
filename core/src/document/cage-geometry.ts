import type { Cage } from '../subdivision/types';
import type { CageGeometry } from './types';

/** A cage as new ones are shown: by its smooth limit surface. */
export function cageGeometry(cage: Cage): CageGeometry {
  return { kind: 'cage', ...cage, level: 2, display: 'limit' };
}
