import { Tooltip } from '@kobalte/core/tooltip';
import { createMemo, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Command } from '../../commands/framework/command';
import type { Icon } from '../../commands/framework/command-definition';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';

export function IconButton(props: {
  label: string;
  icon: Icon;
  pressed?: boolean;
  disabled?: boolean;
  onClick: () => void;
}): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={props.label}
      title={props.label}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={() => props.onClick()}
    >
      <Dynamic component={props.icon} size={15} />
    </button>
  );
}

interface CommandButtonProps {
  id: string;
  /** `icon` shows no title; `tool` is a row of the toolbar. */
  look?: 'button' | 'icon' | 'tool';
}

/** Runs a command, with a tooltip that describes it and shows its shortcut. */
export function CommandButton(props: CommandButtonProps): JSX.Element {
  const editor = useEditor();
  const command = (): Command => editor.commands.get(props.id);
  // Kobalte spreads every attribute again when one of them is recomputed.
  const running = createMemo(() => editor.tools.active()?.title === command().title);
  const checked = createMemo(() => command().checked?.(editor));
  return (
    <Tooltip placement={props.look === 'tool' ? 'right' : 'bottom'} gutter={8} openDelay={450}>
      <Tooltip.Trigger
        type="button"
        class={{ button: 'button', icon: 'icon-button', tool: 'tool-button' }[props.look ?? 'button']}
        classList={{ running: running() }}
        aria-label={command().title}
        aria-pressed={checked()}
        onClick={(event: MouseEvent) => {
          if (event.detail > 0) focusViewport();
          editor.commands.run(props.id);
        }}
      >
        <Show when={command().icon} fallback={props.look === 'tool' && <span class="no-icon" />}>
          {(icon) => <Dynamic component={icon()} size={16} />}
        </Show>
        <Show when={props.look !== 'icon'}>
          <span class="truncate">{command().title}</span>
        </Show>
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content class="tooltip">
          <strong>{command().title}</strong>
          <Shortcut command={command()} />
          <p>{command().description}</p>
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip>
  );
}

export function Shortcut(props: { command: Command }): JSX.Element {
  const { commands } = useEditor();
  return (
    <Show when={commands.workingShortcut(props.command) && commands.shortcutLabel(props.command)}>
      {(label) => <kbd>{label()}</kbd>}
    </Show>
  );
}
