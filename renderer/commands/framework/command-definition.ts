import type { Component } from 'solid-js';
import type { Options } from './options';
import type { ToolHost, ToolRun } from './tool-run';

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

interface Description<E> {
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
  /** Another command has the key too. This one gets it while it `fits` the selection, or the other cannot run. */
  sharesShortcut?: boolean;
  /** Also runs it, where habits differ between systems, unless another command has that key. */
  otherShortcut?: string;
  /** Other words that people may search for. */
  keywords?: string;
  /** If it cannot run now, a sentence that says what to select or do first. Keep it cheap. */
  unavailable?: (editor: E) => string | undefined;
  checked?: (editor: E) => boolean;
  /** Puts it early in the tool list and the context menu. A command with a shortcut is common anyway. */
  common?: boolean;
  /** Whether it is made for just this selection, and so is suggested before all others. */
  leads?: (editor: E) => boolean;
  /** Whether to offer it for the selection, where that cannot be told from what it picks: see `selection-fit.ts`. */
  fits?: (editor: E) => boolean;
}

/** Happens at once, and leaves a running tool alone unless `endsTool` says otherwise. */
interface Action<E> extends Description<E> {
  action: (editor: E) => unknown;
  /** Set it if the action changes the document or the selection. */
  endsTool?: boolean;
  /** False if Enter should not repeat it, though it changes the document. */
  repeats?: boolean;
}

/** Takes over the viewport until it returns. Escape ends it and leaves no trace. */
interface Interactive<E extends ToolHost, O extends Options> extends Description<E> {
  options?: O;
  run(tool: ToolRun<E, O>): unknown;
}

/** A command for an editor of type `E`. The editor holds its commands, so they cannot name its type. */
export type CommandDefinition<E extends ToolHost, O extends Options = Options> = Action<E> | Interactive<E, O>;
