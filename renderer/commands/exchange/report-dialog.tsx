import type { ImportNote } from '@batten/core/formats/report';
import { For, Show, type JSX } from 'solid-js';
import { plural } from '../../editor/selection/describe';
import { Modal } from '../../panels/fields/modal';
import './report-dialog.css';
import { type FileReport } from './reports';

const MAX_ROWS = 500;
const MAX_LINES = 12;

function placeOf({ lines, count }: ImportNote): string {
  const shown = lines.slice(0, MAX_LINES);
  const times = count > Math.max(shown.length, 1) ? `${count.toLocaleString('en')} times` : '';
  return [shown.join(', '), times && (shown.length > 0 ? `(${times})` : times)].join(' ').trim() || 'Whole file';
}

function FileNotes(props: FileReport): JSX.Element {
  return (
    <Show when={props.notes.length > 0} fallback={<p>{props.name} was read in full, with no repair.</p>}>
      <table>
        <caption>{props.name}</caption>
        <thead>
          <tr>
            <th scope="col">Line</th>
            <th scope="col">What was skipped or repaired</th>
          </tr>
        </thead>
        <tbody>
          <For each={props.notes.slice(0, MAX_ROWS)}>
            {(note) => (
              <tr classList={{ skipped: note.skipped }}>
                <td>{placeOf(note)}</td>
                <td>{note.message}</td>
              </tr>
            )}
          </For>
        </tbody>
      </table>
      <Show when={props.notes.length > MAX_ROWS}>
        <p class="muted">"batten info --json" lists {plural(props.notes.length - MAX_ROWS, 'more note')}.</p>
      </Show>
    </Show>
  );
}

export function ReportDialog(props: { reports: FileReport[]; close: () => void }): JSX.Element {
  return (
    <Modal
      title="Import Report"
      class="import-report"
      onClose={() => props.close()}
      onSubmit={() => props.close()}
      buttons={
        <button type="submit" class="button primary">
          Close
        </button>
      }
    >
      <div class="import-notes" tabIndex={0} role="group" aria-label="Notes">
        <For each={props.reports}>{(report) => <FileNotes name={report.name} notes={report.notes} />}</For>
      </div>
    </Modal>
  );
}
