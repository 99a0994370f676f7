import { ModelError } from '../../../errors/model-error';
import type { Vec3 } from '../../../math/vec3';
import { rectLoop } from '../../../shell/face';
import { parameterLine } from '../../../shell/region/curve-arcs';
import type { Face, TrimLoop } from '../../../shell/types';
import { curveDomain, curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { reverseCurve, splitCurve } from '../../../spline/curve/split';
import { surfaceDomain } from '../../../spline/surface/evaluate';
import { subSurface } from '../../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { isSkippable, LineError, type Report } from '../../report';
import type { Chain, Element, CurveRange } from './free-form-table';
import type { ObjFile } from './parse-obj';
import { curvesBetween, exceeds, overlap, RANGE_TOO_WIDE, sameInterval } from './ranges';
import type { SplineBuilder } from './spline-builder';
import { holds, missingEntry } from './vertex-pools';

/** Of the surface's domain. Smaller gaps in a loop are the writer's rounding, which joining absorbs. */
const LOOP_GAP = 1e-3;

/** Builds trimmed faces from `surf` elements. */
export class FaceBuilder {
  private readonly planeCurves = new Map<Element, NurbsCurve[] | LineError>();
  private readonly connectionEnds = new Map<Element, number[]>();

  constructor(
    private readonly file: ObjFile,
    private readonly splines: SplineBuilder,
    private readonly report: Report,
  ) {
    for (const { curveRange } of file.freeForm.connections.flatMap(({ sides }) => sides)) {
      const curve = file.freeForm.planeCurves[curveRange.curve];
      const ends = this.connectionEnds.get(curve) ?? [];
      ends.push(curveRange.from, curveRange.to);
      this.connectionEnds.set(curve, ends);
    }
  }

  faces(element: Element): Face[] {
    const surfaces = this.splines.surfaces(element);
    if (surfaces.length > 1) {
      if (element.chains.length > 0) throw new ModelError('It is trimmed, but its segments do not meet.');
      this.report.note('A surface whose segments do not meet was cut into several.', element.line);
    }
    const faces = surfaces.flatMap((surface) => this.face(surface, element, surfaces.length === 1) ?? []);
    if (faces.length === 0) throw new ModelError('Its parameter range is empty or lies outside its knots.');
    return faces;
  }

  /** The curves of a range, cut at special points and at the ends of connections, so that an edge ends there. */
  curveRange({ from, to, curve }: CurveRange, line: number): NurbsCurve[] {
    const element = this.file.freeForm.planeCurves.at(curve);
    if (!element) throw new LineError(`Its trim curve ${curve + 1} does not exist.`, line);
    const known = this.planeCurves.get(element) ?? this.planeCurve(element);
    this.planeCurves.set(element, known);
    if (known instanceof LineError) throw known;
    this.splines.count(known.reduce((sum, each) => sum + each.knots.length, 0));
    return curvesBetween(known, from, to, () => this.report.note(RANGE_TOO_WIDE, line));
  }

  private planeCurve(element: Element): NurbsCurve[] | LineError {
    try {
      const curves = this.splines.curves(element);
      const breaks = this.specialPoints(element)
        .map(([u]) => u)
        .concat(this.connectionEnds.get(element) ?? []);
      for (const t of [...new Set(breaks)].sort((a, b) => b - a)) {
        const at = curves.findIndex((curve) => curveDomain(curve)[0] < t && t < curveDomain(curve)[1]);
        this.splines.count(at < 0 ? curves.length : curves[at].knots.length);
        if (at >= 0) curves.splice(at, 1, ...splitCurve(curves[at], t));
      }
      return curves;
    } catch (error) {
      if (!isSkippable(error)) throw error;
      return new LineError(
        `A trim curve is unusable. ${error.message}`,
        error instanceof LineError ? error.line : element.line,
      );
    }
  }

  private specialPoints({ specialPoints }: Element): Vec3[] {
    const { parameters } = this.file.pools;
    return specialPoints.map((index) => {
      if (!holds(parameters, index)) throw missingEntry(parameters, index, 'special point');
      return [parameters.values[3 * index], parameters.values[3 * index + 1], 0];
    });
  }

  private face(whole: NurbsSurface, element: Element, only: boolean): Face | undefined {
    const domain = surfaceDomain(whole);
    const [u0, u1, v0, v1] = element.range.length > 0 ? element.range : [...domain.u, ...domain.v];
    const [u, v] = [overlap(domain.u, u0, u1), overlap(domain.v, v0, v1)];
    if (!u || !v) return undefined;
    if (only && (exceeds(domain.u, u0, u1) || exceeds(domain.v, v0, v1)))
      this.report.note(RANGE_TOO_WIDE, element.line);
    const loops = element.chains.flatMap((chain) => (chain.kind === 'scrv' ? [] : this.loop(chain, whole)));
    const cutToRange = !(sameInterval(u, domain.u) && sameInterval(v, domain.v)) && loops[0]?.hole !== false;
    if (cutToRange && loops.length > 0) loops.unshift(rectLoop([u[0], v[0], u[1], v[1]]));
    const surface = cutToRange && loops.length === 0 ? subSurface(whole, u, v) : whole;
    const curves = element.chains.flatMap((chain) => (chain.kind === 'scrv' ? this.chain(chain) : []));
    const points = this.specialPoints(element).flat();
    return { surface, loops, ...(curves.length + points.length > 0 && { embedded: { curves, points } }) };
  }

  private chain({ curveRanges, line }: Chain): NurbsCurve[] {
    const curves = curveRanges.flatMap((curveRange) => this.curveRange(curveRange, line));
    if (curves.length === 0) throw new LineError('The ranges of its trim curves are empty.', line);
    return curves;
  }

  private loop(chain: Chain, surface: NurbsSurface): TrimLoop {
    const { u, v } = surfaceDomain(surface);
    const meet = (a: Vec3, b: Vec3): boolean =>
      Math.hypot((a[0] - b[0]) / (u[1] - u[0]), (a[1] - b[1]) / (v[1] - v[0])) <= LOOP_GAP;
    const written = this.chain(chain);
    const ordered = written.map((curve, i) => {
      const [before, after] = [written[(i || written.length) - 1], written[(i + 1) % written.length]];
      const touches = (point: Vec3, other: NurbsCurve): boolean =>
        meet(point, curveStart(other)) || meet(point, curveEnd(other));
      const follows = (start: Vec3, end: Vec3): boolean =>
        written.length === 2 ? i === 0 || meet(start, curveEnd(before)) : touches(start, before) && touches(end, after);
      if (follows(curveStart(curve), curveEnd(curve)) || !follows(curveEnd(curve), curveStart(curve))) return curve;
      this.report.note('A piece of a trim loop ran the wrong way and was turned round.', chain.line);
      return reverseCurve(curve);
    });
    const curves = ordered.flatMap((curve, i) => {
      const [end, next] = [curveEnd(curve), curveStart(ordered[(i + 1) % ordered.length])];
      if (meet(end, next)) return [curve];
      this.report.note('A gap in a trim loop was closed with a straight line.', chain.line);
      return [curve, parameterLine([end[0], end[1]], [next[0], next[1]])];
    });
    return { hole: chain.kind === 'hole', curves };
  }
}
