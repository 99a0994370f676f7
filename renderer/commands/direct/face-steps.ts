import type { FinishedCall } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { DIRECT_EDITS } from '@batten/core/steps/direct';
import type { OptionsOf } from '@batten/core/steps/registry';
import { faceItem, groupByObject, type ItemOf } from '../../editor/selection/items';
import { commitCalls, runCalls, stepCall, withPicks } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import type { Tool } from '../framework/tool';
import { previewSolids } from '../solid/preview';

type Name = Exclude<keyof typeof DIRECT_EDITS, 'extrudeOnSolid'>;

/** A step that works on picked faces, with its options. */
export type FaceStep = { [N in Name]: { name: N; options?: Partial<OptionsOf<N>> } }[Name];

/** Runs steps on the picked faces, with one call for each object, for the length of a tool. */
export class FaceSteps<O extends Options> {
  private picked?: Promise<StepCall[]>;
  private last?: { key: string; finished: Promise<FinishedCall[]> };

  constructor(
    private readonly tool: Tool<O>,
    private readonly faces: readonly ItemOf<'face'>[],
  ) {
    tool.queuesInput = true;
  }

  async preview(step: FaceStep): Promise<void> {
    previewSolids(this.tool, await this.run(step));
  }

  /** The faces that are still there stay selected, so that they can be pushed again. */
  async commit(step: FaceStep): Promise<void> {
    const { tool, faces } = this;
    const ids = faces.map(({ id, face }) => trimmedFaces(tool.document.objects[id])[face].id);
    commitCalls(tool, await this.run(step));
    const kept = faces.flatMap(({ id }, i) => {
      const after = id in tool.document.objects ? trimmedFaces(tool.document.objects[id]) : [];
      const index = after.findIndex((face) => face.id === ids[i]);
      return index < 0 ? [] : faceItem(id, index);
    });
    tool.editor.selection.setMode('face');
    tool.editor.selection.set(kept);
  }

  /** The commit takes the last preview's result if that is for the same values. */
  private run(step: FaceStep): Promise<FinishedCall[]> {
    const key = JSON.stringify(step);
    if (this.last?.key !== key) this.last = { key, finished: this.runAfresh(step) };
    return this.last.finished;
  }

  private async runAfresh({ name, options }: FaceStep): Promise<FinishedCall[]> {
    const picked = await (this.picked ??= this.pick(name));
    return runCalls(
      this.tool,
      picked.map(({ inputs, references }) => stepCall(name, inputs, options, references)),
    );
  }

  private async pick(name: Name): Promise<StepCall[]> {
    const calls: StepCall[] = [];
    for (const [id, own] of groupByObject(this.faces)) {
      const picks = own.map(({ face }) => ({ face }));
      calls.push(await withPicks(this.tool, stepCall(name, [id]), picks));
    }
    return calls;
  }
}
