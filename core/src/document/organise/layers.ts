import { ModelError } from '../../errors/model-error';
import { DEFAULT_LAYER, takeId } from '../create';
import type { Id, ModelDocument } from '../types';
import { setFlag, type Flag } from './flags';
import { freeName } from './names';

export function addLayer(draft: ModelDocument, name = 'Layer'): Id {
  const id = takeId(draft);
  draft.layers[id] = { name: freeName(draft.layers, name) };
  return id;
}

/** With no colour, its objects are drawn in the theme's. */
export function colorLayer(draft: ModelDocument, id: Id, color: string | undefined): void {
  if (color) draft.layers[id].color = color;
  else delete draft.layers[id].color;
}

/** Its objects move to the default layer. */
export function removeLayer(draft: ModelDocument, id: Id): void {
  if (id === DEFAULT_LAYER) throw new ModelError('The first layer cannot be deleted.');
  for (const object of Object.values(draft.objects)) if (object.layer === id) object.layer = DEFAULT_LAYER;
  if (draft.currentLayer === id) setCurrentLayer(draft, DEFAULT_LAYER);
  delete draft.layers[id];
}

/** The layer is shown and unlocked, or what is drawn next would vanish. */
export function setCurrentLayer(draft: ModelDocument, id: Id): void {
  draft.currentLayer = id;
  setFlag(draft.layers[id], 'hidden', false);
  setFlag(draft.layers[id], 'locked', false);
}

/** When the current layer is hidden or locked, another that is neither takes its place. */
export function flagLayer(draft: ModelDocument, id: Id, flag: Flag, on: boolean): void {
  if (on && id === draft.currentLayer) {
    const usable = Object.entries(draft.layers).find(
      ([other, layer]) => other !== id && !layer.hidden && !layer.locked,
    );
    if (!usable)
      throw new ModelError('New objects need one layer that is shown and unlocked. Add or show another first.');
    draft.currentLayer = usable[0];
  }
  setFlag(draft.layers[id], flag, on);
}

export function moveToLayer(draft: ModelDocument, ids: Iterable<Id>, layer: Id): void {
  const moved = new Set(ids);
  for (const id of moved) {
    const object = draft.objects[id];
    object.layer = layer;
    // What it has used up would otherwise come back on another layer.
    for (const input of object.construction?.inputs ?? []) if (draft.objects[input].consumed) moved.add(input);
  }
}
