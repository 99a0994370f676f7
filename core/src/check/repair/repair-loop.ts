import { ModelError } from '../../errors/model-error';
import {
  FAULT_KINDS,
  type CheckOptions,
  type CheckResult,
  type Fault,
  type FaultKind,
  type RepairKind,
} from '../types';

export interface RepairOptions extends Pick<CheckOptions, 'tolerance' | 'progress'> {
  /** One fault from a check of this very geometry. Without it, all that can be repaired. */
  fault?: Fault;
}

/** How one kind of geometry is checked and changed. The faults given to `apply` all have the same repair. */
export interface Repairer<G> {
  check: (geometry: G, options: CheckOptions) => CheckResult;
  apply: (geometry: G, repair: RepairKind, faults: Fault[]) => G;
}

interface State<G> {
  geometry: G;
  faults: Fault[];
}

/** Earlier repairs often make later ones needless: an opening that joins needs no cap. */
const ORDER: [RepairKind, FaultKind][] = [
  ['removeFace', 'noArea'],
  ['mendTrims', 'crossingTrims'],
  ['join', 'openEdges'],
  ['flip', 'flippedFaces'],
  ['closeGap', 'gap'],
  ['cap', 'openEdges'],
  ['flip', 'insideOut'],
];
const MAX_AT_ONCE = 1000;
const MAX_ATTEMPTS = 24;

/** Tries repairs, and keeps those that another check bears out. Gives nothing if none does. */
export function repairWith<G>(repairer: Repairer<G>, geometry: G, options: RepairOptions): G | undefined {
  const { tolerance, fault, progress } = options;
  const checked = (next: G): State<G> => ({
    geometry: next,
    faults: repairer.check(next, { tolerance, maxPerKind: MAX_AT_ONCE }).faults,
  });

  function attempt(before: State<G>, faults: Fault[]): State<G> | undefined {
    const [{ kind, repair }] = faults;
    let after: State<G>;
    try {
      after = checked(repair ? repairer.apply(before.geometry, repair, faults) : before.geometry);
    } catch (error) {
      if (error instanceof ModelError) return undefined;
      throw error;
    }
    // Closing an object may show that it is inside out, and joining may leave a gap.
    for (const [next, side] of ORDER.filter(([each]) => each === 'flip' || each === 'closeGap')) {
      if (kind === side || kind === 'insideOut' || kind === 'gap') continue;
      const fresh = ofKind(after, side).filter((each) => each.repair === next);
      if (ofKind(after, side).length > ofKind(before, side).length && fresh.length > 0)
        after = attempt(after, fresh) ?? after;
    }
    const isHarmless = (other: FaultKind): boolean =>
      other === kind ||
      (other === 'gap' && repair === 'join') ||
      ofKind(after, other).length <= ofKind(before, other).length;
    return extent(after, kind) < extent(before, kind) && FAULT_KINDS.every(isHarmless) ? after : undefined;
  }

  let state = checked(geometry);
  if (fault) return attempt(state, [fault])?.geometry;
  ORDER.forEach(([repair, kind], stage) => {
    const failed = new Set<string>();
    let together = true;
    for (let round = 0; round < MAX_ATTEMPTS; round++) {
      progress?.((stage + round / MAX_ATTEMPTS) / ORDER.length);
      const faults = ofKind(state, kind).filter((each) => each.repair === repair && !failed.has(String(each.place)));
      if (faults.length === 0) break;
      const next = attempt(state, together ? faults : faults.slice(0, 1));
      if (next) state = next;
      else if (together && faults.length > 1) together = false;
      else failed.add(String(faults[0].place));
    }
  });
  return state.geometry === geometry ? undefined : state.geometry;
}

const ofKind = ({ faults }: State<unknown>, kind: FaultKind): Fault[] => faults.filter((fault) => fault.kind === kind);

/** An opening that is partly joined may become two, so edges count where there are any. */
const extent = (state: State<unknown>, kind: FaultKind): number =>
  ofKind(state, kind).reduce((sum, { edges }) => sum + (edges?.length ?? 1), 0);
