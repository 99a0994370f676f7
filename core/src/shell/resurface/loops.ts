import { ModelError } from '../../errors/model-error';
import { DisjointSets } from '../../math/disjoint-sets';
import { groupBy } from '../../math/group-by';
import { distance } from '../../math/vec3';
import type { Interval } from '../../spline/basis';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { Vec2 } from '../region/arc';
import { parameterLine } from '../region/curve-arcs';
import type { OldCoedge } from './coedge';
import { NO_MEETING } from './corners';
import type { Piece } from './pieces';
import type { Hop, Seams } from './seams';
import { offsetPoint, type Support } from './support';
import type { Track } from './track';
import { bentTo, trackTrim } from './trim-curves';
import type { Tolerances } from './types';

/** A curve of a new loop, which runs with the face on its left as seen from the front. */
export interface NewTrim {
  curve: NurbsCurve;
  /** The seam, pole or open edge that it stands for. */
  old?: OldCoedge;
}

interface Entry {
  s: number;
  piece: Piece;
}

interface Run {
  track: Track;
  range: Interval;
}

/** Closes the pieces of the regions' boundaries into a loop on each support, along the seams between them. */
export class LoopBuilder {
  /** Seams whose two ends have passed each other, so that the faces beside them have vanished. */
  readonly reversedSeams: OldCoedge[] = [];
  private readonly entries = new Map<Track, Entry[]>();
  private readonly crossed = new Set<Track>();
  private readonly onwards = new Map<Piece, { runs: Run[]; piece: Piece }>();
  private readonly stranded: Hop[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly seams: Seams,
    private readonly tolerances: Tolerances,
  ) {
    for (const { exit, next } of pieces) {
      const twin = exit?.track.twin;
      if (!twin || !next) continue;
      this.entries.set(twin, [...(this.entries.get(twin) ?? []), { s: 1 - exit.s, piece: next }]);
      this.crossed.add(twin).add(exit.track);
    }
    for (const entries of this.entries.values()) entries.sort((a, b) => a.s - b.s);
    for (const piece of pieces) if (piece.exit) this.followSeams(piece, piece.exit);
    for (const { track } of this.stranded) if (this.entries.get(track)?.length) this.reversedSeams.push(track.coedge);
  }

  /** The loops of each of the supports that keeps a face. */
  loops(supports: readonly Support[]): Map<Support, NewTrim[][]> {
    const places = this.stranded.map(({ track, s }) => offsetPoint(track.footAt(s)));
    if (places.length > 0) throw new ModelError(NO_MEETING, places);
    const piecesOn = groupBy(this.pieces, ({ support }) => support);
    const result = new Map<Support, NewTrim[][]>();
    const reached = new Set([...piecesOn.keys(), ...this.unbounded(supports, piecesOn)]);
    for (const support of reached) {
      const loops = [...this.loopsThrough(piecesOn.get(support) ?? []), ...this.wholeLoops(support)]
        .filter((loop) => loop.some(({ old }) => old?.kind !== 'pole'))
        .map((loop) => weld(loop, support));
      for (const { old } of loops.flat()) if (old?.twin) reached.add(old.twin.support);
      if (loops.length > 0) result.set(support, loops);
    }
    return result;
  }

  /** Supports of the regions that no sharp or open edge bounds. */
  private unbounded(supports: readonly Support[], bounded: ReadonlyMap<Support, unknown>): Support[] {
    const indices = new Map(supports.map((support, index) => [support, index]));
    const regions = new DisjointSets(supports.length);
    supports.forEach((support, index) => {
      for (const { twin } of this.seams.on(support))
        if (twin) regions.unite(index, indices.get(twin.coedge.support) ?? index);
    });
    const taken = new Set(supports.flatMap((support, index) => (bounded.has(support) ? regions.find(index) : [])));
    return supports.filter((_, index) => !taken.has(regions.find(index)));
  }

