// One step on many objects, divided into calls as the window's commands divide it.

import { newCall, requestFor } from '../../document/construction/call';
import { finishedObjects } from '../../document/construction/extract';
import type { FinishedCall } from '../../document/construction/results';
import type { OptionValues, StepCall } from '../../document/construction/types';
import type { Id, ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { quote } from '../../errors/quote';
import type { Vec3 } from '../../math/vec3';
import { extrusionGroups } from '../../shell/construct/extrusion-groups';
import type { Progress } from '../../solid/body';
import { planeOfCurves } from '../../spline/curve/shape';
import { finishCall, withResults, type Applied } from '../evaluate';
import { addReferences } from '../references/picks';
import { findStep } from '../registry';
import { curvesOf, optionsFromInputs } from './curve-calls';
import { slotsOfAll, slotsOfChosen, type Slot } from './slots';

export interface Application {
  step: string;
  options: OptionValues;
  /** In order. By default, every finished object of a kind that the step takes. */
  on?: SceneObject[];
  at: readonly Vec3[];
  progress?: Progress;
}

export function slotsFor(document: ModelDocument, { step, on, at }: Application): Slot[] {
  if (on) return slotsOfChosen(findStep(step), on, at);
  const objects = finishedObjects(document).filter(({ kind }) => step !== 'cageToNurbs' || kind === 'cage');
  return slotsOfAll(findStep(step), objects, at);
}

async function callOn(document: ModelDocument, slots: Slot[], application: Application): Promise<StepCall> {
  const { step, options, progress } = application;
  const inputs = slots.map(({ object }) => object.id);
  const call = newCall(step, inputs, options);
  const picks = slots.flatMap(({ points }, input) => points.map((point) => ({ input, point })));
  if (picks.length === 0) return call;
  return newCall(step, inputs, options, await addReferences(requestFor(document, call), picks, progress));
}

async function plan(document: ModelDocument, slots: Slot[], application: Application): Promise<StepCall[]> {
  const { step, options } = application;
  const callsOn = async (groups: number[][]): Promise<StepCall[]> => {
    const calls: StepCall[] = [];
    for (const group of groups)
      calls.push(
        await callOn(
          document,
          group.map((i) => slots[i]),
          application,
        ),
      );
    return calls;
  };
  const takesOne = findStep(step).inputs.max === 1 || step === 'offsetCurve';
  if (takesOne && slots.length > 0) return callsOn(slots.map((_, i) => [i]));
  const whole = requestFor(document, await callOn(document, slots, application));
  if (step !== 'extrude')
    return [{ ...whole.call, options: { ...whole.call.options, ...optionsFromInputs(whole), ...options } }];
  const curves = curvesOf(whole);
  const isFlat = planeOfCurves(curves, document.tolerance) !== undefined;
  return (await callsOn(extrusionGroups(curves, document.tolerance))).map((call) => ({
    ...call,
    options: { ...call.options, ...optionsFromInputs(isFlat ? whole : requestFor(document, call)), ...options },
  }));
}

/** Copies leave their originals, and a surface that only lends an edge stays too. */
function usedUpBy({ objects }: ModelDocument, { tool, inputs }: StepCall): Id[] {
  const {
    consumes,
    inputs: { takes },
  } = findStep(tool);
  if (takes === 'objects' && !consumes) return [];
  const lendsEdge = (id: Id, slot: number): boolean =>
    objects[id].kind !== 'curve' && (takes === 'curves' || (takes === 'curvesAndSurfaces' && slot > 0));
  return inputs.filter((id, slot) => (slot === 0 && consumes !== undefined) || !lendsEdge(id, slot));
}

/** Runs the step and uses up its inputs. Each result takes the name of its first input. */
export async function applyToObjects(
  document: ModelDocument,
  slots: Slot[],
  application: Application,
): Promise<Applied> {
  const calls = await plan(document, slots, application);
  const nameOf = ({ inputs }: StepCall): string | undefined =>
    inputs.length > 0 ? document.objects[inputs[0]].name : undefined;
  const finished: FinishedCall[] = [];
  for (const call of calls) {
    try {
      finished.push(await finishCall(document, call, application.progress));
    } catch (error) {
      if (!(error instanceof ModelError) || calls.length === 1) throw error;
      throw new ModelError(`${quote(nameOf(call) ?? '')}: ${error.message}`, error.places);
    }
  }
  const placed = finished.map((each) => ({
    ...each,
    name: nameOf(each.call),
    consumed: usedUpBy(document, each.call),
  }));
  return {
    ...withResults(document, placed),
    deviation: finished.reduce((most, { outcome }) => Math.max(most, outcome.deviation), 0),
    warnings: finished.flatMap(({ outcome }) => outcome.warnings),
  };
}
