import { requirePositive } from '../errors/require';
import { FAULT_KINDS, type CheckOptions, type CheckResult, type Fault, type FaultKind } from './types';

const DEFAULT_MAX_PER_KIND = 20;

/** The document's tolerance counts up to this fraction of the diagonal, so that it cannot hide a tiny model's faults. */
const LOOSEST_FRACTION = 2e-3;

export const toleranceForSize = (tolerance: number, diagonal: number): number =>
  Math.min(tolerance, LOOSEST_FRACTION * diagonal) || tolerance;

/** A face narrower than this fraction of the tolerance has no area. Sound slivers are wider. */
export const NO_WIDTH = 1e-3;

/** Open edges nearly meet if Join would join them at ten times the tolerance, or at its usual distance. */
export const joinDistance = (tolerance: number, diagonal: number): number =>
  Math.min(Math.max(10 * tolerance, 1e-3 * diagonal), 1e-2 * diagonal);

export const rounded = (value: number): number => Number(value.toPrecision(3));

/** Collects the faults of one check. */
export class Findings {
  readonly tolerance: number;
  private readonly listed = new Map<FaultKind, Fault[]>();
  private omitted = 0;

  constructor(private readonly options: CheckOptions) {
    requirePositive(options.tolerance, 'tolerance');
    this.tolerance = options.tolerance;
    for (const kind of FAULT_KINDS) if (options.kinds?.includes(kind) ?? true) this.listed.set(kind, []);
  }

  wants(...kinds: FaultKind[]): boolean {
    return kinds.some((kind) => this.listed.has(kind));
  }

  /** `describe` is called only for a fault that will be listed. */
  add(kind: FaultKind, describe: () => Omit<Fault, 'kind'>): void {
    const faults = this.listed.get(kind);
    if (!faults) return;
    if (faults.length < (this.options.maxPerKind ?? DEFAULT_MAX_PER_KIND)) faults.push({ kind, ...describe() });
    else this.omitted++;
  }

  progress(fraction: number): void {
    this.options.progress?.(fraction);
  }

  result(): CheckResult {
    const faults = [...this.listed.values()].flat();
    return { valid: faults.length + this.omitted === 0, faults, omitted: this.omitted };
  }
}
