import type { ShellEdges } from '../edges/shell-edges';
import type { FaceTriangulation } from '../face-triangulation';
import { triangleWidth } from '../fill-boundary';
import { isPole, type FaceBoundary, type Segment } from './face-boundary';

/** Edges are sampled to leave this fraction of the tolerance free. */
const SPARE_FRACTION = 0.1;

/**
 * Straightens a boundary by taking points out of it, each with the gusset between its two segments. That undoes a
 * small curl and keeps the face's genus, which cutting at the crossing does not.
 */
export class BoundaryStraightener {
  /** How far each segment may already be from those that it replaced. */
  private readonly drifts = new Map<Segment, number>();

  constructor(
    private readonly triangulation: FaceTriangulation,
    private readonly edges: ShellEdges,
    private readonly boundary: FaceBoundary,
  ) {}

  /** Takes out the end of these segments that matters least, if the tolerance allows. Gives its two segments. */
  dropEnd(involved: Segment[], busy: ReadonlySet<Segment>): Segment[] {
    const { points, segments, gussets } = this.boundary;
    const { outline, targets } = this.triangulation;
    const options = involved
      .flatMap(({ from, to }) => [from, to])
      .flatMap((point) => {
        const touching = segments.filter(({ from, to }) => from === point || to === point);
        const [before, after] = touching[0].to === point ? touching : touching.reverse();
        if (touching.length !== 2 || busy.has(before) || busy.has(after) || before.from === after.to) return [];
        const corners = [before.from, point, after.to];
        if (corners.some((corner) => isPole(points[corner]))) return [];
        const [a, b, c] = corners.map((corner) => this.edges.nodePoints[points[corner].node]);
        const width = triangleWidth(a, b, c);
        const drift = width + Math.max(this.drifts.get(before) ?? 0, this.drifts.get(after) ?? 0);
        const limit = SPARE_FRACTION * targets.tolerance + this.edges.joined.edges[before.source.edge].gap;
        return width > 100 * outline.rounding && drift <= limit ? [{ before, after, corners, drift }] : [];
      });
    if (options.length === 0) return [];
    const { before, after, corners, drift } = options.reduce((best, each) => (each.drift < best.drift ? each : best));
    gussets.push(...corners);
    points[before.to].dropped = true;
    before.to = after.to;
    segments.splice(segments.indexOf(after), 1);
    this.drifts.set(before, drift);
    return [before, after];
  }
}
