import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import type { BrepCoedge, BrepFace } from '../brep/types';
import { edgesOfFace } from '../brep/walk';
import { surfaceForEdges } from './choose-surface';
import { turnsTo } from './closed-spline';
import { mergeSpurs } from './merge-spurs';
import { AXES, type ParametricSurface } from './parametric-surface';
import { projectLoop } from './project-loop';
import { areaOf, regionsOf, type Region } from './regions';
import { EdgeCuts, endOf, endVertex, shiftTrim, startOf, startVertex, type Trim } from './trim';
import { trimCurveOf } from './trim-curve';
import { enclosesNothing, reverseWire, withoutSeams } from './wires';

export interface Tolerances {
  /** Points this close are one. */
  tolerance: number;
  /** An edge that is farther than this from its face, or from the next edge, does not belong there. */
  maxGap: number;
}

interface TrimmedFace {
  face: BrepFace;
  surface: ParametricSurface;
  regions: Region[];
}

/**
 * Completes faces as an exchange file states them: ordered wires of edges in space, with the face on their left. They
 * get trim curves, seams and poles, and edges are cut where a seam crosses them. A face without area is left out, and
 * a face in several pieces becomes several. Throws if a face's edges do not bound a region of its surface.
 */
export function trimFaces(faces: readonly BrepFace[], tolerances: Tolerances): BrepFace[] {
  const cuts = new EdgeCuts();
  const trimmed = mergeSpurs(faces, tolerances.tolerance).flatMap((face) =>
    naming(face, () => trimFace(face, cuts, tolerances)),
  );
  return trimmed.flatMap(({ face, surface, regions }) =>
    regions.map((region) => {
      const loops = region.map((loop) => cuts.apply(loop));
      return naming(face, () => ({ ...face, ...finishRegion(surface, loops, tolerances.maxGap) }));
    }),
  );
}

function naming<T>({ id, wires }: BrepFace, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new ModelError(
      `Face ${id}: ${error.message}`,
      wires.slice(0, 1).map(([first]) => first.edge.start.point),
    );
  }
}

function trimFace(face: BrepFace, cuts: EdgeCuts, { tolerance }: Tolerances): TrimmedFace[] {
  const wires = withoutSeams(face.wires);
  const edges = edgesOfFace({ ...face, wires });
  const surface = surfaceForEdges(face, edges, tolerance, wires !== face.wires);
  const closedAxes = AXES.filter((axis) => surface.periods[axis] || surface.poles.length > 1);
  // Only on a surface without a border can edges that lie on each other still bound something.
  const isEmpty = (): boolean => closedAxes.length < 2 && enclosesNothing(edges, tolerance);
  const attempt = (flipped: boolean): TrimmedFace | ModelError => {
    try {
      const loops = wires.map((wire) => projectLoop(surface, flipped ? reverseWire(wire) : wire, cuts, tolerance));
      const regions = regionsOf(surface, loops, cuts);
      return { face: { ...face, reversed: face.reversed !== flipped }, surface, regions };
    } catch (error) {
      if (error instanceof ModelError) return error;
      throw error;
    }
  };
  const stated = attempt(false);
  const isThin = stated instanceof ModelError || widthOf(stated) < 10 * tolerance;
  if (isThin && face.wires.length > 0 && isEmpty()) return [];
  if (!(stated instanceof ModelError) && !surface.hasDoubtfulSense) return [stated];
  // A closed spline may have a pole too ragged to be seen, and then its other side would pass.
  const isClosedSpline = surface.domain !== undefined && surface.periods.some(Boolean);
  if (stated instanceof ModelError && isClosedSpline && !surface.hasDoubtfulSense) throw stated;
  // The neighbours confirm the way that the loops run, so it is the face's own sense that is in doubt.
  const flipped = attempt(true);
  if (flipped instanceof ModelError) {
    if (stated instanceof ModelError) throw stated;
    return [stated];
  }
  // Where both sides would do, the face is a blend, which is the smaller one.
  return [stated instanceof ModelError || extentOf(flipped) < 0.99 * extentOf(stated) ? flipped : stated];
}

const extentOf = ({ regions }: TrimmedFace): number => regions.flat().reduce((sum, loop) => sum + areaOf(loop), 0);

/** Roughly: twice the area over the length of the outer loop. */
function widthOf(trimmed: TrimmedFace): number {
  const [outer] = trimmed.regions[0];
  const speeds = outer.map(({ uvs }) => trimmed.surface.speedsAt(uvs[uvs.length >> 1]));
  const [speedU, speedV] = AXES.map((axis) => speeds.reduce((max, at) => Math.max(max, at[axis]), 0));
  let length = 0;
  for (const { uvs } of outer) {
    uvs.forEach(([u, v], i) => (length += i && Math.hypot((u - uvs[i - 1][0]) * speedU, (v - uvs[i - 1][1]) * speedV)));
  }
  return (2 * extentOf(trimmed) * speedU * speedV) / length;
}

/** Gives the trims their curves, and checks that those lie on their edges and meet. */
function finishRegion(surface: ParametricSurface, region: Region, maxGap: number): Pick<BrepFace, 'surface' | 'wires'> {
  const isPlane = surface.toBrep([]).type === 'plane';
  const { loops, wraps } = intoDomain(surface, region);
  const wires = loops.map((loop) =>
    loop.map((trim, i): BrepCoedge => {
      const { edge, reversed } = trim;
      const { trim: curve, gap } = isPlane ? { trim: undefined, gap: trim.gap } : trimCurveOf(surface, trim);
      if (!(gap <= maxGap)) throw new ModelError('One of its edges does not lie on it.');
      const spread = spreadAt(surface, trim, loop[(i + 1) % loop.length]);
      if (!(spread <= maxGap)) throw new ModelError('One of its loops has a gap.');
      edge.tolerance = Math.max(edge.tolerance, gap);
      endVertex(trim).tolerance = Math.max(endVertex(trim).tolerance, spread);
      return { edge, reversed, trim: curve };
    }),
  );
  return { surface: surface.toBrep(wraps), wires };
}

/** How far the surface strays from a vertex, on the way from one trim's end to the next one's start. */
function spreadAt(surface: ParametricSurface, trim: Trim, next: Trim): number {
  const [from, to] = [endOf(trim), startOf(next)];
  const middle: Vec2 = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return Math.max(...[from, middle, to].map((uv) => distance(surface.pointAt(uv), startVertex(next).point)));
}

/** Moves a region by whole periods to the middle of a spline's domain, and says where it still runs past that. */
function intoDomain({ domain, periods }: ParametricSurface, region: Region): { loops: Region; wraps: boolean[] } {
  if (!domain || (!periods[0] && !periods[1])) return { loops: region, wraps: [] };
  const samples = region[0].flatMap(({ uvs }) => uvs);
  const fits = AXES.map((axis) => {
    const low = samples.reduce((min, uv) => Math.min(min, uv[axis]), Infinity);
    const high = samples.reduce((max, uv) => Math.max(max, uv[axis]), -Infinity);
    const [start, end] = domain[axis];
    const shift = turnsTo((low + high) / 2, (start + end) / 2, periods[axis]);
    return { shift, wraps: Math.max(start - low - shift, high + shift - end) > 1e-9 * periods[axis] };
  });
  const loops = region.map((loop) => loop.map((trim) => shiftTrim(trim, [fits[0].shift, fits[1].shift])));
  return { loops, wraps: fits.map(({ wraps }) => wraps) };
}
