import { createComputed, createMemo, on } from 'solid-js';
import type { FeatureDefinition } from '../commands/framework/feature-definition';
import { CommandRegistry } from '../commands/framework/registry';
import { ToolRunner } from '../commands/framework/tool-runner';
import type { Host } from '../host/host';
import { createViews } from '../viewport/camera/views';
import { Sections } from '../viewport/clipping/sections';
import { DisplayScheduler } from '../viewport/display/display-scheduler';
import { Displays } from '../viewport/display/displays';
import { followViews, sceneRequest } from '../viewport/display/scene-request';
import { StepPreviews } from '../viewport/display/step-previews';
import { Picker } from '../viewport/picking/picker';
import { seesThrough } from '../viewport/scene/look';
import { CoreClient } from './core-client';
import { Dialogs } from './dialogs';
import { guardSteps } from './direct-edits';
import { DocumentStore } from './document-store';
import type { EditorParts } from './editor-parts';
import { ProjectFiles } from './files/project-files';
import { LongWork } from './long-work';
import { Marks } from './marks';
import { Notices } from './notices';
import { Preferences } from './preferences';
import { Rebuilder } from './rebuilder';
import { createGhosts } from './selection/ghosts';
import { Selection } from './selection/selection';
import { shownNets } from './selection/shown-nets';
import { StepCore } from './step-core';
import { TopologyKeeper } from './topology-keeper';
import { createWorkspace } from './workspace';

/** The parts of one window, wired together. None of them needs a page, so tests can drive them all. */
export interface Editor extends EditorParts {
  features: FeatureDefinition<Editor>[];
  commands: CommandRegistry<Editor>;
  tools: ToolRunner<Editor>;
}

/** Call it inside a reactive root. */
export function createEditor(host: Host, storedPreferences: unknown, features: FeatureDefinition<Editor>[]): Editor {
  const store = new DocumentStore();
  const core = new CoreClient(host, store);
  const preferences = new Preferences(storedPreferences, (value) => host.savePreferences(value));
  const selection = new Selection(store);
  const longWork = new LongWork(core);
  const notices = new Notices();
  const dialogs = new Dialogs();
  const displays = new Displays();
  const workspace = createWorkspace();
  const scheduler = new DisplayScheduler(store, core, displays, () => sceneRequest(editor));
  const sections = new Sections(displays, workspace.clipping);
  const netsShown = createMemo(
    () => {
      // The net of a provisional shape would be that of its last exact one.
      const provisional = new Set(displays.provisionalIds());
      return shownNets(store.committed(), selection.state(), preferences.get('showNets')).filter(
        (id) => !provisional.has(id),
      );
    },
    [],
    {
      equals: (a, b) => a.length === b.length && a.every((id, i) => id === b[i]),
    },
  );
  const topologyKeeper = new TopologyKeeper(store, core);
  const tools = new ToolRunner<Editor>(() => editor);
  const ghosts = createGhosts(store, selection, () => tools.active() !== undefined);

  const editor: Editor = {
    host,
    features,
    store,
    core,
    longWork,
    rebuilder: new Rebuilder(store, notices, { quick: core, slow: new StepCore(host) }, topologyKeeper),
    topologyKeeper,
    files: new ProjectFiles({ host, store, core, longWork, dialogs, notices }),
    preferences,
    workspace,
    selection,
    views: createViews(),
    displays,
    scheduler,
    stepPreviews: new StepPreviews({ store, core, displays, scheduler, workspace }, () => sceneRequest(editor)),
    sections,
    picker: new Picker(store, displays, sections, () => seesThrough(preferences.get('displayMode')), netsShown, ghosts),
    marks: new Marks(),
    notices,
    dialogs,
    commands: new CommandRegistry(() => editor),
    tools,
    ghosts,
    netsShown,
  };

  guardSteps(editor);
  followViews(editor);
  createComputed(on(ghosts, (ids) => scheduler.setGhosts(ids), { defer: true }));
  editor.scheduler.warned.on((text) => editor.notices.warn(text));
  store.committedChanged.on(({ patches }) => patches ?? editor.tools.cancel());
  for (const command of features.flatMap((feature) => feature.commands ?? [])) editor.commands.register(command);
  for (const feature of features) feature.install?.(editor);
  return editor;
}
