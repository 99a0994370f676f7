import { isFinished, isShown } from '@batten/core/document/object-state';
import type { HydrostaticsSettings, ModelDocument, SceneObject } from '@batten/core/document/types';
import { memoize } from '@batten/core/math/memoize';
import type { HydrostaticsAnswer } from '@batten/core/service/handlers/hydrostatics';
import type { HydrostaticsOptions } from '@batten/core/service/inspect/hydrostatics';
import type { Editor } from '../../editor/editor';
import { createState, type State } from '../../editor/workspace';

export interface HydrostaticsState {
  open: State<boolean>;
  /** The last one, which stays on show until the next. */
  answer: State<HydrostaticsAnswer | undefined>;
}

export const hydrostaticsOf = memoize<Editor, HydrostaticsState>(() => ({
  open: createState(false),
  answer: createState<HydrostaticsAnswer | undefined>(undefined),
}));

/** The settings, while the panel shows. */
export const shownSettings = (editor: Editor): HydrostaticsSettings | undefined =>
  hydrostaticsOf(editor).open() ? editor.store.document().hydrostatics : undefined;

export function hullObjects(document: ModelDocument, ids: HydrostaticsSettings['objects']): SceneObject[] {
  const counts = (object: SceneObject): boolean =>
    ids.length > 0 ? ids.includes(object.id) && isFinished(object) : isShown(document, object);
  return Object.values(document.objects).filter((object) => object.kind !== 'curve' && counts(object));
}

export function optionsOf(document: ModelDocument, settings: HydrostaticsSettings): HydrostaticsOptions {
  return { ...settings, objects: hullObjects(document, settings.objects).map(({ id }) => id) };
}

export const selectedSurfaces = ({ selection }: Editor): HydrostaticsSettings['objects'] =>
  selection.owners().flatMap(({ id, kind }) => (kind === 'curve' ? [] : id));

/** One undo step. A value of `undefined` takes a setting away. */
export function changeSettings({ store }: Editor, changes: Partial<HydrostaticsSettings>): void {
  store.commit('Hydrostatics Settings', (draft) => {
    const settings = draft.hydrostatics;
    if (!settings) return;
    Object.assign(settings, changes);
    for (const key of ['mass', 'gravityHeight'] as const) if (settings[key] === undefined) delete settings[key];
  });
}
