import { curveGeometry } from '@batten/core/document/splines/set-shape';
import type { Geometry } from '@batten/core/document/types';
import { toRadians } from '@batten/core/math/angles';
import { worldToPlane } from '@batten/core/math/plane';
import { distance, lerp, type Vec3 } from '@batten/core/math/vec3';
import {
  angleInPlane,
  arcThrough,
  circleThrough,
  conicCurve,
  helixCurve,
  polygonCurve,
  rectangleCurve,
} from '@batten/core/spline/construct/shapes';
import type { FittedCurve } from '@batten/core/spline/curve/fit';
import {
  arcCurve,
  circleCurve,
  ellipseCurve,
  FULL_TURN,
  lineCurve,
  polylineCurve,
} from '@batten/core/spline/curve/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';
import { readNumber } from '../../editor/input/read-number';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, toggleOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickNumber } from '../framework/steps/pick-number';
import { pickPoint, pointStep } from '../framework/steps/pick-point';
import { pickPoints, type PointChain } from '../framework/steps/pick-points';
import type { Tool } from '../framework/tool';
import { noteDeviation, reportDeviation } from './deviation';
import { CURVE_ICONS } from './icons';
import {
  circleOf,
  pickRectangle,
  pickRound,
  pickShapePoint,
  RECTANGLE_OPTIONS,
  roundThrough,
  type Rectangle,
  type Round,
} from '../framework/steps/shape-steps';

const SHAPES = { menu: 'Curve', section: 'Shapes' } as const;

const polylineOf = ({ points, closed }: PointChain): Geometry =>
  curveGeometry(polylineCurve(closed ? [...points, points[0]] : points));

/** Two points, then a third that settles the curve. */
async function pickThreePoints<O extends Options>(
  tool: Tool<O>,
  first: Vec3,
  prompts: [string, string],
  curveOf: (first: Vec3, second: Vec3, third: Vec3) => NurbsCurve,
): Promise<[Vec3, Vec3, Vec3]> {
  const refuse = (point: Vec3): string | undefined =>
    distance(point, first) > 0 ? undefined : 'That is the first point again. Pick another place.';
  const second = await pickPoint(tool, { prompt: prompts[0], from: first, refuse });
  return [
    first,
    second,
    await pickShapePoint(tool, { prompt: prompts[1], from: second }, (third) =>
      curveGeometry(curveOf(first, second, third)),
    ),
  ];
}

const line = defineCommand({
  ...SHAPES,
  id: 'curve.line',
  title: 'Line',
  description: 'Draws a straight line between two points.',
  icon: CURVE_ICONS.line,
  shortcut: 'L',
  async run(tool) {
    const { points } = await pickPoints(tool, {
      prompt: 'Point',
      max: 2,
      preview: (chain) => tool.previewNew(polylineOf(chain)),
    });
    tool.create(curveGeometry(lineCurve(points[0], points[1])));
  },
});

const polyline = defineCommand({
  ...SHAPES,
  id: 'curve.polyline',
  title: 'Polyline',
  description: 'Draws a chain of straight lines, open or closed.',
  icon: CURVE_ICONS.polyline,
  shortcut: 'P',
  async run(tool) {
    tool.create(
      polylineOf(
        await pickPoints(tool, {
          prompt: 'Point',
          closable: true,
          preview: (chain) => tool.previewNew(polylineOf(chain)),
        }),
      ),
    );
  },
});

const rectangle = defineCommand({
  ...SHAPES,
  id: 'curve.rectangle',
  common: true,
  title: 'Rectangle',
  description: 'Draws a rectangle from two corners, or from its centre.',
  icon: CURVE_ICONS.rectangle,
  options: RECTANGLE_OPTIONS,
  async run(tool) {
    const shapeOf = ({ plane, x, y }: Rectangle): Geometry => curveGeometry(rectangleCurve(plane, x, y));
    tool.create(shapeOf(await pickRectangle(tool, shapeOf)));
  },
});

