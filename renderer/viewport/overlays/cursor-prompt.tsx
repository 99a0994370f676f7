import { Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import type { ScreenPoint } from '../camera/projection';

/** Clear of the cursor, and below the labels of snaps. */
const GAP = 18;
/** The most room that it needs. With less it goes to the other side of the cursor. */
const ROOM = { x: 300, y: 110 };

/** Repeats the status bar's prompt where the eye is. Screen readers have that one, so this is drawn by the style sheet. */
export function CursorPrompt(props: { cursor: ScreenPoint | undefined }): JSX.Element {
  const { tools, views, preferences } = useEditor();
  const offset = (at: number, room: number, size: number): string =>
    at + room > size && at > room ? `calc(${Math.round(at) - GAP}px - 100%)` : `${Math.round(at) + GAP}px`;
  const parts = (): string[] => tools.step()?.prompt.split(' · ') ?? [];
  return (
    <Show when={tools.step() && preferences.get('cursorPrompt') && props.cursor}>
      {(cursor) => (
        <div
          class="cursor-prompt"
          aria-hidden="true"
          style={{
            translate: `${offset(cursor().x, ROOM.x, views.bounds().width)} ${offset(cursor().y, ROOM.y, views.bounds().height)}`,
          }}
        >
          <span data-text={parts()[0]} />
          <span class="typed" data-text={tools.typed()} />
          <span class="hints muted" data-text={parts().slice(1).join(' · ')} />
          <span class="problem" data-text={tools.active()?.problem() ?? ''} />
        </div>
      )}
    </Show>
  );
}
