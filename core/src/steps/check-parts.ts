import { checkGeometry } from '../check/check-geometry';
import { FAULT_KINDS, type Fault, type FaultKind } from '../check/types';
import type { StepOutcome, StepPart } from '../document/construction/results';
import { SizeError } from '../errors/model-error';
import type { Step, StepContext, StepInput } from './step';

/** Sheets are open by nature, so open edges count only where a step promises a solid. */
const SHEET_FAULTS = FAULT_KINDS.filter((kind) => kind !== 'openEdges');

/** For `givesSolids`: whether the step was given a solid to work on. */
export const startsFromSolid = ({ inputs: [first], tolerance }: Pick<StepContext, 'inputs' | 'tolerance'>): boolean =>
  checkGeometry(first.geometry, { tolerance, kinds: ['openEdges'], maxPerKind: 1 }).valid;

const lowered = (sentence: string): string => sentence[0].toLowerCase() + sentence.slice(1);

/**
 * Refuses a result that fails the validity check. A kind of fault that an input has too is only warned of: otherwise
 * one flaw in an imported part would bar all work on it.
 */
export function checkParts(step: Step, context: StepContext, parts: readonly StepPart[]): StepOutcome['warnings'] {
  const { tolerance } = context;
  const kinds = step.givesSolids?.(context) ? FAULT_KINDS : SHEET_FAULTS;
  const faults = parts
    .filter(({ unchanged }) => !unchanged)
    .flatMap(({ geometry }) => checkGeometry(geometry, { tolerance, kinds }).faults);
  const found = kinds.filter((kind) => faults.some((fault) => fault.kind === kind));
  if (found.length === 0) return [];

  const sources = faultyInputs(context, found);
  return found.map((kind) => {
    const own = faults.filter((fault) => fault.kind === kind);
    const places = own.map(({ place }) => place);
    const source = sources.get(kind);
    if (source)
      return { message: `“${source.name}” is faulty, and so is the result: ${lowered(own[0].message)}`, places };
    if (step.onlyWarnsOf?.(kind)) return { message: own[0].message, places };
    throw new SizeError(refusal(step, own[0]), places);
  });
}

function faultyInputs({ inputs, tolerance }: StepContext, kinds: FaultKind[]): Map<FaultKind, StepInput> {
  const sources = new Map<FaultKind, StepInput>();
  // A step that promises a solid has no excuse for an open one.
  const excusable = kinds.filter((kind) => kind !== 'openEdges');
  for (const input of excusable.length > 0 ? inputs : []) {
    const { faults } = checkGeometry(input.geometry, { tolerance, kinds: excusable, maxPerKind: 1 });
    for (const { kind } of faults) if (!sources.has(kind)) sources.set(kind, input);
  }
  return sources;
}

const refusal = ({ title }: Step, { message }: Fault): string =>
  `${title} would give a faulty shape: ${lowered(message)}`;
