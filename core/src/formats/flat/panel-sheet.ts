import { add, subtract, type Vec3 } from '../../math/vec3';
import { lineCurve, polylineCurve } from '../../spline/curve/primitives';
import { boxOfFlatFace, packInRows, squareUp } from '../../unroll/lay-out';
import { describeStrain } from '../../unroll/strain';
import type { FlatFace, StrainSample } from '../../unroll/types';
import { moveFlatFace } from '../../unroll/unroll-face';
import type { Sheet, SheetCurve, SheetLabel, SheetLayer } from './sheet';

export interface Panel extends FlatFace {
  name: string;
}

/** From shrinking to stretching. */
const STRAIN_COLORS = ['#2158b8', '#5c9fdb', '#b5d3e7', '#c9c9c9', '#f5c08a', '#ec7f43', '#c62f27'];
const MIDDLE_BAND = 3;
/** A panel with less strain than this gets its figure, but no map. */
const MIN_MAPPED_STRAIN = 1e-3;
/** A generous width of a letter, over its height. */
const LETTER_WIDTH = 0.85;

const strainOf = ({ stretch, shrink }: FlatFace): number => Math.max(stretch, shrink);
const captionOf = (panel: Panel): string => (panel.exact ? panel.name : `${panel.name} (${describeStrain(panel)})`);

function strainCurves(line: StrainSample[], range: number): SheetCurve[] {
  const runs: { band: number; points: Vec3[] }[] = [];
  line.slice(1).forEach(({ flat, strain }, i) => {
    const larger = Math.abs(strain) > Math.abs(line[i].strain) ? strain : line[i].strain;
    const band = MIDDLE_BAND + Math.round((MIDDLE_BAND * larger) / range);
    const last = runs.at(-1);
    if (last?.band === band) last.points.push(flat);
    else runs.push({ band, points: [line[i].flat, flat] });
  });
  return runs.map(({ band, points }) => ({ curve: polylineCurve(points), color: STRAIN_COLORS[band] }));
}

/** The map, and its key below the panels. */
function strainLayer(panels: Panel[], height: number): SheetLayer {
  const range = panels.reduce((most, panel) => Math.max(most, strainOf(panel)), 0);
  const keyAt = (band: number, rise: number): Vec3 => [7 * height * band, (rise - 4.5) * height, 0];
  const key = STRAIN_COLORS.flatMap((color, band) =>
    [1.5, 1.7, 1.9, 2.1].map((rise) => ({ curve: lineCurve(keyAt(band, rise), keyAt(band + 1, rise)), color })),
  );
  const labels = STRAIN_COLORS.map((_, band): SheetLabel => {
    const percent = (100 * range * (band - MIDDLE_BAND)) / MIDDLE_BAND;
    return {
      text: `${percent > 0 ? '+' : ''}${percent.toFixed(2)}%`,
      at: keyAt(band + 0.5, 0),
      height,
      anchor: 'middle',
    };
  });
  const curves = panels.flatMap(({ strainMap }) => strainMap.flatMap((line) => strainCurves(line, range)));
  return { name: 'Strain', curves: [...curves, ...key], labels };
}

/** Lays panels out side by side, each with its name below it. The panels come back where they lie on the sheet. */
export function panelSheet<P extends Panel>(
  loose: P[],
  heading: Pick<Sheet, 'title' | 'units' | 'tolerance'>,
  mapsStrain: boolean,
): { sheet: Sheet; panels: P[] } {
  const turned = loose.map(squareUp);
  const boxes = turned.map(boxOfFlatFace);
  const extents = boxes.map(({ min, max }) => subtract(max, min));
  const largest = extents.reduce((most, [width]) => Math.max(most, width), 0);
  const height = Number((largest / 50).toPrecision(1));
  const corners = packInRows(
    extents.map(([x, y], i) => [Math.max(x, LETTER_WIDTH * height * captionOf(turned[i]).length), y + 2 * height]),
    2 * height,
  );
  const panels = turned.map((panel, i) => {
    const shift = subtract(add(corners[i], [0, 2 * height, 0]), boxes[i].min);
    return moveFlatFace(panel, (point) => add(point, shift));
  });
  const curvesOf = (part: 'outline' | 'marks'): SheetCurve[] =>
    panels.flatMap((panel) => panel[part].map((curve) => ({ curve, name: panel.name })));
  const labels = panels.map((panel, i) => ({
    text: captionOf(panel),
    at: add(corners[i], [0, 0.3 * height, 0]),
    height,
  }));
  const mapped = panels.filter((panel) => mapsStrain && strainOf(panel) >= MIN_MAPPED_STRAIN);
  const layers: SheetLayer[] = [
    ...(mapped.length > 0 ? [strainLayer(mapped, height)] : []),
    { name: 'Cut', curves: curvesOf('outline') },
    { name: 'Marks', color: '#1a8a4a', curves: curvesOf('marks') },
    { name: 'Labels', color: '#555555', curves: [], labels },
  ];
  return { sheet: { ...heading, layers: layers.filter((layer) => layer.curves.length > 0 || layer.labels) }, panels };
}
