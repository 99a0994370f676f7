import CircleAlert from 'lucide-solid/icons/circle-exclamation-point';
import Info from 'lucide-solid/icons/info';
import TriangleAlert from 'lucide-solid/icons/triangle-exclamation-point';
import X from 'lucide-solid/icons/x';
import { For, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useEditor } from '../../editor/editor-context';
import { IconButton } from '../../panels/fields/buttons';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** Messages, and the progress of long work. */
export function NoticeStack(): JSX.Element {
  const { notices, longWork } = useEditor();
  return (
    <div class="notices" role="log" aria-label="Messages">
      <For each={notices.all()}>
        {(notice) => (
          <div class={`notice floating ${notice.kind}`} role={notice.kind === 'info' ? undefined : 'alert'}>
            <Dynamic component={ICONS[notice.kind]} size={16} />
            <p>{notice.text}</p>
            <IconButton label="Dismiss" icon={X} onClick={() => notices.dismiss(notice)} />
          </div>
        )}
      </For>
      <Show when={longWork.current()}>
        {(work) => (
          <div class="notice floating long-work">
            <p>{work().label}</p>
            <Show when={work().fraction !== undefined} fallback={<progress aria-label={work().label} />}>
              <progress aria-label={work().label} value={work().fraction} />
            </Show>
            <button type="button" class="button" onClick={() => work().cancel()}>
              Cancel
            </button>
          </div>
        )}
      </Show>
    </div>
  );
}
