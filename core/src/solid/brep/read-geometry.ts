import type { Plane } from '../../math/plane';
import type { BrepCurve, BrepSurface } from './types';
import type { Words } from './words';

export function readCurve(words: Words, dimensions: 2 | 3): BrepCurve {
  const frame = (): Plane =>
    dimensions === 3
      ? readFrame(words)
      : { origin: words.point(2), xAxis: words.point(2), yAxis: words.point(2), normal: [0, 0, 1] };
  const code = words.number();
  switch (code) {
    case 1:
      return { type: 'line', origin: words.point(dimensions), direction: words.point(dimensions) };
    case 2: {
      const [circleFrame, radius] = [frame(), words.number()];
      return { type: 'ellipse', frame: circleFrame, major: radius, minor: radius };
    }
    case 3:
    case 5:
      return {
        type: code === 3 ? 'ellipse' : 'hyperbola',
        frame: frame(),
        major: words.number(),
        minor: words.number(),
      };
    case 4:
      return { type: 'parabola', frame: frame(), focal: words.number() };
    case 6: {
      const [rational, degree] = readNumbers(words, 2);
      const net = readNet(words, degree + 1, 1, rational > 0, dimensions);
      return { type: 'spline', spline: { degree, knots: bezierKnots(degree), ...net } };
    }
    case 7: {
      const [rational, periodic, degree, count, knotCount] = readNumbers(words, 5);
      const net = readNet(words, count, 1, rational > 0, dimensions);
      const { knots, period } = readKnots(words, knotCount, degree, periodic > 0);
      return { type: 'spline', spline: { degree, knots, ...net }, period };
    }
    case 8:
      // A trimmed curve: the edge has its own range.
      readNumbers(words, 2);
      return readCurve(words, dimensions);
    case 9:
      return {
        type: 'offset',
        distance: words.number(),
        direction: dimensions === 3 ? words.point() : [0, 0, 1],
        basis: readCurve(words, dimensions),
      };
    default:
      throw new Error(`Open CASCADE described a curve of unknown kind ${code}.`);
  }
}

export function readSurface(words: Words): BrepSurface {
  const code = words.number();
  switch (code) {
    case 1:
      return { type: 'plane', frame: readFrame(words) };
    case 2:
    case 4:
      return { type: code === 2 ? 'cylinder' : 'sphere', frame: readFrame(words), radius: words.number() };
    case 3:
      return { type: 'cone', frame: readFrame(words), radius: words.number(), halfAngle: words.number() };
    case 5:
      return { type: 'torus', frame: readFrame(words), radius: words.number(), tubeRadius: words.number() };
    case 6:
      return { type: 'extrusion', direction: words.point(), profile: readCurve(words, 3) };
    case 7:
      return { type: 'revolution', origin: words.point(), direction: words.point(), profile: readCurve(words, 3) };
    case 8: {
      const [rationalU, rationalV, degreeU, degreeV] = readNumbers(words, 4);
      const net = readNet(words, degreeU + 1, degreeV + 1, rationalU + rationalV > 0, 3);
      const [knotsU, knotsV] = [degreeU, degreeV].map(bezierKnots);
      return { type: 'spline', spline: { degreeU, degreeV, knotsU, knotsV, ...net } };
    }
    case 9: {
      const [rationalU, rationalV, periodicU, periodicV, degreeU, degreeV] = readNumbers(words, 6);
      const [countU, countV, knotCountU, knotCountV] = readNumbers(words, 4);
      const net = readNet(words, countU, countV, rationalU + rationalV > 0, 3);
      const u = readKnots(words, knotCountU, degreeU, periodicU > 0);
      const v = readKnots(words, knotCountV, degreeV, periodicV > 0);
      const spline = { degreeU, degreeV, knotsU: u.knots, knotsV: v.knots, ...net };
      return { type: 'spline', spline, periodU: u.period, periodV: v.period };
    }
    case 10:
      // A trimmed surface: the face has its own boundary.
      readNumbers(words, 4);
      return readSurface(words);
    case 11:
      return { type: 'offset', distance: words.number(), basis: readSurface(words) };
    default:
      throw new Error(`Open CASCADE described a surface of unknown kind ${code}.`);
  }
}

export const readNumbers = (words: Words, count: number): number[] => words.list(count, () => words.number());

function readFrame(words: Words): Plane {
  return { origin: words.point(), normal: words.point(), xAxis: words.point(), yAxis: words.point() };
}

const bezierKnots = (degree: number): number[] => Array.from({ length: 2 * degree + 2 }, (_, i) => +(i > degree));

/** The text runs v fastest, and Batten u. */
function readNet(
  words: Words,
  countU: number,
  countV: number,
  rational: boolean,
  dimensions: 2 | 3,
): { points: number[]; weights?: number[] } {
  const points = new Array<number>(3 * countU * countV).fill(0);
  const weights = new Array<number>(countU * countV).fill(1);
  for (let i = 0; i < countU; i++) {
    for (let j = 0; j < countV; j++) {
      const index = j * countU + i;
      for (let axis = 0; axis < dimensions; axis++) points[3 * index + axis] = words.number();
      if (rational) weights[index] = words.number();
    }
  }
  return rational ? { points, weights } : { points };
}

function readKnots(
  words: Words,
  count: number,
  degree: number,
  periodic: boolean,
): { knots: number[]; period?: number } {
  const runs = words.list(count, () => {
    const [knot, multiplicity] = readNumbers(words, 2);
    return new Array<number>(multiplicity).fill(knot);
  });
  if (!periodic) return { knots: runs.flat() };
  // The first control point's basis function starts this many knots before the domain.
  const lead = degree + 1 - runs[0].length;
  const period = runs[count - 1][0] - runs[0][0];
  const turn = runs.slice(0, -1).flat();
  const knots = Array.from({ length: turn.length + degree + 1 }, (_, i) => {
    const turns = Math.floor((i - lead) / turn.length);
    return turn[i - lead - turns * turn.length] + turns * period;
  });
  return { knots, period };
}
