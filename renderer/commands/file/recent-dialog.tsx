import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import type { FileRef } from '../../host/host';
import { Modal } from '../../panels/fields/modal';
import './file-dialogs.css';

export function RecentDialog(props: { close: () => void }): JSX.Element {
  const { files } = useEditor();
  void files.refreshRecent();

  function open(file: FileRef): void {
    props.close();
    void files.open([file]);
  }

  return (
    <Modal
      title="Open recent"
      class="recent-dialog"
      onClose={props.close}
      buttons={
        <>
          <button type="button" class="button" onClick={() => props.close()}>
            Cancel
          </button>
          <button type="button" class="button" onClick={() => void files.clearRecent()}>
            Clear List
          </button>
        </>
      }
    >
      <Show when={files.recent().length > 0} fallback={<p class="muted">There are no recent files.</p>}>
        <ul aria-label="Recent files">
          <For each={files.recent()}>
            {(file) => (
              <li>
                <button type="button" class="list-row" title={file.folder} onClick={() => open(file)}>
                  <span class="truncate">{file.name}</span>
                  <span class="muted truncate">{file.folder}</span>
                </button>
              </li>
            )}
          </For>
        </ul>
      </Show>
    </Modal>
  );
}
