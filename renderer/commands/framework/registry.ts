import { createState } from '../../editor/workspace';
import { formatChord, isLetterChord, normalizeChord } from './chords';
import type { CommandDefinition, MenuName } from './command-definition';
import type { ToolHost } from './tool-run';
import type { ToolRunner } from './tool-runner';

export interface Section<E extends ToolHost> {
  title?: string;
  commands: CommandDefinition<E>[];
}

export class CommandRegistry<E extends ToolHost & { tools: ToolRunner<E> }> {
  private readonly byId = new Map<string, CommandDefinition<E>>();
  /** What Enter repeats: the last tool, or the last action that changed the document. */
  readonly last = createState<CommandDefinition<E> | undefined>(undefined);

  constructor(private readonly editor: () => E) {}

  register(command: CommandDefinition<E>): void {
    if (this.byId.has(command.id)) throw new Error(`Two commands have the id ${command.id}.`);
    this.byId.set(command.id, command);
  }

  all(): CommandDefinition<E>[] {
    return [...this.byId.values()];
  }

  get(id: string): CommandDefinition<E> {
    const command = this.byId.get(id);
    if (!command) throw new Error(`There is no command with the id ${id}.`);
    return command;
  }

  sections(menu: MenuName): Section<E>[] {
    const commands = this.all().filter((command) => command.menu === menu);
    const titles = new Set(commands.map(({ section }) => section));
    return [...titles].map((title) => ({ title, commands: commands.filter(({ section }) => section === title) }));
  }

  /** A command that cannot run says why. */
  run(id: string): void {
    const editor = this.editor();
    const command = this.get(id);
    if (editor.tools.queue.defer(() => this.run(id))) return;
    editor.notices.guard(() => {
      if ('run' in command || command.endsTool) {
        editor.tools.cancel();
        editor.notices.clear();
      }
      const reason = command.unavailable?.(editor);
      if (reason) return editor.notices.warn(`${command.title}: ${reason}`);
      if ('run' in command) {
        this.last.set(command);
        return editor.tools.start(command);
      }
      const steps = editor.store.steps();
      const result = command.action(editor);
      const madeAStep = editor.store.steps() !== steps && editor.store.position() > 0;
      if (madeAStep && command.repeats !== false) this.last.set(command);
      return result;
    });
  }

  repeat(): void {
    const command = this.last();
    if (command) this.run(command.id);
  }

  shortcut({ id, shortcut }: CommandDefinition<E>): string | undefined {
    const chord = this.editor().preferences.get('shortcuts')[id] ?? shortcut;
    return chord ? normalizeChord(chord) : undefined;
  }

  /** Letters are no shortcuts while they begin the names of commands. */
  workingShortcut(command: CommandDefinition<E>): string | undefined {
    const chord = this.shortcut(command);
    return chord && isLetterChord(chord) && this.editor().preferences.get('letters') === 'names' ? undefined : chord;
  }

  shortcutLabel(command: CommandDefinition<E>): string | undefined {
    const chord = this.shortcut(command);
    return chord && formatChord(chord, this.editor().host.platform);
  }

  withShortcut(chord: string): CommandDefinition<E> | undefined {
    const all = this.all();
    const holders = all.filter((command) => this.shortcut(command) === chord);
    const editor = this.editor();
    return (
      holders.find(({ sharesShortcut, fits }) => sharesShortcut && fits?.(editor)) ??
      holders.find(({ sharesShortcut, unavailable }) => !sharesShortcut && !unavailable?.(editor)) ??
      holders.at(0) ??
      all.find(({ otherShortcut }) => otherShortcut === chord)
    );
  }

  /** A command that had the chord loses it. An empty chord leaves the command without a shortcut. */
  rebind(command: CommandDefinition<E>, chord: string): void {
    const { preferences } = this.editor();
    const holders = this.all().filter((other) => this.shortcut(other) === chord);
    preferences.set('shortcuts', {
      ...preferences.get('shortcuts'),
      ...Object.fromEntries(holders.map(({ id }) => [id, ''])),
      [command.id]: chord,
    });
  }
}
