// The last question of a loft or a sweep: its options, and the handles on its sections.

import { requestFor } from '@batten/core/document/construction/call';
import type { FinishedCall } from '@batten/core/document/construction/results';
import { readFlips, readSeams, writeFlips, writeSeams } from '@batten/core/document/construction/seam-text';
import type { OptionValues, StepCall } from '@batten/core/document/construction/types';
import { dot, scale, type Vec3 } from '@batten/core/math/vec3';
import { normalOf } from '@batten/core/spline/construct/sections/outline';
import type { SectionSeam } from '@batten/core/steps/constructions/section-seams';
import { createEffect, createRoot } from 'solid-js';
import { createState } from '../../editor/workspace';
import { runCalls } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import type { Pointer, Step } from '../framework/step';
import { adjust } from '../framework/steps/adjust';
import { pointStep } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { fractionUnder, handleMarks, handleUnder, seamHandles, tipBeyond, type Handle, type Tip } from './seam-handles';

export interface SectionsRequest {
  /** The call for the present options. What the handles set is laid over it. */
  call: () => StepCall;
  preview: (finished: FinishedCall[]) => void;
  /** The tips that the call has placed already. */
  placed?: Tip[];
}

const TIPS: Record<Tip, string> = { startPoint: 'start', endPoint: 'end' };

const tipsOf = ({ options }: StepCall): Tip[] =>
  (['startPoint', 'endPoint'] as const).filter(
    (tip) => !options.closed && ['point', 'dome'].includes(options[TIPS[tip]] as string),
  );

/** What has been set by mouse, and the handles that show it. */
class SectionEdits {
  readonly seams = createState<SectionSeam[]>([]);
  readonly shown = createState<StepCall | undefined>(undefined);
  private values: OptionValues = {};
  private inputs = '';

  constructor(private readonly request: SectionsRequest) {}

  call(): StepCall {
    const call = this.request.call();
    // Seams are stored by the places of their sections, so they do not outlast another order.
    if (this.inputs !== call.inputs.join())
      this.values = Object.fromEntries(Object.entries(this.values).filter(([key]) => key in TIPS));
    this.inputs = call.inputs.join();
    return { ...call, options: { ...call.options, ...this.values } };
  }

  unplacedTip(): Tip | undefined {
    return tipsOf(this.call()).find((tip) => !(tip in this.values) && !this.request.placed?.includes(tip));
  }

  placeTip(tip: Tip, point: Vec3): void {
    this.values = { ...this.values, [tip]: point };
  }

  moveSeam(section: number, pointer: Pointer): void {
    const seams = readSeams(this.call().options.seams as string, Infinity);
    seams.set(section, fractionUnder(this.seams()[section].curve, pointer));
    this.values = { ...this.values, seams: writeSeams(seams) };
  }

  flip(section: number): void {
    const flips = readFlips(this.call().options.flip as string, Infinity);
    if (!flips.delete(section)) flips.add(section);
    this.values = { ...this.values, flip: writeFlips(flips) };
  }

  handles(projection: Pointer['projection']): Handle[] {
    const call = this.shown();
    const tips = call
      ? tipsOf(call).map((tip): Handle => ({ type: 'tip', tip, point: call.options[tip] as Vec3 }))
      : [];
    return [...(this.seams().length > 1 ? seamHandles(this.seams(), projection) : []), ...tips];
  }
}

/** Draws the handles until the tool ends, at one size on the screen. */
function showHandles<O extends Options>(tool: Tool<O>, edits: SectionEdits, pointer: () => Pointer | undefined): void {
  const layer = tool.editor.marks.addLayer();
  createRoot((dispose) => {
    createEffect(() => {
      const [at, handles] = [pointer(), edits.handles((pointer()?.view ?? tool.editor.views.active()).projection())];
      layer.set(handleMarks(handles, at && handleUnder(handles, at)));
    });
    tool.signal.addEventListener('abort', () => {
      dispose();
      layer.remove();
    });
  });
}

function defaultTip(seams: readonly SectionSeam[], tip: Tip, up: Vec3): Vec3 {
  const [own, next] = (tip === 'startPoint' ? seams : seams.toReversed()).map(
    ({ curve }): SectionSeam['curve'] | undefined => curve,
  );
  if (!own) return up;
  const normal = normalOf(own) ?? up;
  return tipBeyond(own, next, scale(normal, dot(normal, up) < 0 === (tip === 'endPoint') ? -1 : 1));
}

/** Previews as options change and handles move, and answers on Enter. */
export function adjustSections<O extends Options>(tool: Tool<O>, request: SectionsRequest): Promise<FinishedCall[]> {
  const edits = new SectionEdits(request);
  const hovering = createState<Pointer | undefined>(undefined);
  /** The question for a tip, while it is asked. */
  const placing = createState<Step | undefined>(undefined);
  let dragged: number | undefined;
  let onChange = (): void => {};
  showHandles(tool, edits, hovering);

  function askForTip(tip: Tip): void {
    const before = edits.call().options[tip] as Vec3;
    const place = (point: Vec3): void => {
      edits.placeTip(tip, point);
      onChange();
    };
    const finish = (point: Vec3): void => {
      placing.set(undefined);
      tool.guides.set([]);
      place(point);
    };
    const prompt = `${tip === 'startPoint' ? 'Start' : 'End'} point · Enter to leave it where it is`;
    // `pointStep` previews inside a refresh, and `place` starts one of its own.
    const step = pointStep(
      tool,
      { prompt, preview: (point) => queueMicrotask(() => placing() && place(point)) },
      finish,
    );
    placing.set({ ...step, onEnter: () => finish(before) });
  }

  async function compute(): Promise<FinishedCall[]> {
    // The step itself says what is wrong, if the seams cannot be found either.
    const seams = await tool.call('sectionSeams', requestFor(tool.document, edits.call())).catch(() => []);
    edits.seams.set(seams);
    for (let tip = edits.unplacedTip(); tip; tip = edits.unplacedTip()) {
      edits.placeTip(tip, defaultTip(seams, tip, tool.plane.normal));
      askForTip(tip);
    }
    const call = edits.call();
    if (tipsOf(call).length === 0) placing.set(undefined);
    edits.shown.set(call);
    return runCalls(tool, [call]);
  }

  const extend = (base: Step, changed: () => void): Step => {
    onChange = changed;
    return {
      ...base,
      get prompt() {
        const hint = edits.seams().at(0)?.closed
          ? 'Drag a seam, or click an arrow to flip it'
          : 'Click an arrow to flip it';
        return placing()?.prompt ?? (edits.seams().length > 1 ? `${hint} · Enter to accept` : base.prompt);
      },
      onMove(pointer) {
        if (placing()) return placing()?.onMove?.(pointer);
        hovering.set(pointer);
        if (dragged === undefined) return;
        edits.moveSeam(dragged, pointer);
        changed();
      },
      onPress(pointer) {
        if (placing()) return placing()?.onPress?.(pointer);
        const handle = handleUnder(edits.handles(pointer.projection), pointer);
        dragged = handle?.type === 'seam' ? handle.section : undefined;
        if (handle?.type === 'tip') askForTip(handle.tip);
        if (handle?.type !== 'arrow') return;
        edits.flip(handle.section);
        changed();
      },
      onRelease: () => (dragged = undefined),
      onEnter: () => (placing() ?? base).onEnter?.(),
      onText: (text) => (placing() ?? base).onText?.(text),
    };
  };
  return adjust(tool, { compute, preview: request.preview, extend });
}
