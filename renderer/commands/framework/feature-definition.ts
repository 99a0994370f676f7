import type { Component } from 'solid-js';
import type { Stage } from '../../viewport/scene/stage';
import type { CommandDefinition } from './command-definition';
import type { ToolHost } from './tool-run';

export interface Panel {
  id: string;
  title: string;
  component: Component;
}

export interface FeatureDefinition<E extends ToolHost> {
  /** Features with a lower one come first in menus and panels. The default is 50. */
  order?: number;
  commands?: CommandDefinition<E>[];
  /** Parts of the Properties panel. Each shows itself only when the selection concerns it. */
  properties?: Component[];
  /** Tabs beside Properties. */
  panels?: Panel[];
  /** Shown in the sidebar, above the tabs, for as long as they have something to say. */
  cards?: Component[];
  /** Laid over the viewport. */
  overlays?: Component[];
  /** Runs once at start, inside a reactive root. */
  install?: (editor: E) => void;
  /** Runs once the 3D scene exists, inside a reactive root. */
  installInStage?: (editor: E, stage: Stage) => void;
}