const polygon = defineCommand({
  ...SHAPES,
  id: 'curve.polygon',
  title: 'Polygon',
  description: 'Draws a regular polygon from its centre.',
  icon: CURVE_ICONS.polygon,
  keywords: 'hexagon triangle',
  options: {
    sides: numberOption({ label: 'Sides', initial: 6, min: 3, max: 1000, integer: true }),
    acrossFlats: toggleOption({ label: 'Radius to side', initial: false }),
  },
  async run(tool) {
    const shapeOf = ({ plane, radius }: Round): Geometry =>
      curveGeometry(polygonCurve(plane, radius, tool.options.sides, tool.options.acrossFlats));
    tool.create(shapeOf(await pickRound(tool, shapeOf, { aligned: false })));
  },
});

const circle = defineCommand({
  ...SHAPES,
  id: 'curve.circle',
  title: 'Circle',
  description: 'Draws an exact circle from its centre, from a diameter or through three points.',
  icon: CURVE_ICONS.circle,
  shortcut: 'C',
  options: {
    method: choiceOption({
      label: 'From',
      initial: 'centre',
      choices: { centre: 'Centre', diameter: 'Diameter', points: 'Three points' },
    }),
  },
  async run(tool) {
    const first = await pickPoint(tool, { prompt: 'Centre, or first point' });
    if (tool.options.method === 'points') {
      return tool.create(
        curveGeometry(
          circleThrough(...(await pickThreePoints(tool, first, ['Second point', 'Third point'], circleThrough))),
        ),
      );
    }
    const plane = { ...tool.plane, origin: first };
    const acrossDiameter = tool.options.method === 'diameter';
    function shapeAt(onCircle: Vec3): Geometry {
      const frame = { ...plane, origin: acrossDiameter ? lerp(first, onCircle, 0.5) : first };
      return curveGeometry(circleCurve(frame, roundThrough(frame, onCircle).radius));
    }
    return tool.create(
      shapeAt(
        await pickShapePoint(tool, { prompt: acrossDiameter ? 'Diameter' : 'Radius', from: first, plane }, shapeAt),
      ),
    );
  },
});

/** The arc follows the cursor round in either direction. One typed number is its angle. */
function pickSweep<O extends Options>(tool: Tool<O>, { plane, radius }: Round): Promise<NurbsCurve> {
  let sweep = 0;
  function arcTo(point: Vec3): NurbsCurve {
    const angle = angleInPlane(plane, point);
    const nearest = angle + FULL_TURN * Math.round((sweep - angle) / FULL_TURN);
    sweep = Math.abs(nearest) > FULL_TURN ? nearest % FULL_TURN : nearest;
    return arcCurve(plane, radius, 0, sweep);
  }
  return tool.step((done) => {
    const preview = (point: Vec3): void =>
      angleInPlane(plane, point) === 0 ? undefined : tool.previewNew(curveGeometry(arcTo(point)));
    const step = pointStep(tool, { prompt: 'End · or type an angle', from: plane.origin, plane, preview }, (point) =>
      done(arcTo(point)),
    );
    return {
      ...step,
      onText(text) {
        if (/[,;<@]/.test(text)) return step.onText?.(text);
        const degrees = readNumber(text, { unit: 'angle', min: -360, max: 360 }, tool.document.units);
        done(arcCurve(plane, radius, 0, toRadians(degrees)));
      },
    };
  });
}

const arc = defineCommand({
  ...SHAPES,
  id: 'curve.arc',
  title: 'Arc',
  description: 'Draws an exact circular arc from its centre or through three points.',
  icon: CURVE_ICONS.arc,
  options: {
    method: choiceOption({ label: 'From', initial: 'centre', choices: { centre: 'Centre', points: 'Three points' } }),
  },
  async run(tool) {
    const first = await pickPoint(tool, { prompt: 'Centre, or start' });
    if (tool.options.method === 'points') {
      const between = (start: Vec3, end: Vec3, through: Vec3): NurbsCurve => arcThrough(start, through, end);
      return tool.create(
        curveGeometry(between(...(await pickThreePoints(tool, first, ['End', 'Point on the arc'], between)))),
      );
    }
    const plane = { ...tool.plane, origin: first };
    const start = await pickShapePoint(tool, { prompt: 'Start', from: first, plane }, (onCircle) =>
      curveGeometry(circleCurve(plane, roundThrough(plane, onCircle).radius)),
    );
    return tool.create(curveGeometry(await pickSweep(tool, roundThrough(plane, start))));
  },
});

