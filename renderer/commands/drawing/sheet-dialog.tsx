import { SHEET_ENDINGS } from '@batten/core/document/file-types';
import type { Sheet } from '@batten/core/formats/flat/sheet';
import { createMemo, createSignal, For, onCleanup, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { Modal } from '../../panels/fields/modal';
import { createLiveQuery } from '../analyze/live-query';
import { saveSheet } from './save-sheet';
import './sheet-dialog.css';

interface SheetDialogProps {
  title: string;
  /** The name that is offered for the file, without an ending. */
  stem: string;
  /** Absent until there is one. */
  sheet?: Sheet;
  /** The sheet on show is out of date, and cannot be saved. */
  busy?: boolean;
  /** Why there is no sheet. */
  problem?: string;
  warnings?: string[];
  onClose: () => void;
  /** The options, beside the preview. */
  children?: JSX.Element;
}

/** A click zooms in on its place, and the next zooms out. */
function SheetPicture(props: { sheet: Sheet }): JSX.Element {
  const preview = createLiveQuery(useEditor(), 'previewSheet', () => ({ sheet: props.sheet }));
  const url = createMemo(() => {
    const { value } = preview();
    if (!value) return undefined;
    const address = URL.createObjectURL(new Blob([value.slice()], { type: 'image/svg+xml' }));
    onCleanup(() => URL.revokeObjectURL(address));
    return address;
  });
  const [zoomed, setZoomed] = createSignal(false);
  function zoom({ currentTarget: frame, clientX, clientY, detail }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, top, width, height } = frame.getBoundingClientRect();
    const [x, y] = detail > 0 ? [(clientX - left) / width, (clientY - top) / height] : [0.5, 0.5];
    setZoomed(!zoomed());
    frame.scrollTo(x * frame.scrollWidth - width / 2, y * frame.scrollHeight - height / 2);
  }
  return (
    <button type="button" class="sheet-picture" aria-label="Zoom" aria-pressed={zoomed()} onClick={zoom}>
      <Show when={url()}>{(address) => <img src={address()} alt="Preview of the sheet" draggable={false} />}</Show>
    </button>
  );
}

/** Shows a sheet beside its options, and saves it as PDF, SVG or DXF. Open it with `editor.dialogs.show`. */
export function SheetDialog(props: SheetDialogProps): JSX.Element {
  const editor = useEditor();
  async function save(ending: string): Promise<void> {
    if (props.sheet && (await saveSheet(editor, props.sheet, props.stem, ending))) props.onClose();
  }
  const buttons = (
    <>
      <For each={SHEET_ENDINGS}>
        {(ending, index) => (
          <button
            type="button"
            class="button"
            classList={{ primary: index() === 0 }}
            disabled={!props.sheet || props.busy}
            onClick={() => editor.notices.guard(() => save(ending))}
          >
            Save {ending.toUpperCase()}…
          </button>
        )}
      </For>
      <button type="button" class="button" onClick={() => props.onClose()}>
        Close
      </button>
    </>
  );
  return (
    <Modal title={props.title} class="sheet-dialog" buttons={buttons} onClose={props.onClose}>
      <div class="sheet-options">
        {props.children}
        <For each={props.warnings}>{(warning) => <p class="muted">{warning}</p>}</For>
      </div>
      <div class="sheet-preview" aria-busy={props.busy}>
        <Show
          when={props.sheet}
          fallback={<p class={props.problem ? 'problem' : 'muted'}>{props.problem ?? 'Drawing…'}</p>}
        >
          {(sheet) => <SheetPicture sheet={sheet()} />}
        </Show>
      </div>
    </Modal>
  );
}
