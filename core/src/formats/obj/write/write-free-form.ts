import { faceLoops } from '../../../shell/face';
import { mapCurve } from '../../../shell/region/curve-arcs';
import type { Face } from '../../../shell/types';
import { curveDomain } from '../../../spline/curve/evaluate';
import { reverseCurve } from '../../../spline/curve/split';
import { surfaceDomain } from '../../../spline/surface/evaluate';
import { reverseSurface } from '../../../spline/surface/split';
import type { NurbsCurve } from '../../../spline/types';
import type { ObjOutput } from './obj-output';

const numbersFrom = (first: number, count: number): string =>
  Array.from({ length: count }, (_, i) => first + i).join(' ');
const typeOf = (net: { weights?: number[] }, basis: string): string => `cstype ${net.weights ? 'rat ' : ''}${basis}`;

/** In OBJ the front is always ∂u × ∂v. Negating u turns it over without rounding; the loops keep their winding. */
function facingForward(face: Face): Face {
  if (!face.reversed) return face;
  const mirror = (curve: NurbsCurve): NurbsCurve => reverseCurve(mapCurve(curve, ([u, v]) => [0 - u, v]));
  const { surface, loops, embedded } = face;
  return {
    surface: { ...reverseSurface(surface, 'u'), knotsU: surface.knotsU.map((knot) => 0 - knot).reverse() },
    loops: loops.map(({ hole, curves }) => ({ hole, curves: curves.map(mirror).reverse() })),
    embedded: embedded && {
      curves: embedded.curves.map(mirror),
      points: embedded.points.map((value, at) => (at % 3 === 0 ? 0 - value : value)),
    },
  };
}

export class FreeFormWriter {
  private planeCurves = 0;

  constructor(private readonly output: ObjOutput) {}

  curve(curve: NurbsCurve): void {
    const first = this.output.entries('v', curve.points, curve.weights);
    this.element(`curv ${curveDomain(curve).join(' ')}`, curve, first);
  }

  /** With `bezier`, the surface must be a single patch. */
  face(original: Face, basis: 'bspline' | 'bezier'): void {
    const { output } = this;
    const face = facingForward(original);
    const { surface, embedded } = face;
    // Not every reader knows that a hole needs no outer loop before it.
    const loops = face.loops.length > 0 ? faceLoops(face) : [];
    const body = [
      ...loops.map(
        ({ hole, curves }) => `${hole ? 'hole' : 'trim'} ${curves.map((curve) => this.curveRange(curve)).join(' ')}`,
      ),
      ...(embedded?.curves ?? []).map((curve) => `scrv ${this.curveRange(curve)}`),
    ];
    if (embedded?.points.length)
      body.push(`sp ${numbersFrom(output.entries('vp', embedded.points), embedded.points.length / 3)}`);
    const first = output.entries('v', surface.points, surface.weights);
    const { u, v } = surfaceDomain(surface);
    output.line(`${typeOf(surface, basis)}\ndeg ${surface.degreeU} ${surface.degreeV}`);
    output.line(`surf ${u.join(' ')} ${v.join(' ')} ${numbersFrom(first, surface.points.length / 3)}`);
    output.line(`parm u ${(basis === 'bezier' ? u : surface.knotsU).join(' ')}`);
    output.line(`parm v ${(basis === 'bezier' ? v : surface.knotsV).join(' ')}`);
    output.line([...body, 'end'].join('\n'));
  }

  /** Writes a curve in the parameter plane, and returns the reference to the whole of it. */
  private curveRange(curve: NurbsCurve): string {
    this.element('curv2', curve, this.output.entries('vp', curve.points, curve.weights));
    return `${curveDomain(curve).join(' ')} ${++this.planeCurves}`;
  }

  private element(opening: string, curve: NurbsCurve, first: number): void {
    this.output.line(
      `${typeOf(curve, 'bspline')}\ndeg ${curve.degree}\n${opening} ${numbersFrom(first, curve.points.length / 3)}`,
    );
    this.output.line(`parm u ${curve.knots.join(' ')}\nend`);
  }
}
