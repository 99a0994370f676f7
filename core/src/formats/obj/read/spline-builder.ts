import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import {
  curveToSpline,
  editSurface,
  otherDirection,
  splineToCurve,
  splineToSurface,
  surfaceBasis,
  surfaceToSpline,
} from '../../../spline/knots/spline';
import type { Direction, NurbsCurve, NurbsSurface } from '../../../spline/types';
import { axisOf, type Axis } from './bases';
import { continuousPieces, mayJump } from '../../../spline/knots/continuous-pieces';
import type { Element } from './free-form-table';
import { holds, missingEntry, type VertexPools } from './vertex-pools';

type Net = Pick<NurbsCurve, 'points' | 'weights'>;

function checked<T extends Net>(net: T): T {
  if (net.weights?.some((weight) => !(weight > 1e-100))) throw new ModelError('Its weights are not all positive.');
  if (!net.points.every(Number.isFinite)) throw new ModelError('Its control points are not all finite.');
  return net;
}

function surfacePieces(surface: NurbsSurface, direction: Direction): NurbsSurface[] {
  const { degree, knots } = surfaceBasis(surface, direction);
  if (!mayJump(degree, knots)) return [surface];
  const across = surfaceBasis(surface, otherDirection(direction));
  return continuousPieces(surfaceToSpline(surface, direction)).map((piece) =>
    splineToSurface(piece, direction, across),
  );
}

/** Turns elements of any basis into NURBS: one, or several where the element jumps. */
export class SplineBuilder {
  private pointCount = 0;

  constructor(private readonly pools: VertexPools) {}

  curves(element: Element): NurbsCurve[] {
    if (element.fault) throw element.fault;
    const axis = axisOf(element, 'u');
    const written = { degree: axis.degree, knots: axis.knots, ...this.netOf(element, [axis]) };
    const curve = checked(axis.convert ? splineToCurve(axis.convert(curveToSpline(written))) : written);
    return mayJump(curve.degree, curve.knots) ? continuousPieces(curveToSpline(curve)).map(splineToCurve) : [curve];
  }

  surfaces(element: Element): NurbsSurface[] {
    if (element.fault) throw element.fault;
    const [u, v] = [axisOf(element, 'u'), axisOf(element, 'v')];
    let surface: NurbsSurface = {
      degreeU: u.degree,
      degreeV: v.degree,
      knotsU: u.knots,
      knotsV: v.knots,
      ...this.netOf(element, [u, v]),
    };
    if (u.convert && v.convert) surface = editSurface(editSurface(surface, 'u', u.convert), 'v', v.convert);
    return surfacePieces(checked(surface), 'u').flatMap((strip) => surfacePieces(strip, 'v'));
  }

  /** Conversion and reuse multiply control points, so they are counted again as they are made. */
  count(points: number): void {
    checkLimit((this.pointCount += points), LIMITS.controlPoints, 'control points');
  }

  private netOf({ kind, vertices, form }: Element, axes: Axis[]): Net {
    if (vertices.length !== axes.reduce((product, axis) => product * axis.count, 1)) {
      const needed = axes.map((axis) => axis.count).join(' × ');
      throw new ModelError(
        `It has ${vertices.length} control points, but its degree and "parm" values call for ${needed}.`,
      );
    }
    this.count(axes.reduce((product, axis) => product * axis.finalCount, 1));
    const inPlane = kind === 'curv2';
    const pool = inPlane ? this.pools.parameters : this.pools.points;
    const points: number[] = [];
    const weights = vertices.map((vertex) => {
      if (!holds(pool, vertex)) throw missingEntry(pool, vertex, inPlane ? 'parameter vertex' : 'vertex');
      const third = pool.values[3 * vertex + 2];
      points.push(pool.values[3 * vertex], pool.values[3 * vertex + 1], inPlane ? 0 : third);
      if (inPlane) return third;
      return vertex < this.pools.weights.length ? this.pools.weights.values[vertex] : 1;
    });
    return form.rational && weights.some((weight) => weight !== 1) ? { points, weights } : { points };
  }
}
