import { asShell, isShell } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import type { FaceEdit } from '../../solid/direct/change-faces';
import type { Attempt } from '../../solid/direct/edit';
import { FaceGraph } from '../../solid/direct/face-graph';
import { startsFromSolid } from '../check-parts';
import { passInputOn } from '../preview/solid-previews';
import { resolveFace } from '../references/faces';
import { solidParts } from '../solids/part-keys';
import type { Built, StepContext } from '../step';

/** What the descriptions of all these steps share. */
export const ON_FACES = {
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'faces',
  slow: true,
  givesSolids: startsFromSolid,
  preview: passInputOn,
} as const;

/** The first of the ways to make an edit whose result is valid. `failure` completes "The face cannot be". */
export async function editFaces(
  { inputs: [input], references, tolerance, progress }: Omit<StepContext, 'options'>,
  failure: string,
  attemptsFor: (edit: FaceEdit) => Attempt[],
): Promise<Built> {
  const { geometry, name } = input;
  if (!isShell(geometry))
    throw new ModelError(`“${name}” is a cage. Use the SubD tools on it, or Cage to NURBS first.`);
  if (references.length === 0) throw new ModelError(`Pick the faces of “${name}” to work on.`);
  const picked = new Set(references.flatMap((reference) => resolveFace(input, reference)));
  const graph = new FaceGraph(asShell(geometry));
  const refusal = ({ message, places }: ModelError): ModelError =>
    new ModelError(
      `${picked.size > 1 ? 'These faces' : 'The face'} cannot be ${failure}. ${message}`,
      places.length > 0 ? places : graph.placesOn(picked),
    );

  // The first failure is that of the most faithful way, so it names the cause best.
  async function firstOf([attempt, ...rest]: Attempt[], failed?: ModelError): Promise<Built> {
    const otherwise = (error?: ModelError): Promise<Built> => {
      const cause = failed ?? error;
      if (rest.length > 0) return firstOf(rest, cause);
      throw refusal(cause ?? new ModelError('Its neighbours would not meet it.'));
    };
    let edited;
    try {
      edited = await attempt();
    } catch (error) {
      if (error instanceof ModelError) return otherwise(error);
      throw error;
    }
    if (!edited) return otherwise();
    return { parts: solidParts(edited.shells), deviation: edited.deviation, warnings: edited.warnings, otherwise };
  }

  let attempts: Attempt[];
  try {
    attempts = attemptsFor({ graph, picked, tolerance, progress });
  } catch (error) {
    throw error instanceof ModelError ? refusal(error) : error;
  }
  return firstOf(attempts);
}

/** For an amount of nothing, as at the start of a drag. */
export const unchanged = ({ graph }: FaceEdit): Attempt[] => [() => ({ shells: [graph.shell], deviation: 0 })];

export const rounded = (value: number): number => Number(value.toPrecision(6));
