import { ModelError } from '../errors/model-error';
import type { Box } from '../math/box';
import type { Vec3 } from '../math/vec3';
import type { Interval } from '../spline/basis';
import { centredIn, Draft, formatLength, LETTER_WIDTH, type Drawing, type Model, type Pen } from './draft';
import { fitSegments } from './fit-segments';
import { ROUNDING, SAME_LINE } from './hidden-lines';
import { layOut, type Cell } from './layout';
import { edgeSegments, projectMesh, sectionSegments, silhouetteSegments } from './mesh-edges';
import { MAX_SECTIONS, type LinesPlanOptions } from './options';
import { clip, flatDistance, partOf, withoutOverlaps, type LineSegment } from './segments';

/** In millimetres. */
const LABEL_HEIGHT = 2;

/** A plane that cuts the hull: a curve in one view, and a line of the grid in the other two. */
interface Cut {
  level: number;
  name: string;
  pen: Pen;
}

interface PlanView {
  title: string;
  box: Box;
  /** The axis along which it looks, and the cuts across that. */
  axis: number;
  cuts: Cut[];
  columns: Cut[];
  rows: Cut[];
  /** From the hull's side where y is positive. */
  project: (segment: LineSegment) => LineSegment[];
  outline: LineSegment[];
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 2.5, 5].find((step) => step * power >= least) ?? 10);
}

function multiplesWithin([from, to]: Interval, spacing: number, what: string): number[] {
  if (!(spacing > 0 && spacing < Infinity)) throw new ModelError(`The spacing of ${what} must be above 0.`);
  const first = Math.floor(from / spacing) + 1;
  const count = Math.max(0, Math.ceil(to / spacing) - first);
  if (count > MAX_SECTIONS) throw new ModelError(`That spacing gives ${count} ${what}. The most is ${MAX_SECTIONS}.`);
  return Array.from({ length: count }, (_, i) => Number(((first + i) * spacing).toPrecision(12)));
}

function cutsOf({ bounds: { min, max }, tolerance }: Model, breadth: number, options: LinesPlanOptions): Cut[][] {
  const { stations = 11, waterline } = options;
  const { waterlineSpacing = roundStep((max[2] - min[2]) / 10), buttockSpacing = roundStep(breadth / 6) } = options;
  if (!Number.isInteger(stations) || stations < 2 || stations > MAX_SECTIONS) {
    throw new ModelError(`There must be from 2 to ${MAX_SECTIONS} stations.`);
  }
  if (waterline !== undefined && !(waterline > min[2] && waterline <= max[2] + tolerance)) {
    throw new ModelError(`The design waterline at z = ${waterline} misses the hull.`);
  }
  const heights = multiplesWithin([min[2] + tolerance, max[2] - tolerance], waterlineSpacing, 'waterlines');
  const offsets = multiplesWithin([0, breadth - tolerance], buttockSpacing, 'buttocks');
  const design: Cut[] = waterline === undefined ? [] : [{ level: waterline, name: 'DWL', pen: 'Design waterline' }];
  const others = heights.filter((level) => design.every((cut) => Math.abs(cut.level - level) > tolerance));
  return [
    Array.from({ length: stations }, (_, i): Cut => {
      return { level: min[0] + ((max[0] - min[0]) * i) / (stations - 1), name: String(i), pen: 'Stations' };
    }),
    [0, ...offsets].map((level): Cut => ({ level, name: level === 0 ? 'CL' : `B ${level}`, pen: 'Buttocks' })),
    [...design, ...others.map((level): Cut => ({ level, name: `WL ${level}`, pen: 'Waterlines' }))],
  ];
}

function partWhere(segment: LineSegment, height: (point: Vec3) => number): LineSegment[] {
  const part: Interval = [0, 1];
  return clip(part, height(segment[0]), height(segment[1])) ? [partOf(segment, part)] : [];
}