const ellipse = defineCommand({
  ...SHAPES,
  id: 'curve.ellipse',
  title: 'Ellipse',
  description: 'Draws an exact ellipse from its centre and the ends of its axes.',
  icon: CURVE_ICONS.ellipse,
  keywords: 'oval',
  async run(tool) {
    const { plane, radius } = await pickRound(tool, circleOf, { prompt: 'End of the first axis', aligned: false });
    const shapeAt = (point: Vec3): Geometry =>
      curveGeometry(ellipseCurve(plane, radius, Math.abs(worldToPlane(plane, point)[1])));
    const request = {
      prompt: 'End of the second axis',
      from: plane.origin,
      line: { origin: plane.origin, direction: plane.yAxis },
    };
    tool.create(shapeAt(await pickShapePoint(tool, request, shapeAt)));
  },
});

const conic = defineCommand({
  ...SHAPES,
  id: 'curve.conic',
  title: 'Conic',
  description: 'Draws an exact elliptic, parabolic or hyperbolic arc from its ends and the apex of their tangents.',
  icon: CURVE_ICONS.conic,
  keywords: 'parabola hyperbola rho',
  options: { rho: numberOption({ label: 'Rho', initial: 0.5, min: 0.01, max: 0.99, step: 0.01 }) },
  async run(tool) {
    const curveOf = (start: Vec3, end: Vec3, apex: Vec3): NurbsCurve => conicCurve(start, apex, end, tool.options.rho);
    const points = await pickThreePoints(tool, await pickPoint(tool, { prompt: 'Start' }), ['End', 'Apex'], curveOf);
    const shape = await adjust(tool, {
      prompt: 'Rho',
      compute: () => curveGeometry(curveOf(...points)),
      preview(geometry) {
        tool.previewNew(geometry);
        tool.note.set(['Ellipse', 'Parabola', 'Hyperbola'][1 + Math.sign(tool.options.rho - 0.5)]);
      },
    });
    tool.create(shape);
  },
});

const helix = defineCommand({
  ...SHAPES,
  id: 'curve.helix',
  title: 'Helix',
  description: 'Draws a helix or a spiral, within the tolerance.',
  icon: CURVE_ICONS.helix,
  keywords: 'spiral spring thread coil',
  options: {
    turns: numberOption({ label: 'Turns', initial: 5, min: 0.01, max: 100 }),
    taper: numberOption({ label: 'End scale', initial: 1, min: 0 }),
    leftHanded: toggleOption({ label: 'Left-handed', initial: false }),
  },
  async run(tool) {
    const { plane, radius } = await pickRound(tool, circleOf, { aligned: false });
    function helixOf(height: number): FittedCurve {
      const { turns, taper, leftHanded } = tool.options;
      const anticlockwise = leftHanded === height < 0;
      return helixCurve(
        plane,
        { radius, endRadius: radius * taper, height, turns: anticlockwise ? turns : -turns },
        tool.document.tolerance,
      );
    }
    const height = await pickNumber(tool, {
      prompt: 'Height',
      initial: 2 * radius,
      unit: 'length',
      axis: { origin: plane.origin, direction: plane.normal },
      preview(value) {
        const { curve, deviation } = helixOf(value);
        tool.previewNew(curveGeometry(curve));
        noteDeviation(tool, deviation);
      },
    });
    const { curve, deviation } = helixOf(height);
    tool.create(curveGeometry(curve));
    reportDeviation(tool, deviation);
  },
});

export default defineFeature({
  order: 20,
  commands: [line, polyline, rectangle, polygon, circle, arc, ellipse, conic, helix],
});
