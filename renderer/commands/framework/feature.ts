import type { Component } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Stage } from '../../viewport/scene/stage';
import type { Command } from './command';

export interface Panel {
  id: string;
  title: string;
  component: Component;
}

/** The default export of any `*.feature.ts` or `*.feature.tsx` in the renderer, which is found without a list. */
export interface Feature {
  /** Features with a lower one come first in menus and panels. The default is 50. */
  order?: number;
  commands?: Command[];
  /** Parts of the Properties panel. Each shows itself only when the selection concerns it. */
  properties?: Component[];
  /** Tabs beside Properties. */
  panels?: Panel[];
  /** Laid over the viewport. */
  overlays?: Component[];
  /** Runs once at start, inside a reactive root. */
  install?: (editor: Editor) => void;
  /** Runs once the 3D scene exists, inside a reactive root. */
  installInStage?: (editor: Editor, stage: Stage) => void;
}

export const defineFeature = (feature: Feature): Feature => feature;