const mapped = (segments: LineSegment[], map: (point: Vec3) => Vec3): LineSegment[] =>
  segments.map(([a, b]) => [map(a), map(b)]);

/** Just above a section's upper, outer corner. */
function aboveSheer(points: Vec3[], outwards: number): Vec3 {
  const reach = ([x, y]: Vec3): number => outwards * x + y;
  const [x, y] = points.reduce((best, point) => (reach(point) > reach(best) ? point : best));
  return [x, y + LABEL_HEIGHT, 0];
}

/** A label that would run into an earlier one is left out. */
function drawGrid(draft: Draft, { box, columns, rows }: PlanView, place: (point: Vec3) => Vec3): void {
  const [min, max] = [place(box.min), place(box.max)];
  draft.line('Grid', min, [max[0], min[1], 0], max, [min[0], max[1], 0], min);
  [columns, rows].forEach((cuts, axis) => {
    const taken: Interval[] = [];
    for (const { level, name: text, pen } of cuts) {
      const at = place([level, level, 0])[axis];
      const linePen = pen === 'Design waterline' ? pen : 'Grid';
      if (axis === 0) draft.line(linePen, [at, min[1] - 1.5, 0], [at, max[1], 0]);
      else draft.line(linePen, [min[0] - 1.5, at, 0], [max[0], at, 0]);
      const half = (LABEL_HEIGHT * (axis === 0 ? LETTER_WIDTH * text.length : 1.4)) / 2;
      if (taken.some(([from, to]) => from < at + half && at - half < to)) continue;
      taken.push([at - half, at + half]);
      const spot: Vec3 = axis === 0 ? [at, min[1] - 5, 0] : [min[0] - 2.5, at - LABEL_HEIGHT / 2, 0];
      draft.label(pen, { text, at: spot, height: LABEL_HEIGHT, anchor: axis === 0 ? 'middle' : 'end' });
    }
  });
}

