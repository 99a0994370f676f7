import type { FaultKind, RepairKind } from '@batten/core/check/types';
import SoundIcon from 'lucide-solid/icons/circle-check';
import { createEffect, createMemo, Index, on, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { plural } from '../../editor/selection/describe';
import { Card } from './card';
import { zoomToFault } from './check-marks';
import { checkStateOf, type ListedFault } from './check-state';
import './check.css';

const TITLES: Record<FaultKind, string> = {
  openEdges: 'Opening',
  nonManifoldEdge: 'Non-manifold edge',
  flippedFaces: 'Fronts disagree',
  crossingTrims: 'Crossing trims',
  noArea: 'No area',
  noLength: 'No length',
  noVolume: 'No volume',
  insideOut: 'Inside out',
  gap: 'Gap',
  selfIntersection: 'Self-intersection',
};

const REPAIRS: Record<RepairKind, [verb: string, description: string]> = {
  flip: ['Flip', 'Turns the faces over'],
  join: ['Join', 'Joins the edges that nearly meet'],
  cap: ['Cap', 'Closes the opening with a flat face'],
  removeFace: ['Remove', 'Removes the face and joins its neighbours'],
  mendTrims: ['Mend', 'Cuts the loops where they cross'],
  closeGap: ['Refit', 'Moves the edges to where the faces really meet'],
};

function FaultRow(props: { listed: ListedFault }): JSX.Element {
  const editor = useEditor();
  const state = checkStateOf(editor);
  const title = (): string => TITLES[props.listed.fault.kind];
  return (
    <li class="fault-row" classList={{ current: state.current() === props.listed.fault }}>
      <button
        type="button"
        class="fault-zoom"
        aria-current={state.current() === props.listed.fault}
        onClick={() => zoomToFault(editor, props.listed)}
      >
        <span class="fault-number">{props.listed.number}</span>
        <strong>{title()}</strong>
        <span class="muted">{props.listed.fault.message}</span>
      </button>
      <Show when={props.listed.fault.repair}>
        {(repair) => (
          <button
            type="button"
            class="button fault-repair"
            aria-label={`${REPAIRS[repair()][0]}: repair fault ${props.listed.number}`}
            title={REPAIRS[repair()][1]}
            aria-disabled={Boolean(state.busy())}
            onClick={() => void state.repair(props.listed)}
          >
            {REPAIRS[repair()][0]}
          </button>
        )}
      </Show>
    </li>
  );
}

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('.fault-zoom')];
  const at = rows.findIndex((row) => row.parentElement?.contains(document.activeElement));
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  rows[Math.max(0, Math.min(rows.length - 1, next))]?.focus();
}

function Report(): JSX.Element {
  const editor = useEditor();
  const state = checkStateOf(editor);
  const { subjects, checked, faults, busy, problem, outcome } = state;
  const faulty = createMemo(() => checked().filter((each) => each.faults.length > 0));
  const isDone = (): boolean => checked().length === subjects().length;
  const isSound = (): boolean => !busy() && isDone() && subjects().length > 0 && faults().length === 0;
  const tolerance = (): string =>
    `${formatNumber(editor.store.committed().tolerance, 4)} ${editor.store.committed().units}`;
  function summary(): string {
    if (subjects().length === 0) return 'There is nothing to check.';
    if (!isDone()) return problem() ?? 'Checking…';
    const count = checked().reduce((sum, each) => sum + each.faults.length + each.omitted, 0);
    if (count === 0) return 'No faults found';
    return `${plural(count, 'fault')}${subjects().length > 1 ? ` in ${faulty().length} of ${subjects().length} objects` : ''}`;
  }

  let body!: HTMLDivElement;
  // The keyboard goes to the list when a check that was asked for ends, and stays there when its row is repaired.
  let wantsFocus = true;
  createEffect(on(state.scope, () => (wantsFocus = true)));
  createEffect(() => {
    if (busy() === 'Repairing…') wantsFocus = body.contains(document.activeElement);
    if (!state.scope() || busy() || !isDone() || !wantsFocus) return;
    wantsFocus = false;
    if (!editor.tools.active() && !body.contains(document.activeElement))
      body.querySelector<HTMLElement>('.fault-zoom')?.focus();
  });

  return (
    <div class="check-report" ref={body}>
      <div class="check-summary" classList={{ sound: isSound() }}>
        <Show when={isSound()}>
          <SoundIcon size={18} />
        </Show>
        <strong role="status" aria-label="Result of the check">
          {busy() ?? summary()}
        </strong>
        <Show when={busy()}>
          <button type="button" class="button" onClick={() => state.cancel()}>
            Cancel
          </button>
        </Show>
        <Show when={!busy() && !isDone()}>
          <button type="button" class="button" onClick={() => void state.refresh()}>
            Check Again
          </button>
        </Show>
        <Show when={!busy() && isDone() && faults().some(({ fault }) => fault.repair)}>
          <button type="button" class="button primary" onClick={() => void state.repair()}>
            Repair All
          </button>
        </Show>
      </div>
      <Show when={isSound()}>
        <p class="muted check-note">
          {subjects().length > 1 ? `All ${subjects().length} objects are` : `${subjects()[0]?.name} is`} sound, to{' '}
          {tolerance()}.
        </p>
      </Show>
      <p class="check-note" aria-live="polite">
        {outcome()}
      </p>
      <div class="fault-lists" onKeyDown={moveFocus}>
        <Index each={faulty()}>
          {(each) => (
            <>
              <h3 class="truncate">{each().object.name}</h3>
              <ul aria-label={`Faults of ${each().object.name}`}>
                <Index each={each().faults}>{(listed) => <FaultRow listed={listed()} />}</Index>
              </ul>
              <Show when={each().omitted > 0}>
                <p class="muted check-note">And {each().omitted} more of these kinds.</p>
              </Show>
            </>
          )}
        </Index>
      </div>
    </div>
  );
}

export function CheckCard(): JSX.Element {
  const state = checkStateOf(useEditor());
  return (
    <Show when={state.scope()}>
      <Card title="Check" onClose={() => state.close()}>
        <Report />
      </Card>
    </Show>
  );
}
