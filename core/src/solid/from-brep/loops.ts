import { ModelError } from '../../errors/model-error';
import { worldToPlane } from '../../math/plane';
import { distance, unpackPoints } from '../../math/vec3';
import { signedArea } from '../../shell/region/arc-queries';
import { closedChain, mapCurve } from '../../shell/region/curve-arcs';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { BrepCoedge, BrepEdge, BrepFace, BrepSurface, BrepVertex } from '../brep/types';
import { curveToSpline } from './curve-to-spline';
import { trimOnSphere } from './sphere-trim';

/** A coedge in its surface's own parameters, run the way of its loop. */
export interface Stretch {
  curve: NurbsCurve;
  edge: BrepEdge;
  /** It runs from the edge's end to its start. */
  reversed: boolean;
  start: BrepVertex;
  end: BrepVertex;
}

export interface Loop {
  hole: boolean;
  stretches: Stretch[];
}

/** The face's loops in order, head to tail, the largest first. */
export function loopsOf({ surface, wires }: BrepFace): Loop[] {
  const chains = wires.flatMap((wire) =>
    chain(wire.flatMap((coedge) => stretchOf(coedge, surface) ?? [])).map((stretches) => ({ wire, stretches })),
  );
  if (chains.length === 1) return [{ hole: false, stretches: chains[0].stretches }];
  const loops = chains
    .map((each) => ({ ...each, area: signedArea(closedChain(each.stretches.map(({ curve }) => curve))) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const [largest, ...others] = loops;
  if (!largest) return [];
  // A wire that touches itself can bound a second region.
  const isRegion = ({ wire, area }: typeof largest): boolean => wire === largest.wire && area * largest.area > 0;
  return [largest, ...others.filter((loop) => !isRegion(loop)), ...others.filter(isRegion)].map((loop) => ({
    stretches: loop.stretches,
    hole: loop !== largest && !isRegion(loop),
  }));
}

function stretchOf({ edge, reversed, trim }: BrepCoedge, surface: BrepSurface): Stretch | undefined {
  const range = trim?.range ?? edge.range;
  if (!(range[0] < range[1])) return undefined;
  let curve: NurbsCurve;
  if (surface.type === 'plane' && edge.curve) {
    const { spline } = curveToSpline(edge.curve, edge.range);
    const points = unpackPoints(spline.points).flatMap((point) => worldToPlane(surface.frame, point));
    curve = mapCurve({ ...spline, points }, (point) => point);
  } else if (trim) {
    curve = curveToSpline(trim.curve, trim.range).spline;
    if (surface.type === 'sphere' && trim.curve.type === 'spline')
      curve = trimOnSphere(curve, edge, surface.frame, surface.radius);
  } else {
    throw new ModelError('An edge could not be placed on its face.', [edge.start.point]);
  }
  const { start, end } = edge;
  return reversed
    ? { curve: reverseCurve(curve), edge, reversed, start: end, end: start }
    : { curve, edge, reversed, start, end };
}

/** A wire lists its edges in any order. At a seam or a pole one vertex has several places, so the nearest goes on. */
function chain(stretches: Stretch[]): Stretch[][] {
  const left = new Set(stretches);
  const startingAt = new Map<BrepVertex, Stretch[]>();
  for (const stretch of stretches) startingAt.set(stretch.start, [...(startingAt.get(stretch.start) ?? []), stretch]);
  const chains: Stretch[][] = [];
  for (const first of left) {
    const run: Stretch[] = [];
    for (let next: Stretch | undefined = first; next;) {
      left.delete(next);
      run.push(next);
      const end = curveEnd(next.curve);
      const gap = ({ curve }: Stretch): number => distance(curveStart(curve), end);
      const attached: Stretch[] = (startingAt.get(next.end) ?? []).filter((stretch) => left.has(stretch));
      const closed: boolean = next.end === first.start;
      next = (attached.length > 0 || closed ? attached : [...left]).sort((a, b) => gap(a) - gap(b)).at(0);
      if (closed && next && gap(next) > 2 * gap(first) + 1e-9) next = undefined;
    }
    chains.push(run);
  }
  return chains;
}
