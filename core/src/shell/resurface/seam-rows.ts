import { groupBy } from '../../math/group-by';
import type { Isoline } from '../edges';
import type { OldCoedge } from './coedge';
import { isFittedSide } from './read-shell';

/** As a fraction of a piece's range of parameters. */
const SAME_ISOLINE = 1e-7;

interface Piece extends Isoline {
  coedge: OldCoedge;
}

/**
 * The seams that holes or notches have cut into pieces, each as its pieces in order, as seen from one side. They must
 * act as one: a hole that moves along the seam leaves no gap behind, and opens one elsewhere.
 * `isLoose` tells whether the start (0) or the end (1) of a piece lies on a sharp or open edge.
 */
export function interruptedSeams(
  coedges: readonly OldCoedge[],
  isLoose: (coedge: OldCoedge, end: number) => boolean,
): OldCoedge[][] {
  const pieces = coedges.flatMap((coedge): Piece[] => {
    const { kind, isoline, twin, support, owner } = coedge;
    if (kind !== 'seam' || !isoline || !twin || support.plane || owner.isGone) return [];
    return isFittedSide(coedge) || isFittedSide(twin) ? [] : [{ ...isoline, coedge }];
  });
  const rows: OldCoedge[][] = [];
  const taken = new Set<OldCoedge | undefined>();
  for (const own of groupBy(pieces, ({ coedge }) => coedge.support).values()) {
    own.sort((a, b) => a.from * senseOf(a) - b.from * senseOf(b));
    for (const first of own) {
      if (taken.has(first.coedge)) continue;
      const row = [first.coedge];
      for (const { coedge } of own.slice(own.indexOf(first) + 1).filter((other) => areInLine(first, other))) {
        const last = row[row.length - 1];
        const isAcrossGap = isLoose(last, 1) && isLoose(coedge, 0);
        if (taken.has(coedge) || !isAcrossGap || coedge.twin?.support !== last.twin?.support) break;
        row.push(coedge);
      }
      if (row.length === 1) continue;
      for (const coedge of row) taken.add(coedge).add(coedge.twin);
      rows.push(row);
    }
  }
  return rows;
}

const senseOf = ({ from, to }: Isoline): number => Math.sign(to - from);

const areInLine = (a: Isoline, b: Isoline): boolean =>
  a.fixed === b.fixed &&
  senseOf(a) === senseOf(b) &&
  Math.abs(a.value - b.value) <= SAME_ISOLINE * Math.abs(a.to - a.from);

/** The place on the first piece, carried straight on, at which the last one ends. */
export function endOfRow(row: readonly OldCoedge[]): number {
  const [first, last] = [row[0], row[row.length - 1]];
  if (first === last) return 1;
  const axis = first.isoline?.fixed === 'u' ? 1 : 0;
  const [end, beyond, target] = [first.uvAt(1), first.uvAt(2), last.uvAt(1)].map((uv) => uv[axis]);
  return 1 + (target - end) / (beyond - end);
}
