import { worldToPlane } from '../../math/plane';
import { addScaled, normalize, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import type { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { reverseCurve, subCurve, withDomain } from '../../spline/curve/split';
import { evenBreaks } from '../../spline/knots/knot-vector';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { curveOnSurface, isoline, type Isoline } from '../edges';
import { boundaryCurves } from '../face';
import type { JoinedEdge, JoinedUse } from '../join/types';
import type { Vec2 } from '../region/arc';
import type { Face } from '../types';
import type { Foot, Support } from './support';
import type { GuidePoint } from './types';

const MIN_STEPS = 12;

/** A face of the given shell, and where it goes. */
export interface OldFace {
  index: number;
  face: Face;
  /** Its new surface, before the offset. */
  surface: NurbsSurface;
  compiled: CompiledSurface;
  /** Neighbours in one plane share theirs. */
  support: Support;
  /** It will have no part in the result. */
  isGone: boolean;
}

/**
 * - `sharp`: found anew, where the supports on its two sides intersect.
 * - `seam`: its faces stay tangent, so it keeps its place on both.
 * - `open`, `pole`: it keeps its place on its one face.
 * - `idle`: it bounds nothing, like an edge within one plane.
 */
export type CoedgeKind = 'sharp' | 'seam' | 'open' | 'pole' | 'idle';

/** One face's side of an old edge, run with the face on its left as seen from the front. Places on it go from 0 to 1. */
export class OldCoedge {
  kind: CoedgeKind = 'sharp';
  twin?: OldCoedge;
  /** In the loop of its face, or of all the faces that share its support. */
  next: OldCoedge = this;
  /** In the (u, v) of its old face. */
  readonly curve: NurbsCurve;
  readonly isoline?: Isoline;

  /** `from` and `to` are parameters of the use's trim. */
  constructor(
    readonly owner: OldFace,
    readonly edge: JoinedEdge,
    readonly use: JoinedUse,
    readonly from: number,
    readonly to: number,
  ) {
    const piece = subCurve(boundaryCurves(owner.face)[use.curve], Math.min(from, to), Math.max(from, to));
    this.curve = withDomain(from < to ? piece : reverseCurve(piece), [0, 1]);
    this.isoline = isoline(owner.face.surface, this.curve);
  }

  get support(): Support {
    return this.owner.support;
  }

  get length(): number {
    return Math.abs(this.use.trim.lengthAt(this.to) - this.use.trim.lengthAt(this.from));
  }

  /** Ascending places, the ends among them, between which it bends little. */
  steps(): number[] {
    const { from, to } = this;
    const own = this.use.trim.parameters.map((t) => (t - from) / (to - from)).filter((s) => s > 1e-6 && s < 1 - 1e-6);
    const even = evenBreaks(MIN_STEPS).filter((s) => s % 1 === 0 || own.every((t) => Math.abs(t - s) > 0.02));
    return [...own, ...even].sort((a, b) => a - b);
  }

  /** Where it was before the change. */
  oldPoint(s: number): Vec3 {
    return this.use.trim.pointAt(parameterAt([this.from, this.to], s));
  }

  /** The place on it that is nearest to a point of the old shell. */
  placeNear(point: Vec3): number {
    const { from, to, use, edge, length } = this;
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const foot =
      use.trim.footWithin(point, low, high, 2 * edge.gap + 1e-6 * length) ??
      use.trim.footWithin(point, low, high, Infinity, 1e-9 * length);
    return ((foot?.t ?? from) - from) / (to - from);
  }

  /** On the new surface of its face, before the offset. */
  guideAt(s: number): GuidePoint {
    const { x, y, z, ux, uy, uz, vx, vy, vz } = this.evaluate(s);
    const { du, dv } = this.use.trim.curve;
    const velocity = addScaled(scale([ux, uy, uz], du), [vx, vy, vz], dv);
    return { point: [x, y, z], tangent: normalize(scale(velocity, this.to - this.from)) };
  }

  footAt(s: number): Foot {
    const { support } = this;
    const { x, y, z } = this.evaluate(s);
    const { u, v } = this.use.trim.curve;
    return support.plane ? support.project([x, y, z], [0, 0]) : support.at([u, v]);
  }

  /** On its support. Past its ends it carries straight on. */
  uvAt(s: number): Vec2 {
    if (s >= 0 && s <= 1) return this.footAt(s).uv;
    const [end, inside] = s < 0 ? [0, 1e-4] : [1, 1 - 1e-4];
    const [a, b] = [this.uvAt(end), this.uvAt(inside)];
    const factor = (s - end) / (inside - end);
    return [a[0] + factor * (b[0] - a[0]), a[1] + factor * (b[1] - a[1])];
  }

  /** How far the change carries a point of it. */
  displacementAt(s: number): Vec3 {
    const { point, normal, support } = this.footAt(s);
    return subtract(addScaled(point, normal, support.offset), this.oldPoint(s));
  }

  /** All of it, in the (u, v) of its support. */
  curveOnSupport(): NurbsCurve {
    const { plane } = this.support;
    if (!plane) return this.curve;
    const inSpace = withDomain(curveOnSurface(this.owner.surface, this.curve), [0, 1]);
    return { ...inSpace, points: unpackPoints(inSpace.points).flatMap((p) => worldToPlane(plane, p).with(2, 0)) };
  }

  /** Leaves the results in the fields of the compiled surface, and of the trim's curve. */
  evaluate(s: number): CompiledSurface {
    const { curve } = this.use.trim;
    curve.evaluate(parameterAt([this.from, this.to], s));
    this.owner.compiled.evaluate(curve.u, curve.v);
    return this.owner.compiled;
  }
}
