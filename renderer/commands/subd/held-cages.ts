import { joinChanges, objectChange } from '@batten/core/document/object-change';
import type { Change } from '@batten/core/document/patches';
import type { ObjectOf } from '@batten/core/document/types';
import { sameData } from '@batten/core/math/same-data';
import type { CageEditRequest } from '@batten/core/service/handlers/edits';
import type { EditedObject } from '@batten/core/service/held-objects';
import { batch } from 'solid-js';
import type { Caller, HeldObject } from '../../editor/held-object';
import { edgeItem, faceItem, pointItem, type Item } from '../../editor/selection/items';
import type { Options, OptionValues } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';
import type { Target } from './targets';

type CageObject = ObjectOf<'cage'>;
type EditedCage = EditedObject<CageObject>;

/** The cages that a tool works on, kept in the core while it runs and edited there. */
export class HeldCages<O extends Options> {
  readonly keys: number[];
  private readonly held: HeldObject<CageObject>[];
  private latest?: { edit: CageEditRequest; results: EditedCage[] };

  constructor(
    private readonly tool: Tool<O>,
    targets: (Target | CageObject)[],
  ) {
    const symmetry = tool.editor.workspace.symmetry();
    this.held = targets.map((target) => {
      if ('kind' in target) return tool.hold(target, { symmetry });
      const { cage, ...elements } = target;
      return tool.hold(cage, { ...elements, symmetry });
    });
    this.keys = this.held.map(({ key }) => key);
  }

  /** With progress and Cancel, unless the caller is the core itself. */
  async edit(edit: CageEditRequest, caller: Caller = this.tool): Promise<EditedCage[]> {
    if (this.latest && sameData(this.latest.edit, edit)) return this.latest.results;
    const results = await Promise.all(this.held.map((held) => held.edit(edit, caller)));
    this.latest = { edit, results };
    return results;
  }

  /** A preview runs on every move of the mouse, and is not worth restarting the core for. */
  async preview(edit: CageEditRequest): Promise<void> {
    this.tool.preview(this.changeTo(await this.edit(edit, this.tool.editor.core)));
  }

  /** Commits, and selects what the edit made, ready for the next command. */
  async commit(edit: CageEditRequest): Promise<void> {
    const results = await this.edit(edit);
    const { selection } = this.tool.editor;
    const made = results.flatMap(({ object: { id }, selection: elements }): Item[] => [
      ...(elements?.vertices ?? []).map((vertex) => pointItem(id, vertex)),
      ...(elements?.edges ?? []).map((edge) => edgeItem(id, edge)),
      ...(elements?.faces ?? []).map((face) => faceItem(id, face)),
    ]);
    const whole = selection.objects().length > 0;
    batch(() => {
      this.tool.commit(this.changeTo(results));
      if (made.length > 0 || (!whole && results.some((result) => result.selection))) selection.set(made);
    });
  }

  /** Previews as the options change, and commits on Enter. `note` describes a result. */
  async adjust(
    editFor: (options: OptionValues<O>) => CageEditRequest,
    note?: (cages: CageObject[]) => string,
  ): Promise<void> {
    const { tool } = this;
    await adjust(tool, {
      compute: (options) => this.edit(editFor(options), tool.editor.core),
      preview: (results) => {
        if (note) tool.note.set(note(results.map(({ object }) => object)));
        tool.preview(this.changeTo(results));
      },
    });
    await this.commit(editFor(tool.options));
  }

  /** From the cage as committed now, not as held: one that a step made may have been rebuilt since the tool began. */
  private changeTo(results: EditedCage[]): Change {
    return joinChanges(results.map(({ object }) => objectChange(this.tool.document.objects[object.id], object)));
  }
}
