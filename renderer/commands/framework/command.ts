import type { Component } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Options } from './options';
import type { Tool } from './tool';

export const MENUS = [
  'File',
  'Edit',
  'View',
  'Select',
  'Transform',
  'Curve',
  'Surface',
  'SubD',
  'Solid',
  'Analyze',
  'Help',
] as const;
export type MenuName = (typeof MENUS)[number];

export type Icon = Component<{ size?: number | string }>;

interface Description {
  /** Stable, since preferences store shortcuts by it: `curve.circle`. */
  id: string;
  title: string;
  /** One sentence, for the tooltip, the palette and the manual. */
  description: string;
  /** From Transform to Analyze, each menu is also a group of the toolbar. */
  menu: MenuName;
  /** Commands of one section stand together, under this heading in the toolbar and as a submenu in long menus. */
  section?: string;
  icon?: Icon;
  /** Such as `Mod+Shift+S`, `E` or `Delete`. */
  shortcut?: string;
  /** Also runs it, where habits differ between systems, unless another command has that key. */
  otherShortcut?: string;
  /** Other words that people may search for. */
  keywords?: string;
  /** If it cannot run now, a sentence that says what to select or do first. Keep it cheap. */
  unavailable?: (editor: Editor) => string | undefined;
  checked?: (editor: Editor) => boolean;
}

/** Happens at once, and leaves a running tool alone unless `endsTool` says otherwise. */
interface Action extends Description {
  action: (editor: Editor) => unknown;
  /** Set it if the action changes the document or the selection. */
  endsTool?: boolean;
}

/** Takes over the viewport until it returns. Escape ends it and leaves no trace. */
interface Interactive<O extends Options> extends Description {
  options?: O;
  run(tool: Tool<O>): unknown;
}

/** One object feeds menu, toolbar, palette, shortcut and options panel. */
export type Command<O extends Options = Options> = Action | Interactive<O>;

export function defineCommand<O extends Options = Record<never, never>>(command: Command<O>): Command {
  return command as Command;
}
