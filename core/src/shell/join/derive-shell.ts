import { boxDiagonal, boxesMeet, type Box } from '../../math/box';
import { distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { withFaceIds } from '../face-ids';
import { outlineFace, type FaceOutline } from '../outline/face-outline';
import type { TrimCurve } from '../outline/trim-curve';
import type { Coedge, Edge, Face, Shell, ShellTopology } from '../types';
import { joinOutlines, joinShell, pointOnUse } from './join-faces';
import type { JoinedEdge, JoinedFaces, JoinedUse } from './types';

/** A part's boundary runs along its source's if it is this close, as a fraction of the face's size. */
const ON_BOUNDARY = 1e-5;

interface PartTrim {
  face: string;
  trim: TrimCurve;
  box: Box;
}

/** A place on an edge, by its parameter on each use. */
interface Cut {
  parameters: number[];
  point: Vec3;
  vertex?: number;
}

/**
 * Joins faces that lie on the faces of a shell: its faces trimmed, divided or written in other parameters.
 * `parts` has what became of each face. Whatever lies along an old edge stays joined as it was, however wide the gap
 * there. New boundaries are joined by distance.
 */
export function joinDerived(source: Shell, parts: readonly (readonly Face[])[]): JoinedFaces {
  const before = joinShell(source);
  const faces = withFaceIds(parts.flat());
  let next = 0;
  const outlines = parts.map((own, index) =>
    own.map((): FaceOutline => {
      const [face, old] = [faces[next++], before.outlines[index]];
      return face.surface === old.face.surface && face.loops === old.face.loops ? { ...old, face } : outlineFace(face);
    }),
  );
  const topology = new EdgeCarrier(before, outlines).carryAll();
  return joinOutlines(outlines.flat(), { topology, joinTolerance: before.tolerance });
}

class EdgeCarrier {
  private readonly trims: (PartTrim[] | undefined)[] = [];
  private readonly topology: ShellTopology;

  constructor(
    private readonly before: JoinedFaces,
    private readonly parts: FaceOutline[][],
  ) {
    this.topology = { edges: [], vertices: before.vertices.map(() => ({ tolerance: 4 * before.tolerance })) };
  }

  carryAll(): ShellTopology {
    for (const edge of this.before.edges) this.carry(edge);
    return this.topology;
  }

  private carry(edge: JoinedEdge): void {
    const { uses, collapsed, gap } = edge;
    const same = uses.map((use) => this.unchanged(use));
    const candidates = uses.map((use, side) => (same[side] || collapsed ? [] : this.trimsNear(use)));
    const cuts = this.cutsOn(edge, candidates);
    for (let i = 1; i < cuts.length; i++) {
      const found = uses.flatMap((use, side) => {
        const [from, to] = [cuts[i - 1].parameters[side], cuts[i].parameters[side]];
        const whole = same[side];
        return whole ? { ...whole, from, to } : (this.locate({ ...use, from, to }, candidates[side]) ?? []);
      });
      if (found.length === 0) continue;
      const [start, end] = [cuts[i - 1], cuts[i]].map(
        (cut) => (cut.vertex ??= this.topology.vertices.push({ tolerance: 4 * gap }) - 1),
      );
      const kind: Pick<Edge, 'kind'> = collapsed ? { kind: 'collapsed' } : {};
      this.topology.edges.push({ uses: found, start, end, tolerance: 3 * gap, ...kind });
    }
  }

  private toleranceOn({ face }: JoinedUse): number {
    const { box, rounding } = this.before.outlines[face];
    return ON_BOUNDARY * boxDiagonal(box) + rounding;
  }

  /** The use itself, if its face has one part and that has the same curve in the same place. */
  private unchanged(use: JoinedUse): Coedge | undefined {
    const { face, curve, from, to, trim: old } = use;
    const [part, other] = this.parts[face] as (FaceOutline | undefined)[];
    const trim = other ? undefined : part?.trims.at(curve);
    if (!trim || trim.start !== old.start || trim.end !== old.end || trim.faceOnLeft !== old.faceOnLeft)
      return undefined;
    const agrees = (fraction: number): boolean =>
      distance(pointOnUse({ ...use, trim }, fraction), pointOnUse(use, fraction)) <= this.toleranceOn(use);
    return trim === old || [0, 0.37, 1].every(agrees) ? { face: part?.face.id ?? '', curve, from, to } : undefined;
  }

  private trimsNear(use: JoinedUse): PartTrim[] {
    const all = (this.trims[use.face] ??= this.parts[use.face].flatMap(({ face, trims }) =>
      trims.map((trim) => ({ face: face.id ?? '', trim, box: trim.boxBetween(trim.start, trim.end) })),
    ));
    const around = use.trim.boxBetween(...ascending(use));
    const tolerance = this.toleranceOn(use);
    return all.filter(({ box }) => boxesMeet(box, around, tolerance));
  }

  /** The edge's ends, and between them the places where a part's trim curve ends on one of its uses. */
  private cutsOn({ uses, start, end, gap }: JoinedEdge, candidates: PartTrim[][]): Cut[] {
    const first: Cut = { parameters: uses.map(({ from }) => from), point: pointOnUse(uses[0], 0), vertex: start };
    const last: Cut = { parameters: uses.map(({ to }) => to), point: pointOnUse(uses[0], 1), vertex: end };
    const resolution = 2 * gap + Math.max(...uses.map((use) => this.toleranceOn(use)));
    const inner: Cut[] = [];
    uses.forEach((use, side) => {
      const tolerance = this.toleranceOn(use);
      for (const point of candidates[side].flatMap(({ trim }) => [trim.pointAt(trim.start), trim.pointAt(trim.end)])) {
        if ([0, 1].some((fraction) => distance(point, pointOnUse(use, fraction)) <= tolerance)) continue;
        const own = use.trim.footWithin(point, ...ascending(use), tolerance);
        if (!own) continue;
        // The two sides of one cut miss each other by the gap. Each keeps its own place.
        const twin = inner.find((cut) => distance(cut.point, point) <= resolution);
        const parameters = uses.map(
          (each) => each.trim.footWithin(point, ...ascending(each), 2 * resolution)?.t ?? NaN,
        );
        if (twin) twin.parameters[side] = own.t;
        else if (!parameters.includes(NaN)) inner.push({ parameters: parameters.with(side, own.t), point });
      }
    });
    const sense = Math.sign(uses[0].to - uses[0].from);
    return [first, ...inner.sort((a, b) => sense * (a.parameters[0] - b.parameters[0])), last];
  }

  /** The stretch of a part's boundary that runs along a stretch of its source's, with the face on the same side. */
  private locate(use: JoinedUse, candidates: PartTrim[]): Coedge | undefined {
    const tolerance = this.toleranceOn(use);
    const [start, middle, end] = [0, 0.5, 1].map((fraction) => pointOnUse(use, fraction));
    const heading = subtract(pointOnUse(use, 0.51), pointOnUse(use, 0.49));
    const faceOnLeft = use.from < use.to === use.trim.faceOnLeft;
    let best: (Coedge & { distance: number }) | undefined;
    for (const { face, trim } of candidates) {
      const foot = trim.footWithin(middle, trim.start, trim.end, best?.distance ?? tolerance);
      if (!foot) continue;
      const rising = dot(trim.tangentAt(foot.t), heading) > 0;
      // The two uses of a seam, and the two sides of a sliver, differ only in this.
      if ((rising === trim.faceOnLeft) !== faceOnLeft) continue;
      const parameterOf = (point: Vec3, limit: number): number | undefined =>
        distance(point, trim.pointAt(limit)) <= tolerance
          ? limit
          : trim.footWithin(point, ...ascending({ from: foot.t, to: limit }), 2 * tolerance)?.t;
      const from = parameterOf(start, rising ? trim.start : trim.end);
      const to = parameterOf(end, rising ? trim.end : trim.start);
      if (from === undefined || to === undefined || from === to) continue;
      best = { face, curve: trim.index, from, to, distance: foot.distance };
    }
    return best && { face: best.face, curve: best.curve, from: best.from, to: best.to };
  }
}

const ascending = ({ from, to }: { from: number; to: number }): [number, number] =>
  from < to ? [from, to] : [to, from];
