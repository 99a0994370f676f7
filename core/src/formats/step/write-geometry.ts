import { pointAt, unpackPoints } from '../../math/vec3';
import { knotRuns } from '../../solid/brep/write-geometry';
import type { BrepCurve, BrepSurface } from '../../solid/brep/types';
import { netSize } from '../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { real } from '../text/real';
import { list, type EntityWriter } from './entity-writer';

/** Writes the kinds that Batten's curves and faces turn into. */
export function writeCurve(out: EntityWriter, curve: BrepCurve, dimensions: 2 | 3 = 3): string {
  if (curve.type === 'spline') return writeSplineCurve(out, curve.spline, dimensions);
  if (curve.type === 'line') {
    const step = out.item('VECTOR', out.direction(curve.direction, dimensions), '1.');
    return out.item('LINE', out.point(curve.origin, dimensions), step);
  }
  if (curve.type !== 'ellipse') throw new Error(`A curve of kind ${curve.type} cannot be written.`);
  const [frame, major, minor] = [out.frame(curve.frame), real(curve.major), real(curve.minor)];
  return major === minor ? out.item('CIRCLE', frame, major) : out.item('ELLIPSE', frame, major, minor);
}

export function writeSurface(out: EntityWriter, surface: BrepSurface): string {
  switch (surface.type) {
    case 'plane':
      return out.item('PLANE', out.frame(surface.frame));
    case 'cylinder':
      return out.item('CYLINDRICAL_SURFACE', out.frame(surface.frame), real(surface.radius));
    case 'cone':
      return out.item('CONICAL_SURFACE', out.frame(surface.frame), real(surface.radius), real(surface.halfAngle));
    case 'sphere':
      return out.item('SPHERICAL_SURFACE', out.frame(surface.frame), real(surface.radius));
    case 'torus':
      return out.item('TOROIDAL_SURFACE', out.frame(surface.frame), real(surface.radius), real(surface.tubeRadius));
    case 'spline':
      return writeSplineSurface(out, surface.spline);
    default:
      throw new Error(`A surface of kind ${surface.type} cannot be written.`);
  }
}

function writeSplineCurve(
  out: EntityWriter,
  { degree, knots, points, weights }: NurbsCurve,
  dimensions: 2 | 3,
): string {
  const net = list(unpackPoints(points).map((point) => out.point(point, dimensions)));
  const { values, counts } = knotRuns(knots);
  const knotting = [list(counts), list(values.map(real))];
  return writeSpline(
    out,
    'CURVE',
    [degree, net, '.UNSPECIFIED.', '.F.', '.F.'],
    knotting,
    weights && list(weights.map(real)),
  );
}

function writeSplineSurface(out: EntityWriter, surface: NurbsSurface): string {
  const { degreeU, degreeV, points, weights } = surface;
  const size = netSize(surface);
  const grid = (write: (index: number) => string): string =>
    list(
      Array.from({ length: size.u }, (_, i) => list(Array.from({ length: size.v }, (_, j) => write(j * size.u + i)))),
    );
  const net = grid((index) => out.point(pointAt(points, index)));
  const runs = [surface.knotsU, surface.knotsV].map(knotRuns);
  const knotting = [...runs.map(({ counts }) => list(counts)), ...runs.map(({ values }) => list(values.map(real)))];
  const shape = [degreeU, degreeV, net, '.UNSPECIFIED.', '.F.', '.F.', '.F.'];
  return writeSpline(out, 'SURFACE', shape, knotting, weights && grid((index) => real(weights[index])));
}

function writeSpline(
  out: EntityWriter,
  kind: 'CURVE' | 'SURFACE',
  shape: (string | number)[],
  knotting: string[],
  weights?: string,
): string {
  const knots = [...knotting, '.UNSPECIFIED.'];
  if (!weights) return out.item(`B_SPLINE_${kind}_WITH_KNOTS`, ...shape, ...knots);
  return out.complex({
    [`BOUNDED_${kind}`]: [],
    [`B_SPLINE_${kind}`]: shape,
    [`B_SPLINE_${kind}_WITH_KNOTS`]: knots,
    [kind]: [],
    GEOMETRIC_REPRESENTATION_ITEM: [],
    [`RATIONAL_B_SPLINE_${kind}`]: [weights],
    REPRESENTATION_ITEM: ["''"],
  });
}
