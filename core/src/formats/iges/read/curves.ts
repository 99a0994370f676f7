import { transformPoints, type Affine } from '../../../math/affine';
import { IDENTITY } from '../../../math/affine-algebra';
import { memoize } from '../../../math/memoize';
import { intervalAt } from '../../../math/sorted';
import { distance, normalize, scale, subtract } from '../../../math/vec3';
import { placeCurve } from '../../../solid/brep/place';
import type { BrepCurve } from '../../../solid/brep/types';
import type { ParameterMap } from '../../../solid/from-brep/conic-arcs';
import { curveToSpline } from '../../../solid/from-brep/curve-to-spline';
import type { BoundedCurve } from '../../../solid/trimming/curve-range';
import { curveDomain, curveEnd, curveSize, curveStart } from '../../../spline/curve/evaluate';
import { concatenateCurves } from '../../../spline/curve/join';
import { withDomain } from '../../../spline/curve/split';
import { clampedKnots } from '../../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../../spline/types';
import { TYPE } from '../entity-types';
import { readArc, readConic } from './conics';
import type { Entity } from './entity';
import { isRigid, placementOf } from './matrices';
import { readPolynomialCurve, readSplineCurve } from './splines';

/** A curve, or one member of a composite curve. */
export interface Piece {
  /** Clamped, over the range of the entity's parameter. */
  spline: NurbsCurve;
  /** From the entity's parameter to the spline's, where they differ. */
  map?: ParameterMap;
  /** A line or an ellipse with the entity's parameter. */
  analytic?: BrepCurve;
}

/** The forms of copious data that are joined by lines. */
export const POLYLINE_FORMS = [11, 12, 13, 63];

/** Any curve, with its matrix applied. */
export function readPieces(entity: Entity): Piece[] {
  const pieces = placedPieces(entity);
  entity.countPoints(pieces.reduce((sum, { spline }) => sum + spline.points.length / 3, 0));
  return pieces;
}

const placedPieces = memoize((entity: Entity): Piece[] => {
  const placement = placementOf(entity);
  return entity.nested(() => ownPieces(entity)).map((piece) => placePiece(piece, placement));
});

export function placePiece(piece: Piece, placement: Affine): Piece {
  if (placement === IDENTITY) return piece;
  const { spline, map, analytic } = piece;
  return {
    spline: { ...spline, points: transformPoints(placement, spline.points) },
    map,
    analytic: analytic && isRigid(placement) ? placeCurve(analytic, placement) : undefined,
  };
}

function ownPieces(entity: Entity): Piece[] {
  switch (entity.type) {
    case TYPE.line: {
      const [origin, end] = [entity.point(1), entity.point(4)];
      return [pieceOf({ curve: { type: 'line', origin, direction: subtract(end, origin) }, range: [0, 1] })];
    }
    case TYPE.circularArc:
      return [pieceOf(readArc(entity))];
    case TYPE.conicArc:
      return [pieceOf(readConic(entity))];
    case TYPE.copiousData:
      return [{ spline: readPolyline(entity) }];
    case TYPE.polynomialCurve:
      return [{ spline: readPolynomialCurve(entity) }];
    case TYPE.splineCurve:
      return [{ spline: readSplineCurve(entity) }];
    case TYPE.offsetCurve:
      return [readOffset(entity)];
    case TYPE.compositeCurve: {
      const members = entity.pointers(2, entity.count(1)).filter(({ type }) => type !== TYPE.point);
      return members.length > 0 ? members.flatMap(readPieces) : entity.fail('holds no curves');
    }
    case TYPE.curveOnSurface:
      return readPieces(entity.optional(4) ?? entity.fail('has no curve in space'));
    default:
      return entity.fail('is no curve that Batten reads');
  }
}

const pieceOf = ({ curve, range }: BoundedCurve): Piece => ({
  ...curveToSpline(curve, range),
  analytic: curve.type === 'spline' ? undefined : curve,
});

/** Pairs share one z, and sextuples add a vector to each point. */
function readPolyline(entity: Entity): NurbsCurve {
  const [layout, count] = [entity.real(1), entity.count(2)];
  const points = Array.from({ length: count }, (_, i) =>
    layout === 1 ? [...entity.reals(4 + 2 * i, 2), entity.real(3)] : entity.point(3 + (layout === 3 ? 6 : 3) * i),
  );
  if (count < 2) entity.fail('has fewer than two points');
  if (entity.form === 63 && points[0].some((x, axis) => x !== points[count - 1][axis])) points.push(points[0]);
  const interior = points.slice(2).map((_, i) => i + 1);
  return { degree: 1, knots: clampedKnots(1, interior, [0, points.length - 1]), points: points.flat() };
}

/** A positive distance leads along the plane's normal × the tangent. */
function readOffset(entity: Entity): Piece {
  if (entity.real(2) !== 1) entity.fail('is offset by a varying distance, which Batten does not read');
  const base = wholeCurve(readPieces(entity.pointer(1)));
  const [start, end] = curveDomain(base.spline);
  const [from, to] = [Math.max(start, entity.real(13, start)), Math.min(end, entity.real(14, end))];
  const basis = base.analytic ?? { type: 'spline', spline: base.spline };
  const direction = scale(normalize(entity.point(10)), -1);
  const curve: BrepCurve = { type: 'offset', basis, distance: entity.real(6), direction };
  return curveToSpline(curve, from < to ? [from, to] : [start, end]);
}

/** The members of a composite curve as one. Its parameter starts at 0, and each keeps the width of its own. */
export function wholeCurve(pieces: Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  const domains = pieces.map(({ spline }) => curveDomain(spline));
  const breaks = [0];
  for (const [from, to] of domains) breaks.push(breaks[breaks.length - 1] + to - from);
  const spline = concatenateCurves(pieces.map((piece, i) => withDomain(piece.spline, [breaks[i], breaks[i + 1]])));
  if (!pieces.some(({ map }) => map)) return { spline };
  const map = (t: number): number => {
    const i = intervalAt(breaks, t);
    const shift = domains[i][0] - breaks[i];
    return (pieces[i].map?.(t + shift) ?? t + shift) - shift;
  };
  return { spline, map };
}

/** A curve that stands by itself. A composite one is parted where its members do not meet. */
export function readFreeCurves(entity: Entity): NurbsCurve[] {
  const runs: NurbsCurve[][] = [];
  for (const { spline } of readPieces(entity)) {
    if (!(curveSize(spline) > 0)) continue;
    const last = runs.at(-1)?.at(-1);
    const meets = last && distance(curveEnd(last), curveStart(spline)) <= 1e-4 * (curveSize(last) + curveSize(spline));
    if (meets) runs[runs.length - 1].push(spline);
    else runs.push([spline]);
  }
  if (runs.length === 0) entity.fail('has no length');
  return runs.map((run) => (run.length === 1 ? run[0] : concatenateCurves(run)));
}
