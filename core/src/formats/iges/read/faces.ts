import { ModelError, unlessRefused } from '../../../errors/model-error';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { addScaled, distance, dot, subtract, type Vec3 } from '../../../math/vec3';
import { edgeCurve } from '../../../shell/edges';
import { boundaryCurves, flipFace, rectLoop } from '../../../shell/face';
import type { Face } from '../../../shell/types';
import { faceFromBrep } from '../../../solid/from-brep/face-from-brep';
import { surfaceToSpline } from '../../../solid/from-brep/surface-to-spline';
import { clampTo } from '../../../spline/basis';
import { distanceToCurves } from '../../../spline/curve/stray';
import { evenSamples, spanSamples } from '../../../spline/curve/shape';
import { surfacePoint } from '../../../spline/surface/evaluate';
import type { NurbsCurve } from '../../../spline/types';
import { attempt, type Report } from '../../report';
import { readStatedFace, type Boundary, type StatedFace } from './boundaries';
import type { Entity } from './entity';
import { boundedSurface, type StatedSurface } from './surfaces';
import { curvesInSpace, trimByParameters } from './trim-by-parameters';
import { trimInSpace } from './trim-in-space';

/** The two forms of a face's loops agree if they are this close, as a fraction of its size. */
const AGREEMENT = 2e-3;
const MAX_PROBES = 24;

/** What an entity bounds, facing as its surface does. The matrix of a trimmed surface is not applied. */
export function readFaces(entity: Entity, report: Report): Face[] {
  const stated = readStatedFace(entity);
  const faces = stated.boundaries.length === 0 ? [wholeFace(stated.surface)] : trim(stated, entity, report);
  if (faces.length === 0) report.note('A face without area was left out.', entity.line);
  return stated.surface.reversed ? faces.map(flipFace) : faces;
}

function wholeFace({ surface, ranges }: StatedSurface): Face {
  if (!ranges) return faceFromBrep({ surface, wires: [], reversed: false }).face;
  return { surface: surfaceToSpline(surface, ...ranges, false).spline, loops: [] };
}

/**
 * Loops in parameters are taken as they are, unless the file prefers those in space. Writers disagree on the
 * parameters of all but splines, so the result must agree with the loops in space. Else those are projected.
 */
function trim({ surface: stated, boundaries, keepsBorder }: StatedFace, entity: Entity, report: Report): Face[] {
  const { surface, ranges, toParameters } = stated;
  const parametricOf = ({ parametric }: Boundary): NurbsCurve[] => {
    if (!parametric || !toParameters) throw new ModelError('One of its loops has no curves that Batten can place.');
    return parametric().map(toParameters);
  };
  const border = (): NurbsCurve[][] => {
    if (!keepsBorder) return [];
    if (!ranges) throw new ModelError('It has holes, but no outer boundary.');
    return [rectLoop([ranges[0][0], ranges[1][0], ranges[0][1], ranges[1][1]]).curves];
  };
  const byParameters = (): Face | ModelError =>
    attempt(() => trimByParameters(surface, [...border(), ...boundaries.map(parametricOf)]));
  const inSpace = (): Face[] =>
    trimInSpace(boundedSurface(stated), [
      ...border().map((loop) => curvesInSpace(surface, loop)),
      ...boundaries.map((boundary) => boundary.spatial?.() ?? curvesInSpace(surface, parametricOf(boundary))),
    ]);
  const agrees = (face: Face): boolean =>
    liesAlong(
      face,
      boundaries.flatMap(({ spatial }) => (spatial && unlessRefused(spatial)) ?? []),
    );

  const first = boundaries.some(({ prefersSpatial }) => prefersSpatial) ? undefined : byParameters();
  if (first && !(first instanceof ModelError) && agrees(first)) return [first];
  const projected = attempt(inSpace);
  if (!(projected instanceof ModelError)) return projected;
  const last = first ?? byParameters();
  if (last instanceof ModelError) throw projected;
  if (!agrees(last)) {
    if (surface.type !== 'spline') throw projected;
    report.note("A face's edges in space do not fit its trims, which were used instead. Check it.", entity.line);
  }
  return [last];
}

/** Whether points spread over these curves lie on the face's boundary. */
function liesAlong(face: Face, curves: NurbsCurve[]): boolean {
  if (curves.length === 0) return true;
  const polylines = boundaryCurves(face).map((curve) => {
    const spans = curve.points.length / 3 - curve.degree;
    return spanSamples(curve, Math.ceil(48 / spans)).map(([u, v]) => surfacePoint(face.surface, u, v));
  });
  const stride = Math.ceil(curves.length / MAX_PROBES);
  const probes = curves.flatMap((curve, i) => (i % stride === 0 ? evenSamples(curve, curves.length > 3 ? 3 : 7) : []));
  const tolerance = AGREEMENT * boxDiagonal(boxOfPoints(probes.flat()));
  const isNear = (probe: Vec3): boolean =>
    polylines.some((points) => points.some((end, i) => i > 0 && fromSegment(probe, points[i - 1], end) <= tolerance));
  const doubtful = probes.filter((probe) => !isNear(probe));
  if (doubtful.length === 0) return true;
  // The polylines cut the bends of a long edge, such as a thread.
  const edges = polylines.map((_, edge) => edgeCurve(face, edge));
  return doubtful.every((probe) => distanceToCurves(edges, probe) <= tolerance);
}

function fromSegment(point: Vec3, start: Vec3, end: Vec3): number {
  const along = subtract(end, start);
  const fraction = clampTo([0, 1], dot(subtract(point, start), along) / dot(along, along) || 0);
  return distance(point, addScaled(start, along, fraction));
}
