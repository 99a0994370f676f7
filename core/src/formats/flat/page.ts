import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { boxOfPoints, isEmptyBox, unionOfBoxes, type Box } from '../../math/box';
import { add, subtract, type Vec3 } from '../../math/vec3';
import { spanSamples } from '../../spline/curve/shape';
import type { Sheet, SheetLabel } from './sheet';

/** In millimetres, for a layer that gives none. */
export const LINE_WIDTH = 0.1;
/** In millimetres. */
const MARGIN = 1;
/** For what a curve reaches between its samples, as a fraction of the page. */
const SLACK = 0.002;

/** No font is at hand, so each letter counts as a square. */
function labelBox({ text, at, height, angle = 0, anchor = 'start' }: SheetLabel): Box {
  const width = text.length * height;
  const left = -width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return boxOfPoints(
    [left, left + width].flatMap((x) =>
      [-0.4 * height, 1.2 * height].flatMap((y) => add(at, [x * cos - y * sin, x * sin + y * cos, 0])),
    ),
  );
}

/** The sheet's own page, or one that holds all that is drawn. */
export function pageOf({ page, layers, units }: Sheet): Box {
  if (page) return page;
  const drawn = unionOfBoxes(
    layers.flatMap(({ curves, labels = [] }) => [
      ...curves.map(({ curve }) => boxOfPoints(curve.degree === 1 ? curve.points : spanSamples(curve, 24).flat())),
      ...labels.map(labelBox),
    ]),
  );
  const { min, max } = isEmptyBox(drawn) ? boxOfPoints([0, 0, 0]) : drawn;
  const margin = Math.max(MARGIN / MILLIMETRES_PER_UNIT[units], SLACK * Math.max(max[0] - min[0], max[1] - min[1]));
  const border: Vec3 = [margin, margin, 0];
  return { min: subtract(min, border), max: add(max, border) };
}
