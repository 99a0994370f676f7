import { isShown } from '@batten/core/document/object-state';
import { formatScale, MAX_SECTIONS, PAPERS, parseScale, VIEW_NAMES, VIEW_TITLES } from '@batten/core/drawing/options';
import type { Paper } from '@batten/core/drawing/options';
import { sameData } from '@batten/core/math/same-data';
import type { DrawingRequest } from '@batten/core/service/handlers/drawings';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import type { State } from '../../editor/workspace';
import { ChoiceField, NumberField, TextField, ToggleField } from '../../panels/fields/fields';
import { Fact } from '../../panels/fields/layout';
import { createLiveQuery } from '../analyze/live-query';
import { selectedSurfaces } from '../hydrostatics/state';
import { SheetDialog } from './sheet-dialog';

const AUTOMATIC = 'Automatic';
const PAPER_CHOICES = Object.fromEntries([AUTOMATIC, ...Object.keys(PAPERS)].map((name) => [name, name]));

interface FieldsProps {
  options: DrawingRequest;
  change: (changes: Partial<DrawingRequest>) => void;
}

/** A field that may be emptied, which leaves the choice to Batten. */
function OptionalField(props: {
  label: string;
  value?: number;
  blank?: string;
  read?: (text: string) => number;
  format?: (value: number) => string;
  onChange: (value?: number) => void;
}): JSX.Element {
  const { store } = useEditor();
  const blank = (): string => props.blank ?? AUTOMATIC;
  const read = (text: string): number =>
    props.read ? props.read(text) : readNumber(text, { unit: 'length' }, store.committed().units);
  return (
    <TextField
      label={props.label}
      value={props.value === undefined ? blank() : (props.format ?? formatNumber)(props.value)}
      onChange={(text) =>
        props.onChange(blank().toLowerCase().startsWith(text.trim().toLowerCase()) ? undefined : read(text))
      }
    />
  );
}

function ViewFields(props: FieldsProps): JSX.Element {
  const views = (): typeof VIEW_NAMES => props.options.views ?? VIEW_NAMES;
  return (
    <>
      <For each={VIEW_NAMES}>
        {(view) => (
          <ToggleField
            label={VIEW_TITLES[view]}
            value={views().includes(view)}
            onChange={(on) => props.change({ views: on ? [...views(), view] : views().filter((it) => it !== view) })}
          />
        )}
      </For>
      <ChoiceField
        label="Projection"
        choices={{ third: 'Third angle', first: 'First angle' }}
        value={props.options.projection ?? 'third'}
        onChange={(projection) => props.change({ projection })}
      />
      <ToggleField
        label="Hidden lines"
        value={props.options.hiddenLines ?? false}
        onChange={(hiddenLines) => props.change({ hiddenLines })}
      />
      <ToggleField
        label="Tangent edges"
        value={props.options.tangentEdges ?? true}
        onChange={(tangentEdges) => props.change({ tangentEdges })}
      />
      <ToggleField
        label="Dimensions"
        value={props.options.dimensions ?? true}
        onChange={(dimensions) => props.change({ dimensions })}
      />
    </>
  );
}

function LinesPlanFields(props: FieldsProps): JSX.Element {
  return (
    <>
      <ChoiceField
        label="Bow towards"
        choices={{ '+x': '+X', '-x': '−X' }}
        value={props.options.bow ?? '+x'}
        onChange={(bow) => props.change({ bow })}
      />
      <NumberField
        label="Stations"
        integer
        min={2}
        max={MAX_SECTIONS}
        value={props.options.stations ?? 11}
        onChange={(stations) => props.change({ stations })}
      />
      <OptionalField
        label="Waterlines every"
        value={props.options.waterlineSpacing}
        onChange={(waterlineSpacing) => props.change({ waterlineSpacing })}
      />
      <OptionalField
        label="Buttocks every"
        value={props.options.buttockSpacing}
        onChange={(buttockSpacing) => props.change({ buttockSpacing })}
      />
      <OptionalField
        label="Design waterline"
        blank="None"
        value={props.options.waterline}
        onChange={(waterline) => props.change({ waterline })}
      />
    </>
  );
}

/** Draws the selection, or all that is shown. */
export function DrawingDialog(props: { options: State<DrawingRequest>; onClose: () => void }): JSX.Element {
  const editor = useEditor();
  const change: FieldsProps['change'] = (changes) => props.options.set({ ...props.options(), ...changes });
  const isLines = (): boolean => props.options().kind === 'lines';
  const request = createMemo((): DrawingRequest => {
    const [document, selected] = [editor.store.committed(), selectedSurfaces(editor)];
    const shown = Object.values(document.objects).filter((it) => it.kind !== 'curve' && isShown(document, it));
    const objects = selected.length > 0 ? selected : shown.map(({ id }) => id);
    return { ...props.options(), title: props.options().title ?? editor.files.name(), objects };
  });
  const answer = createLiveQuery(editor, 'draw', () => request());
  return (
    <SheetDialog
      title={isLines() ? 'Lines Plan' : 'Drawing'}
      stem={`${editor.files.name()} ${isLines() ? 'lines' : 'drawing'}`}
      sheet={answer().value?.sheet}
      busy={!sameData(answer().value?.request, request())}
      problem={answer().problem}
      warnings={answer().value?.warnings}
      onClose={props.onClose}
    >
      <TextField label="Title" value={request().title ?? ''} onChange={(title) => change({ title })} />
      <Fact label="Objects">{selectedSurfaces(editor).length > 0 ? 'The selection' : 'All that is shown'}</Fact>
      <ChoiceField<string>
        label="Paper"
        choices={PAPER_CHOICES}
        value={props.options().paper ?? AUTOMATIC}
        onChange={(paper) => change({ paper: paper === AUTOMATIC ? undefined : (paper as Paper) })}
      />
      <OptionalField
        label="Scale"
        value={props.options().scale}
        read={parseScale}
        format={formatScale}
        onChange={(scale) => change({ scale })}
      />
      <Show when={isLines()} fallback={<ViewFields options={props.options()} change={change} />}>
        <LinesPlanFields options={props.options()} change={change} />
      </Show>
    </SheetDialog>
  );
}
