import { cross, distance, dot, subtract, addScaled, type Vec3 } from '../../math/vec3';
import { interpolateCurve } from '../../spline/curve/interpolate';
import { evenBreaks } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { borderLength, borderPoint, edgeLength, type Border } from '../border/border';

export interface Development {
  /** One for each edge, in the XY plane and anticlockwise. Its parameter is the fraction of the edge's length. */
  curves: NurbsCurve[];
  /** The total Gaussian curvature of a tangent fill, by Gauss and Bonnet: 0 in a plane, 2π on the end of a tube. */
  curvature: number;
}

const STEPS = 96;
const MIN_STEPS_PER_EDGE = 6;

/**
 * Lays a closed border flat, with its lengths and with the turns that it makes within its faces. What those lack of a
 * full turn is spread evenly. A projection would not do: it loses the corners of a border whose faces are steep.
 */
export function developBorder(border: Border): Development {
  const total = borderLength(border);
  const counts = border.edges.map((edge) =>
    Math.max(MIN_STEPS_PER_EDGE, Math.ceil((STEPS * edgeLength(edge)) / total)),
  );
  const samples = border.edges.flatMap((edge, i) =>
    evenBreaks(counts[i])
      .slice(0, -1)
      .map((fraction) => ({ ...borderPoint(edge, fraction), step: edgeLength(edge) / counts[i] })),
  );
  const around = (i: number): (typeof samples)[number] => samples[(i + samples.length) % samples.length];
  const turns = samples.map(({ point, tangent, outwards }, i) => {
    const normal = cross(tangent, outwards);
    const [a, b] = [subtract(point, around(i - 1).point), subtract(around(i + 1).point, point)];
    return Math.atan2(dot(cross(a, b), normal), dot(a, b) - dot(a, normal) * dot(b, normal));
  });
  const curvature = 2 * Math.PI - turns.reduce((sum, turn) => sum + turn);
  const open: Vec3[] = [[0, 0, 0]];
  const travelled = [0];
  let heading = 0;
  samples.forEach(({ step }, i) => {
    if (i > 0) heading += turns[i] + (curvature * (around(i - 1).step + step)) / (2 * total);
    const chord = distance(around(i).point, around(i + 1).point);
    open.push(addScaled(open[i], [Math.cos(heading), Math.sin(heading), 0], chord));
    travelled.push(travelled[i] + step / total);
  });
  const points = open.map((point, i) => addScaled(point, open[samples.length], -travelled[i]));
  let first = 0;
  const curves = counts.map((count) => {
    const own = points.slice(first, (first += count) + 1);
    return interpolateCurve(own, { degree: 5, parameters: evenBreaks(count) });
  });
  return { curves, curvature };
}
