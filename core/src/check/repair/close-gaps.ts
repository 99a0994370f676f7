import { distance, length, type Vec3 } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { storedShell, storeTopology } from '../../shell/join/store-topology';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import { placeOnTrim } from '../../shell/outline/face-outline';
import { distinctParameters } from '../../shell/outline/plane-curve-queries';
import type { TrimCurve } from '../../shell/outline/trim-curve';
import type { Vec2 } from '../../shell/region/arc';
import type { Shell } from '../../shell/types';
import { approximateCurve } from '../../spline/curve/fit';
import type { NurbsCurve } from '../../spline/types';
import { footOn, rangeOf } from '../shell/edge-queries';
import { MAX_TRAVEL, meetingOf, sampleOnUse } from '../shell/gaps';
import { exactFace } from '../shell/mesh-shell';

/** How closely new trims follow the intersection, and how far apart corners may stay, as fractions of the tolerance. */
const FIT = 0.1;
const SAME_CORNER = 0.25;

/**
 * Refits the trims of the edges to where their surfaces really meet. The surfaces stay as they are, and each trim
 * keeps its parameter, so the topology holds.
 */
export function closeGaps(joined: JoinedFaces, chosen: JoinedEdge[], tolerance: number): Shell {
  const travel = MAX_TRAVEL * chosen.reduce((most, { gap }) => Math.max(most, gap), tolerance);
  const shifts = cornerShifts(joined, chosen, tolerance, travel);
  const moved = new Set([...chosen, ...joined.edges.filter(({ uses }) => uses.some((use) => shifts.has(use)))]);
  const usesOn = new Map<TrimCurve, [JoinedEdge, JoinedUse][]>();
  for (const edge of moved)
    for (const use of edge.uses) usesOn.set(use.trim, [...(usesOn.get(use.trim) ?? []), [edge, use]]);

  function placeOn({ uses }: JoinedEdge, use: JoinedUse, t: number): Vec2 {
    const [start, end] = shifts.get(use) ?? NO_SHIFTS;
    const fraction = (t - use.from) / (use.to - use.from);
    const [u, v] = placeOnTrim(use.trim, t).map((value, k) => value + (1 - fraction) * start[k] + fraction * end[k]);
    const own = exactFace(joined.outlines[use.face], tolerance).evaluate(u, v);
    const other = uses.find((each) => each !== use);
    const foot = other && footOn(other, own.point, 2 * travel);
    if (!other || !foot) return [own.u, own.v];
    const [met] = meetingOf([own, sampleOnUse(joined, other, foot.t, tolerance)], travel);
    return [met.u, met.v];
  }

  function refit(trim: TrimCurve, uses: [JoinedEdge, JoinedUse][]): NurbsCurve {
    const placeAt = (t: number): Vec3 => {
      const found = uses.find(([, use]) => (t - use.from) * (t - use.to) <= 0);
      return [...(found ? placeOn(...found, t) : placeOnTrim(trim, t)), 0];
    };
    const corners = distinctParameters(
      [...trim.corners, ...uses.flatMap(([, use]) => rangeOf(use))],
      trim.start,
      trim.end,
    );
    const speeds = trim.parameters
      .map((t) => sampleOnUse(joined, uses[0][1], t, tolerance))
      .map(({ du, dv }) => length(du) + length(dv));
    const breaks = [trim.start, ...corners.slice(1, -1).flatMap((t) => [t, t, t]), trim.end];
    return approximateCurve(placeAt, breaks, (FIT * tolerance) / Math.max(...speeds)).curve;
  }

  const { faces, topology } = storedShell(joined);
  const refitted = faces.map((face, index) => {
    const { loops, trims } = joined.outlines[index];
    if (!trims.some((trim) => usesOn.has(trim))) return face;
    const curveAt = (curve: NurbsCurve, trim: TrimCurve): NurbsCurve => {
      const uses = usesOn.get(trim);
      return uses ? refit(trim, uses) : curve;
    };
    return {
      ...face,
      loops: faceLoops(face).map(({ hole, curves }, i) => ({
        hole,
        curves: curves.map((curve, k) => curveAt(curve, loops[i][k])),
      })),
    };
  });
  return storeTopology({ faces: refitted, topology });
}

const NO_SHIFTS: Vec2[] = [
  [0, 0],
  [0, 0],
];

/** How far in (u, v) the start and the end of each use must move, for the faces at the edges' vertices to meet. */
function cornerShifts(
  joined: JoinedFaces,
  chosen: JoinedEdge[],
  tolerance: number,
  travel: number,
): Map<JoinedUse, Vec2[]> {
  const shifts = new Map<JoinedUse, Vec2[]>();
  for (const vertex of new Set(chosen.flatMap(({ start, end }) => [start, end]))) {
    const corners = joined.edges.flatMap(({ uses, start, end }) =>
      [start, end].flatMap((own, side) => (own === vertex ? uses.map((use) => ({ use, side })) : [])),
    );
    const samples = corners.map(({ use, side }) => sampleOnUse(joined, use, side === 0 ? use.from : use.to, tolerance));
    if (samples.every(({ point }) => distance(point, samples[0].point) <= SAME_CORNER * tolerance)) continue;
    meetingOf(samples, travel).forEach(({ u, v }, i) => {
      const { use, side } = corners[i];
      shifts.set(use, (shifts.get(use) ?? NO_SHIFTS).with(side, [u - samples[i].u, v - samples[i].v]));
    });
  }
  return shifts;
}