/** Profile, half-breadth plan and body plan of one side of a hull that has x along it, z up and its centre in y = 0. */
export function drawModelLines(model: Model, options: LinesPlanOptions): Drawing {
  const { bounds, tolerance, units } = model;
  const { min, max } = bounds;
  // The bow is drawn to the right. Turning the hull end for end keeps its box.
  const forward = (x: number): number => (options.bow === '-x' ? min[0] + max[0] - x : x);
  const side = max[1] >= -min[1] - 2 * tolerance ? 1 : -1;
  const [breadth, otherSide] = side > 0 ? [max[1], -min[1]] : [-min[1], max[1]];
  if ([0, 1, 2].some((axis) => max[axis] - min[axis] <= 10 * tolerance)) {
    throw new ModelError('A lines plan needs a hull with length, breadth and depth. This is flat.');
  }
  const meshes = model.meshes.map((mesh) => projectMesh(mesh, ([x, y, z]) => [forward(x), side * y, z]));
  const [stations, buttocks, waterlines] = cutsOf(model, breadth, options);
  const edges = meshes.flatMap((mesh) => edgeSegments(mesh, 'sharp'));
  const fromAbove = meshes.flatMap((mesh) => silhouetteSegments(mesh, ROUNDING * tolerance));
  const upright = ([x, y, z]: Vec3): Vec3 => [x, z, y];
  const fromSide = meshes.flatMap((mesh) => silhouetteSegments(projectMesh(mesh, upright), ROUNDING * tolerance));
  // A hair aft of amidships, so that a station there goes with the forebody.
  const middle = (min[0] + max[0]) / 2 - tolerance;
  const opposite = buttocks.slice(1).map((cut) => ({ ...cut, level: -cut.level }));
  const views: PlanView[] = [
    {
      title: 'Profile',
      box: { min: [min[0], min[2], 0], max: [max[0], max[2], 0] },
      ...{ axis: 1, cuts: buttocks, columns: stations, rows: waterlines },
      project: (segment) => mapped([segment], upright),
      outline: [...edges, ...mapped(fromSide, ([x, z, y]) => [x, Math.abs(y), z])],
    },
    {
      title: 'Half-breadth plan',
      box: { min: [min[0], 0, 0], max: [max[0], breadth, 0] },
      ...{ axis: 2, cuts: waterlines, columns: stations, rows: buttocks },
      project: (segment) => [segment],
      outline: [...edges, ...fromAbove],
    },
    {
      title: 'Body plan: aft on the left, forward on the right',
      box: { min: [-breadth, min[2], 0], max: [breadth, max[2], 0] },
      ...{ axis: 0, cuts: stations, columns: [...buttocks, ...opposite], rows: waterlines },
      project: (segment) =>
        [1, -1].flatMap((sign) =>
          mapped(
            partWhere(segment, ([x]) => sign * (x - middle)),
            ([x, y, z]) => [sign * y, z, x],
          ),
        ),
      outline: edges,
    },
  ];
  const arranged = (...places: Cell['at'][]): Cell[] =>
    views.map(({ box }, i) => ({ at: places[i], size: [box.max[0] - box.min[0], box.max[1] - box.min[1]] }));
  const layout = layOut([arranged([0, 1], [0, 0], [0, 2]), arranged([0, 1], [0, 0], [1, 1])], units, options, 'A2');
  const draft = new Draft(layout);

  views.forEach((view, index) => {
    model.progress?.(index / views.length, 'Drawing');
    const { title, box, axis, cuts } = view;
    const place = centredIn(layout.rooms[index], box, layout.factor);
    const draw = (pen: Pen, segments: LineSegment[], name?: string): Vec3[] => {
      const seen = segments.flatMap((each) => partWhere(each, ([, y]) => y + ROUNDING * tolerance));
      const [single] = withoutOverlaps([seen.flatMap(view.project)], SAME_LINE * tolerance);
      draft.curves(pen, fitSegments(single, tolerance), place, name);
      return single.flat().map(place);
    };
    drawGrid(draft, view, place);
    draw('Outline', view.outline);
    const numbered: Vec3[] = [];
    for (const { level, name, pen } of cuts) {
      // Just inside the ends and the centre plane, where a face may lie in the cut.
      const [from, to] = axis === 1 ? [0, breadth] : [min[axis], max[axis]];
      const inside = Math.min(Math.max(level, from + tolerance / 10), to - tolerance / 10);
      const section = meshes.flatMap((mesh) => sectionSegments(mesh, axis, inside));
      const points = draw(pen, section, pen === 'Stations' ? `Station ${name}` : name);
      if (pen !== 'Stations' || points.length === 0) continue;
      const at = aboveSheer(points, level > middle ? 1 : -1);
      if (numbered.some((other) => flatDistance(other, at) < LABEL_HEIGHT * name.length)) continue;
      numbered.push(at);
      draft.label(pen, { text: name, at, height: LABEL_HEIGHT, anchor: 'middle' });
    }
    const top = place([(box.min[0] + box.max[0]) / 2, box.max[1], 0]);
    draft.label('Labels', { text: title, at: [top[0], top[1] + 7, 0], height: 3, anchor: 'middle' });
  });

  const measure = (value: number): string => `${formatLength(value, tolerance)} ${units}`;
  const drawing = draft.finish(options.title ?? '', [
    ['Length', measure(max[0] - min[0])],
    ['Beam', measure(2 * breadth)],
    ['Depth', measure(max[2] - min[2])],
    ['Station spacing', measure(stations[1].level - stations[0].level)],
  ]);
  const [isHalf, isWhole] = [0, breadth].map((expected) => Math.abs(otherSide - expected) < 0.02 * breadth);
  if (!isHalf && !isWhole) drawing.warnings.push('The hull is not centred on y = 0, from which breadths are measured.');
  if (max[1] - min[1] > max[0] - min[0])
    drawing.warnings.push('The hull is wider than long. Its length must lie along x.');
  return drawing;
}