  private followSeams(piece: Piece, exit: Hop): void {
    const runs: Run[] = [];
    for (let track: Track | undefined = exit.track; track; track = track.next) {
      const [from, entries] = [runs.length > 0 ? track.span[0] : exit.s, this.entries.get(track) ?? []];
      const slack = (3 * this.tolerances.resolution) / track.coedge.length;
      const index = entries.findIndex((entry) => entry.s >= from - slack || runs.length > 0);
      runs.push({ track, range: [from, index < 0 ? track.span[1] : entries[index].s] });
      if (index >= 0) return void this.onwards.set(piece, { runs, piece: entries.splice(index, 1)[0].piece });
      if (runs.length > 1 && track === exit.track) break;
    }
    this.stranded.push(exit);
  }

  private loopsThrough(pieces: readonly Piece[]): NewTrim[][] {
    const waiting = new Set(pieces);
    const loops: NewTrim[][] = [];
    for (const first of waiting) {
      const loop: NewTrim[] = [];
      for (let piece: Piece | undefined = first; piece && waiting.delete(piece);) {
        if (piece.curve) loop.push({ curve: piece.curve, old: piece.open });
        const along = this.onwards.get(piece);
        for (const run of along?.runs ?? []) loop.push(...this.trimOf(run));
        piece = along?.piece ?? piece.next;
      }
      loops.push(loop);
    }
    return loops;
  }

  /** The old loops that are all seams and that nothing crosses. */
  private wholeLoops(support: Support): NewTrim[][] {
    const waiting = new Set(this.seams.on(support).filter((track) => !this.crossed.has(track)));
    const loops: NewTrim[][] = [];
    for (const first of waiting) {
      const loop: Track[] = [];
      let track: Track | undefined = first;
      for (; track && waiting.delete(track); track = track.next) loop.push(track);
      if (track === first) loops.push(loop.flatMap((each) => this.trimOf({ track: each, range: each.span })));
    }
    return loops;
  }

  private trimOf({ track, range }: Run): NewTrim[] {
    const { resolution, tolerance } = this.tolerances;
    const [from, to] = range;
    const isShort = (): boolean =>
      to - from < 0.5 && distance(offsetPoint(track.footAt(from)), offsetPoint(track.footAt(to))) <= 2 * resolution;
    if (to <= from || (to - from < 1 && track.twin && isShort())) return [];
    return [{ curve: trackTrim(track, range, tolerance), old: track.coedge }];
  }
}

const uvOf = ([u, v]: number[]): Vec2 => [u, v];

/** Makes each curve end where the next starts. Seams stay put, and a gap along a pole gets a line. */
function weld(loop: NewTrim[], { limits, domain }: Support): NewTrim[] {
  const fraction = (a: number, b: number, axis: number): number => Math.abs(a - b) / (domain[axis + 2] - domain[axis]);
  const poleAt = (uv: Vec2): number => limits.findIndex((limit, k) => fraction(uv[k % 2], limit, k % 2) < 1e-5);
  const bridged = loop.flatMap((trim, i): NewTrim[] => {
    const [end, start] = [uvOf(curveEnd(trim.curve)), uvOf(curveStart(loop[(i + 1) % loop.length].curve))];
    const [pole, along] = [poleAt(end), 1 - (poleAt(end) % 2)];
    if (pole < 0 || pole !== poleAt(start) || fraction(end[along], start[along], along) < 1e-5) return [trim];
    const [from, to] = [end, start].map((uv) => uvOf(uv.with(pole % 2, limits[pole])));
    return [trim, { curve: parameterLine(from, to) }];
  });
  const firmness = ({ old, curve }: NewTrim): number => {
    if (old) return old.kind === 'open' ? 0 : 3;
    return curve.points.length === 6 ? 2 : 1;
  };
  const joints = bridged.map((trim, i) => {
    const next = bridged[(i + 1) % bridged.length];
    return uvOf(firmness(trim) > firmness(next) ? curveEnd(trim.curve) : curveStart(next.curve));
  });
  return bridged.map((trim, i) => ({ ...trim, curve: bentTo(trim.curve, joints.at(i - 1) ?? joints[i], joints[i]) }));
}
