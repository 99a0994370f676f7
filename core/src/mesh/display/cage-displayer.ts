import { sameData } from '../../math/same-data';
import { highestLevel } from '../../subdivision/face-limit';
import { analyseCage, usesTriangles, type CageTopology } from '../../subdivision/topology/analyse';
import { sectorWeightsOf } from '../../subdivision/topology/sector-weights';
import { createTopology } from '../../subdivision/topology/topology';
import type { Cage } from '../../subdivision/types';
import { LimitDisplay } from './cage/limit-display';
import { RefinedDisplay } from './cage/refined-display';
import { movedVertices } from './moved-vertices';
import { PolygonDisplayer } from './polygon-displayer';
import type { Displayer, DisplayRequest, DisplayUpdate } from './types';

export interface DisplayedCage extends Cage {
  level: number;
  display: 'cage' | 'refined' | 'limit';
}

/** With the positions, these decide the surface. */
const STRUCTURE = ['faceSizes', 'corners', 'scheme', 'creaseMethod', 'smoothTriangles', 'midpointWeights'] as const;
const TAGS = ['boundary', 'creases', 'sharpVertices', 'holes'] as const;

const agreeIn = (fields: readonly (keyof Cage)[], a: Cage, b: Cage): boolean =>
  a.points.length === b.points.length && fields.every((field) => sameData(a[field], b[field]));

type Numbers = Int32Array | Uint8Array | Float64Array | number[];

const sameEntries = (a: Numbers, b: Numbers): boolean => a.length === b.length && a.every((entry, i) => entry === b[i]);

const sameFaces = (a: CageTopology, b: CageTopology): boolean =>
  sameEntries(a.sourceCorners, b.sourceCorners) && sameEntries(a.holes, b.holes);

/** Shows a cage as its own polygons, its refined polygons or its limit surface. */
export class CageDisplayer implements Displayer<DisplayedCage> {
  private previous: { cage: DisplayedCage; analysis: CageTopology } | undefined;
  /** A level of 0 is the cage itself, and Infinity the limit. */
  private shown: { level: number; display: PolygonDisplayer | RefinedDisplay | LimitDisplay } | undefined;
  private readonly keys = new Set<number>();
  /** Points have moved since the faces were triangulated. */
  private hasMoved = false;
  /** Most points have moved at once, so the chunks' origin and scale may no longer suit 32 bits. */
  private hasLeft = false;

  update(cage: DisplayedCage, request: DisplayRequest): DisplayUpdate {
    const before = this.previous;
    const analysis = this.analyse(cage, request);
    const kept = before?.analysis === analysis;
    const level = this.levelFor(cage, analysis, request, kept);
    const moved =
      before?.cage.points.length === cage.points.length ? movedVertices(before.cage.points, cage.points) : [];
    this.hasLeft ||= 3 * moved.length > cage.points.length / 2;
    const isAdrift = this.hasLeft && !request.dragging;
    const recreased = kept || level !== Infinity ? undefined : this.recrease(cage, analysis);
    const replaced = this.shown?.level !== level || (level > 0 && (isAdrift || !(kept || recreased)));
    if (replaced) this.hasLeft = false;
    const display = this.shown && !replaced ? this.shown.display : createDisplay(cage, analysis, level);
    this.shown = { level, display };
    this.previous = { cage, analysis };

    let update: Omit<DisplayUpdate, 'warnings'>;
    if (display instanceof PolygonDisplayer) {
      update = display.update(cage);
    } else {
      display.follow(cage.points, replaced ? [] : moved.concat(recreased ?? []), request);
      update = { ...display.chunks.flush(), removed: [] };
    }
    const sent = new Set(update.chunks.map(({ key }) => key));
    const removed = replaced ? [...this.keys].filter((key) => !sent.has(key)) : update.removed;
    for (const key of removed) this.keys.delete(key);
    for (const key of sent) this.keys.add(key);

    const warnings = [...analysis.warnings];
    if (cage.display === 'refined' && level < cage.level) {
      warnings.push(`Showing level ${level}: level ${cage.level} has too many faces for the viewport.`);
    }
    return { ...update, removed, warnings };
  }

  /** The same analysis for as long as only points move. */
  private analyse(cage: DisplayedCage, { dragging }: DisplayRequest): CageTopology {
    if (!this.previous) return analyseCage(cage);
    const { cage: before, analysis } = this.previous;
    if (!agreeIn(STRUCTURE, before, cage) || !agreeIn(TAGS, before, cage)) return analyseCage(cage);
    // Under Rhino's rule the weights at a corner follow its angle.
    if (before.points !== cage.points && cage.creaseMethod === 'rhino') {
      const sectorWeights = sectorWeightsOf(cage, analysis.topology);
      if (!sameEntries(sectorWeights ?? [], analysis.topology.sectorWeights ?? []))
        return { ...analysis, topology: createTopology({ ...analysis.topology, sectorWeights }) };
    }
    // How a face is best triangulated depends on its shape, which is looked at again once a drag has ended.
    this.hasMoved ||= before.points !== cage.points;
    if (dragging || !this.hasMoved || !usesTriangles(cage) || !analysis.diagonals.includes(1)) return analysis;
    this.hasMoved = false;
    const again = analyseCage(cage);
    return sameFaces(analysis, again) ? analysis : again;
  }

  /** If only sharpness has changed, hands that to the limit surface on show and returns the vertices concerned. */
  private recrease(cage: Cage, analysis: CageTopology): number[] | undefined {
    const { previous, shown } = this;
    if (!previous || !(shown?.display instanceof LimitDisplay)) return undefined;
    const onlySharpness = agreeIn(STRUCTURE, previous.cage, cage) && sameFaces(previous.analysis, analysis);
    return onlySharpness ? shown.display.recrease(analysis) : undefined;
  }

  private levelFor(cage: DisplayedCage, { topology }: CageTopology, request: DisplayRequest, kept: boolean): number {
    // Curvature is that of the true surface.
    if (cage.display === 'limit' || request.curvature) return Infinity;
    if (cage.display === 'cage') return 0;
    if (request.dragging && kept && this.shown && this.shown.level <= cage.level) {
      if (this.previous?.cage.level === cage.level && this.previous.cage.display === 'refined') return this.shown.level;
    }
    const trianglesPerFace = cage.scheme === 'doo-sabin' ? 8 : usesTriangles(cage) ? 1 : 2;
    return highestLevel(topology, cage.scheme, request.triangleBudget / trianglesPerFace, cage.level);
  }
}

function createDisplay(
  cage: Cage,
  analysis: CageTopology,
  level: number,
): PolygonDisplayer | RefinedDisplay | LimitDisplay {
  if (level === 0) return new PolygonDisplayer();
  return level === Infinity ? new LimitDisplay(cage, analysis) : new RefinedDisplay(cage, analysis, level);
}
