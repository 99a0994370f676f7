import type { Units } from '@batten/core/document/types';
import { formatNumber } from '../../editor/input/expression';
import type { Projection } from '../camera/projection';
import { gridSpacing } from '../snapping/snap';

/** How far apart the grid's fine lines are, which the grid snap follows, and its bold ones. */
export function gridScale(projection: Projection, units: Units): string {
  const spacing = gridSpacing(projection);
  return `Grid ${formatNumber(spacing)} ${units} · bold ${formatNumber(10 * spacing)} ${units}`;
}
