import type { Id, SceneObject } from '@batten/core/document/types';
import { MILLIMETRES_PER_UNIT } from '@batten/core/document/units';
import { memoize } from '@batten/core/math/memoize';
import type { Crossing } from '@batten/core/mesh/wall-thickness';
import type { WallThickness } from '@batten/core/service/inspect/wall-thickness';
import type { Editor } from '../../editor/editor';
import { createState, type State } from '../../editor/workspace';
import type { Answer } from './live-query';

/** In millimetres: three passes of a common nozzle. */
const USUAL_MINIMUM = 1.2;
/** The ramp ends at this many times the minimum. */
export const RAMP_FACTOR = 4;

export interface ThicknessState {
  /** None switches the map off. */
  ids: State<Id[]>;
  /** In millimetres, so that it outlasts a change of units. */
  minimum: State<number>;
  /** For the objects as they were measured. One that has changed since is being measured again. */
  answers: State<ReadonlyMap<SceneObject, Answer<WallThickness>>>;
}

export const thicknessOf = memoize<Editor, ThicknessState>(() => ({
  ids: createState<Id[]>([]),
  minimum: createState(USUAL_MINIMUM),
  answers: createState<ReadonlyMap<SceneObject, Answer<WallThickness>>>(new Map()),
}));

export const millimetresPerUnit = ({ store }: Editor): number => MILLIMETRES_PER_UNIT[store.committed().units];

export const minimumInUnits = (editor: Editor): number => thicknessOf(editor).minimum() / millimetresPerUnit(editor);

/** A wall that was made exactly as thick as the minimum must not flicker between thin and thick. */
export const thinBelow = (minimum: number, { accuracy }: WallThickness): number =>
  minimum - Math.min(accuracy, minimum / 20);

/** Of all the objects that are mapped. */
export function thinnestWall(editor: Editor): (Crossing & { isThin: boolean }) | undefined {
  const minimum = minimumInUnits(editor);
  return [...thicknessOf(editor).answers().values()]
    .flatMap(({ value }) =>
      value?.thinnest ? { ...value.thinnest, isThin: value.thinnest.thickness < thinBelow(minimum, value) } : [],
    )
    .sort((a, b) => a.thickness - b.thickness)
    .at(0);
}
