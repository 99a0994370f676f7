import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { controlPointCurve } from '@batten/core/spline/construct/shapes';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { bezierFromAnchors, hermiteFromAnchors } from '@batten/core/spline/forms/from-anchors';
import {
  CURVE_SCHEMES,
  MAX_ARITY,
  parseMask,
  SESQUINARY,
  type CurveScheme,
} from '@batten/core/spline/forms/subdivision-mask';
import { MAX_DEGREE } from '@batten/core/spline/knots/degree';
import type { Continuity, CurveDefinition, NurbsCurve } from '@batten/core/spline/types';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, textOption, type Options } from '../framework/options';
import { pickPoints, type ChainRequest, type PointChain } from '../framework/steps/pick-points';
import type { Tool } from '../framework/tool';
import { CURVE_ICONS } from './icons';
import { CLOSURE_LABELS, describeLimit, JOINT_LABELS, SCHEME_LABELS, SPACING_LABELS } from './labels';
import { pickAnchors } from './pick-anchors';

const FREEFORM = { menu: 'Curve', section: 'Freeform' } as const;

interface Drawing extends Omit<ChainRequest, 'preview'> {
  curveOf: (chain: PointChain) => CurveDefinition | NurbsCurve;
  /** Whether the points lie off the curve, so that their polygon helps. */
  polygon?: boolean;
}

async function draw<O extends Options>(tool: Tool<O>, { curveOf, polygon, ...request }: Drawing): Promise<void> {
  function preview(chain: PointChain): void {
    const { points, closed } = chain;
    tool.previewNew(curveGeometry(curveOf(chain)));
    if (!polygon) return;
    tool.show([
      { type: 'polyline', points: closed ? [...points, points[0]] : points, color: 'guide', size: 1, onTop: true },
      { type: 'points', points, color: 'preview', onTop: true },
    ]);
  }
  tool.create(curveGeometry(curveOf(await pickPoints(tool, { closable: true, ...request, preview }))), {
    name: 'Curve',
  });
}

const degree = numberOption({ label: 'Degree', initial: 3, min: 1, max: MAX_DEGREE, integer: true });

const controlPoints = defineCommand({
  ...FREEFORM,
  id: 'curve.controlPoints',
  title: 'Control Point Curve',
  description: 'Draws a B-spline of any degree from its control points.',
  icon: CURVE_ICONS.controlPoints,
  shortcut: 'N',
  keywords: 'nurbs b-spline cv',
  options: { degree, closure: choiceOption({ label: 'Ends', initial: 'clamped', choices: CLOSURE_LABELS }) },
  run: (tool) =>
    draw(tool, {
      prompt: 'Control point',
      polygon: true,
      curveOf({ points, closed }) {
        const closure = closed ? 'closed' : tool.options.closure;
        return controlPointCurve(points, tool.options.degree, points.length < 3 ? 'clamped' : closure);
      },
    }),
});

const throughPoints = defineCommand({
  ...FREEFORM,
  id: 'curve.throughPoints',
  title: 'Through Points',
  description: 'Draws a smooth curve that passes through every point.',
  icon: CURVE_ICONS.throughPoints,
  keywords: 'curve through points interpolate spline',
  options: {
    degree: { ...degree, max: 9 },
    spacing: choiceOption({ label: 'Knots', initial: 'chord', choices: { chord: 'Chord length', ...SPACING_LABELS } }),
  },
  run: (tool) =>
    draw(tool, {
      prompt: 'Point',
      curveOf: ({ points, closed }) => interpolateCurve(points, { ...tool.options, closed }),
    }),
});

async function drawWithHandles<O extends Options>(
  tool: Tool<O>,
  joint: () => Continuity,
  curveOf: typeof bezierFromAnchors | typeof hermiteFromAnchors,
): Promise<void> {
  const chain = await pickAnchors(tool, {
    joint,
    preview: ({ anchors, closed }) => tool.previewNew(curveGeometry(curveOf(anchors, closed))),
  });
  tool.create(curveGeometry(curveOf(chain.anchors, chain.closed)), { name: 'Curve' });
}

