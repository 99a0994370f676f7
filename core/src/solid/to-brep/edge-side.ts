import { boxDiagonal, boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import { boundaryCurves, netBox } from '../../shell/face';
import { slideToFoot, type CurveOnSurface } from '../../shell/outline/slide-to-foot';
import type { Face } from '../../shell/types';
import { clampTo, type Interval } from '../../spline/basis';
import { CompiledPlaneCurve } from '../../spline/compiled/compiled-plane-curve';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { curvePoint } from '../../spline/curve/evaluate';
import { reverseCurve, subCurve, withDomain } from '../../spline/curve/split';
import { breakpoints } from '../../spline/knots/knot-vector';
import { surfacePoint } from '../../spline/surface/evaluate';
import { isocurve } from '../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { evenSteps } from '../follow';
import type { RecognisedSurface } from './recognise';
import { recogniseSurface } from './recognise-surface';

/** Keeps a search on a closed edge from landing on the wrong end. */
const MAX_SLIDE = 0.5;

const compiledSurface = memoize((surface: NurbsSurface) => new CompiledSurface(surface));

/** One face's own account of an edge. Places on it are shares from 0, at the edge's start, to 1. */
export class EdgeSide {
  readonly recognised: RecognisedSurface;
  /** In the face's (u, v), run the way of the edge. */
  readonly trim: NurbsCurve;
  /** How many even steps see all its detail. */
  readonly steps: number;
  private compiled?: CurveOnSurface;

  constructor(
    readonly face: Face,
    curveIndex: number,
    stretch: Interval,
  ) {
    const piece = subCurve(boundaryCurves(face)[curveIndex], Math.min(...stretch), Math.max(...stretch));
    this.trim = withDomain(stretch[0] < stretch[1] ? piece : reverseCurve(piece), [0, 1]);
    this.recognised = recogniseSurface(face.surface);
    const { min, max } = boxOfPoints(piece.points);
    const crossed = [face.surface.knotsU, face.surface.knotsV].flatMap((knots, axis) =>
      [...new Set(knots)].filter((knot) => min[axis] < knot && knot < max[axis]),
    );
    this.steps = clampTo([24, 1200], 4 * (crossed.length + breakpoints(piece.degree, piece.knots).length));
  }

  parametersAt(share: number): Vec3 {
    return curvePoint(this.trim, share);
  }

  pointAt(share: number): Vec3 {
    const [u, v] = this.parametersAt(share);
    return surfacePoint(this.face.surface, u, v);
  }

  points(steps = this.steps): Vec3[] {
    return evenSteps([0, 1], steps).map((share) => this.pointAt(share));
  }

  /** The exact curve in space, where the side runs along one of the surface's parameters. */
  isocurve(): NurbsCurve | undefined {
    const [start, end] = [this.parametersAt(0), this.parametersAt(1)];
    const { min, max } = boxOfPoints(this.trim.points);
    const fixed = [0, 1].find((axis) => max[axis] - min[axis] <= 1e-12 * (max[1 - axis] - min[1 - axis]));
    if (fixed === undefined) return undefined;
    const [from, to] = [start[1 - fixed], end[1 - fixed]];
    const whole = isocurve(this.face.surface, fixed === 0 ? 'u' : 'v', start[fixed]);
    const piece = subCurve(whole, Math.min(from, to), Math.max(from, to));
    return from < to ? piece : reverseCurve(piece);
  }

  /** The nearest place to `target` from a first guess. It may lie a little past an end. */
  descend(target: Vec3, start: number): number {
    this.compiled ??= { curve: new CompiledPlaneCurve(this.trim), surface: compiledSurface(this.face.surface) };
    const accuracy = 1e-12 * boxDiagonal(netBox(this.face));
    const [low, high] = [start - MAX_SLIDE, start + MAX_SLIDE].map((end) => clampTo([-0.05, 1.05], end));
    return slideToFoot(this.compiled, target, start, low, high, accuracy).t;
  }
}
