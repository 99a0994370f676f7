import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { boundaryCurves, domainRect, trimsOf } from '../../shell/face';
import { sideUnder } from '../../shell/sides';
import type { Coedge, Face } from '../../shell/types';
import { withLoops } from '../../shell/with-loops';
import type { Interval } from '../../spline/basis';
import { curveDomain, curveEnd, curveStart } from '../../spline/curve/evaluate';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { BrepEdge, BrepFace } from '../brep/types';
import { weldCurves } from '../weld-loop';
import { extentOf } from './extent';
import { loopsOf, type Stretch } from './loops';
import { mapStretch } from './map-stretch';
import { surfaceToSpline } from './surface-to-spline';

/** Where an edge lies on the boundary of a face. */
export interface PlacedEdge extends Omit<Coedge, 'face'> {
  edge: BrepEdge;
}

export function faceFromBrep(face: BrepFace): { face: Face; placed: PlacedEdge[] } {
  const loops = loopsOf(face);
  const curves = loops.flatMap(({ stretches }) => stretches.map(({ curve }) => curve));
  const corners = loops.map(({ stretches }) => stretches[0].start.point);
  const [u, v] =
    loops.length > 0
      ? ([0, 1] as const).map((axis) => extentOf(curves, axis, periodOf(face, axis)))
      : naturalExtent(face);
  if (!(u[0] < u[1] && v[0] < v[1])) throw new ModelError('A face has no area.', corners);
  const rectangular = loops[0]?.stretches.every(
    ({ curve }) => sideUnder([u[0], v[0], u[1], v[1]], curve, 1e-9) !== undefined,
  );
  const converted = surfaceToSpline(face.surface, u, v, !rectangular);
  const surface = converted.spline;
  const welded = loops.map(({ stretches }) =>
    weldCurves(
      stretches.map((stretch) => mapStretch(stretch, converted)),
      surface,
    ).map(({ curve, source }) => ({ curve, stretch: source < 0 ? undefined : stretches[source] })),
  );
  const trims = loops.map(({ hole }, i) => ({ hole, curves: welded[i].map(({ curve }) => curve) }));
  if (trims.some(({ curves }) => curves.length === 0) || !surface.points.every(Number.isFinite)) {
    throw new ModelError('A face has no area, or no end.', corners);
  }
  const whole: Face = { surface, ...trimsOf({ ...face, loops: [] }) };
  // A side in several pieces keeps them, because other faces may end where they meet.
  const result = trims[0]?.curves.length === 4 ? withLoops(whole, trims) : { ...whole, loops: trims };
  return { face: result, placed: placeEdges(result, welded.flat()) };
}

/** A curve that is no longer among the face's own has become a side of its domain. */
function placeEdges(face: Face, trims: { curve: NurbsCurve; stretch?: Stretch }[]): PlacedEdge[] {
  const boundary = boundaryCurves(face);
  const indices = new Map(boundary.map((curve, index) => [curve, index]));
  return trims.flatMap(({ curve, stretch }) => {
    const index = indices.get(curve) ?? sideUnder(domainRect(face.surface), curve);
    if (!stretch || index === undefined || index >= boundary.length) return [];
    const [start, end] = [curveStart(boundary[index]), curveEnd(boundary[index])];
    const turned = boundary[index] !== curve && distance(curveStart(curve), end) < distance(curveStart(curve), start);
    const [low, high] = curveDomain(boundary[index]);
    const [from, to] = turned === stretch.reversed ? [low, high] : [high, low];
    return { edge: stretch.edge, curve: index, from, to };
  });
}

function periodOf({ surface: { type } }: BrepFace, axis: 0 | 1): number | undefined {
  const isRound = axis === 0 ? ['cylinder', 'cone', 'sphere', 'torus', 'revolution'].includes(type) : type === 'torus';
  return isRound ? 2 * Math.PI : undefined;
}

function naturalExtent({ surface }: BrepFace): [Interval, Interval] {
  const turn: Interval = [0, 2 * Math.PI];
  if (surface.type === 'sphere') return [turn, [-Math.PI / 2, Math.PI / 2]];
  if (surface.type === 'torus') return [turn, turn];
  if (surface.type !== 'spline' || surface.periodU || surface.periodV) throw new ModelError('A face has no boundary.');
  const { u, v } = surfaceDomain(surface.spline);
  return [u, v];
}
