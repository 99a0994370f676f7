import type { Id } from '@batten/core/document/types';
import type { Host } from '../host/host';
import type { Views } from '../viewport/camera/views';
import type { Sections } from '../viewport/clipping/sections';
import type { DisplayScheduler } from '../viewport/display/display-scheduler';
import type { Displays } from '../viewport/display/displays';
import type { StepPreviews } from '../viewport/display/step-previews';
import type { Picker } from '../viewport/picking/picker';
import type { CoreClient } from './core-client';
import type { Dialogs } from './dialogs';
import type { DocumentStore } from './document-store';
import type { ProjectFiles } from './files/project-files';
import type { LongWork } from './long-work';
import type { Marks } from './marks';
import type { Notices } from './notices';
import type { Preferences } from './preferences';
import type { Rebuilder } from './rebuilder';
import type { Selection } from './selection/selection';
import type { TopologyKeeper } from './topology-keeper';
import type { Workspace } from './workspace';

/** The parts of one window that know nothing of commands. The scene and the command framework build on them. */
export interface EditorParts {
  host: Host;
  store: DocumentStore;
  core: CoreClient;
  longWork: LongWork;
  rebuilder: Rebuilder;
  topologyKeeper: TopologyKeeper;
  files: ProjectFiles;
  preferences: Preferences;
  workspace: Workspace;
  selection: Selection;
  views: Views;
  displays: Displays;
  scheduler: DisplayScheduler;
  stepPreviews: StepPreviews;
  sections: Sections;
  picker: Picker;
  marks: Marks;
  notices: Notices;
  dialogs: Dialogs;
  /** The inputs that show over their results, to be edited. */
  ghosts: () => ReadonlySet<Id>;
  /** The objects whose control nets show. */
  netsShown: () => readonly Id[];
}
