import type { Editor } from '../../editor/editor';
import type { Options } from './options';
import type { ToolRun } from './tool-run';

/** What an interactive command is handed: its run in this editor. */
export type Tool<O extends Options = Options> = ToolRun<Editor, O>;
