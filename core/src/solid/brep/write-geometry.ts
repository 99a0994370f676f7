import type { Plane } from '../../math/plane';
import { pointAt, type Vec3 } from '../../math/vec3';
import type { BrepCurve, BrepSurface } from './types';

/** The distinct knots, and how often each comes. */
export function knotRuns(knots: readonly number[]): { values: number[]; counts: number[] } {
  const values = [...new Set(knots)];
  return { values, counts: values.map((knot) => knots.lastIndexOf(knot) - knots.indexOf(knot) + 1) };
}

/** Writes the kinds that Batten's faces turn into; their splines are clamped. */
export function writeCurve(curve: BrepCurve, dimensions: 2 | 3): string {
  const point = (p: Vec3): string => p.slice(0, dimensions).join(' ');
  if (curve.type === 'line') return `1 ${point(curve.origin)} ${point(curve.direction)}`;
  if (curve.type === 'ellipse') {
    const { frame, major, minor } = curve;
    const axes = dimensions === 3 ? writeFrame(frame) : [frame.origin, frame.xAxis, frame.yAxis].map(point).join(' ');
    return major === minor ? `2 ${axes} ${major}` : `3 ${axes} ${major} ${minor}`;
  }
  if (curve.type !== 'spline') throw new Error(`A curve of kind ${curve.type} cannot be sent to Open CASCADE.`);
  const { degree, knots, points, weights } = curve.spline;
  const net = Array.from({ length: points.length / 3 }, (_, i) => `${point(pointAt(points, i))} ${weights?.[i] ?? ''}`);
  const runs = writeKnots(knots);
  return [7, weights ? 1 : 0, 0, degree, net.length, runs.length, ...net, ...runs].join(' ');
}

export function writeSurface(surface: BrepSurface): string {
  switch (surface.type) {
    case 'plane':
      return `1 ${writeFrame(surface.frame)}`;
    case 'cylinder':
      return `2 ${writeFrame(surface.frame)} ${surface.radius}`;
    case 'cone':
      return `3 ${writeFrame(surface.frame)} ${surface.radius} ${surface.halfAngle}`;
    case 'sphere':
      return `4 ${writeFrame(surface.frame)} ${surface.radius}`;
    case 'torus':
      return `5 ${writeFrame(surface.frame)} ${surface.radius} ${surface.tubeRadius}`;
    case 'spline': {
      const { degreeU, degreeV, knotsU, knotsV, points, weights } = surface.spline;
      const [countU, countV] = [knotsU.length - degreeU - 1, knotsV.length - degreeV - 1];
      const net = Array.from({ length: countU * countV }, (_, k) => {
        const index = (k % countV) * countU + Math.floor(k / countV);
        return `${pointAt(points, index).join(' ')} ${weights?.[index] ?? ''}`;
      });
      const [runsU, runsV] = [knotsU, knotsV].map(writeKnots);
      const sizes = [degreeU, degreeV, countU, countV, runsU.length, runsV.length];
      return [9, weights ? '1 1' : '0 0', '0 0', ...sizes, ...net, ...runsU, ...runsV].join(' ');
    }
    default:
      throw new Error(`A surface of kind ${surface.type} cannot be sent to Open CASCADE.`);
  }
}

const writeFrame = ({ origin, normal, xAxis, yAxis }: Plane): string => [origin, normal, xAxis, yAxis].flat().join(' ');

function writeKnots(knots: readonly number[]): string[] {
  const { values, counts } = knotRuns(knots);
  return values.map((knot, i) => `${knot} ${counts[i]}`);
}