const pen = defineCommand({
  ...FREEFORM,
  id: 'curve.pen',
  title: 'Bézier Pen',
  description: 'Draws cubic Bézier segments: click for a corner, drag for a joint with handles.',
  icon: CURVE_ICONS.pen,
  keywords: 'bezier path piecewise',
  options: { joint: choiceOption({ label: 'Next joint', initial: 'G1', choices: JOINT_LABELS }) },
  run: (tool) => drawWithHandles(tool, () => tool.options.joint, bezierFromAnchors),
});

const bezier = defineCommand({
  ...FREEFORM,
  id: 'curve.bezier',
  title: 'Bézier Curve',
  description: 'Draws one Bézier segment, whose degree is one less than its number of points.',
  icon: CURVE_ICONS.bezier,
  keywords: 'bezier single span',
  run: (tool) =>
    draw(tool, {
      prompt: 'Control point',
      polygon: true,
      closable: false,
      max: MAX_DEGREE + 1,
      curveOf: ({ points }) => ({
        form: 'bezier',
        degree: points.length - 1,
        points: points.flat(),
        closed: false,
        joints: ['C0', 'C0'],
      }),
    }),
});

const hermite = defineCommand({
  ...FREEFORM,
  id: 'curve.hermite',
  title: 'Hermite Curve',
  description: 'Draws a cubic through points whose tangents can be dragged.',
  icon: CURVE_ICONS.hermite,
  run: (tool) => drawWithHandles(tool, () => 'C1', hermiteFromAnchors),
});

const catmullRom = defineCommand({
  ...FREEFORM,
  id: 'curve.catmullRom',
  title: 'Catmull-Rom Curve',
  description: 'Draws a curve that stays through its points as they are dragged.',
  icon: CURVE_ICONS.catmullRom,
  options: { spacing: choiceOption({ label: 'Spacing', initial: 'centripetal', choices: SPACING_LABELS }) },
  run: (tool) =>
    draw(tool, {
      prompt: 'Point',
      curveOf: ({ points, closed }) => ({
        form: 'catmullRom',
        points: points.flat(),
        closed,
        spacing: tool.options.spacing,
      }),
    }),
});

const typed = ({ scheme }: Record<string, unknown>): boolean => scheme === 'custom';

const subdivision = defineCommand({
  ...FREEFORM,
  id: 'curve.subdivision',
  title: 'Subdivision Curve',
  description: 'Draws the limit of a polygon under a named scheme or a typed mask.',
  icon: CURVE_ICONS.subdivision,
  keywords: 'chaikin four-point six-point ternary mask centripetal chordal circle-preserving sesquinary',
  options: {
    scheme: choiceOption({ label: 'Scheme', initial: 'chaikin', choices: SCHEME_LABELS }),
    arity: numberOption({ label: 'Arity', initial: 2, min: SESQUINARY, max: MAX_ARITY, when: typed }),
    mask: textOption({ label: 'Mask', initial: '1 5 10 10 5 1', when: typed }),
  },
  run(tool) {
    let parsed: { options: unknown; scheme: CurveScheme } | undefined;
    function schemeNow(): CurveScheme {
      const { options } = tool;
      if (parsed?.options === options) return parsed.scheme;
      const scheme =
        options.scheme === 'custom' ? parseMask(options.mask, options.arity) : CURVE_SCHEMES[options.scheme];
      tool.note.set(describeLimit(scheme));
      parsed = { options, scheme };
      return scheme;
    }
    return draw(tool, {
      prompt: 'Control point',
      polygon: true,
      curveOf: ({ points, closed }) => ({ form: 'subdivision', points: points.flat(), closed, ...schemeNow() }),
    });
  },
});

export default defineFeature({
  order: 21,
  commands: [controlPoints, throughPoints, pen, bezier, hermite, catmullRom, subdivision],
});
