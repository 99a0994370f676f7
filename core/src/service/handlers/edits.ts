import { objectChange } from '../../document/object-change';
import type { Change } from '../../document/patches';
import { isShell, type ShellGeometry } from '../../document/shell-geometry';
import { sameData } from '../../math/same-data';
import type { CageEdit, CageTarget } from '../../subdivision/edit/types';
import type { RequestContext } from '../context';
import { CAGE_EDITS } from '../edits/cage-edits';
import { SHELL_EDITS } from '../edits/shell-edits';
import type { EditedObject, HeldObjects } from '../held-objects';

type RequestsFor<Edits> = {
  [Name in keyof Edits]: Edits[Name] extends (subject: never) => unknown
    ? { name: Name; options?: undefined }
    : Edits[Name] extends (subject: never, options: infer Options) => unknown
      ? { name: Name; options: Options }
      : never;
}[keyof Edits];

export type CageEditRequest = RequestsFor<typeof CAGE_EDITS>;
export type EditRequest = CageEditRequest | RequestsFor<typeof SHELL_EDITS>;

export interface EditAnswer {
  /** Whether the patches apply to the answer that `since` names. Otherwise they apply to the held object. */
  followsLast: boolean;
  patches: Change['patches'];
  selection: EditedObject['selection'] | 'same';
}

function runEdit(held: HeldObjects, key: number, { name, options }: EditRequest): EditedObject {
  const { object } = held.at(key);
  if (isShell(object)) {
    const edits = SHELL_EDITS as Record<string, (shell: ShellGeometry, options: never) => unknown>;
    return { object: edits[name](object, options as never) as typeof object };
  }
  const edits = CAGE_EDITS as Record<
    string,
    (target: CageTarget, options: never) => Pick<CageEdit, 'cage'> & Partial<CageEdit>
  >;
  const { cage, selection } = edits[name](held.cageAt(key), options as never);
  return { object: { ...object, ...cage }, selection };
}

export const editHandlers = {
  /** Edits a held object. In a drag, most answers differ from the one before by a few coordinates, and only those are sent. */
  editHeld(
    { key, edit, serial, since }: { key: number; edit: EditRequest; serial: number; since?: number },
    { held }: RequestContext,
  ): EditAnswer {
    const entry = held.at(key);
    const { object, selection } = runEdit(held, key, edit);
    const last = entry.last?.serial === since ? entry.last : undefined;
    entry.last = { object, selection, serial };
    return {
      followsLast: last !== undefined,
      patches: objectChange((last ?? entry).object, object).patches,
      selection: last && sameData(last.selection, selection) ? 'same' : selection,
    };
  },
};
