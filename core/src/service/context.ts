import type { ModelDocument } from '../document/types';
import type { Previewer } from '../steps/preview/previewer';
import type { DisplayCache } from './display-cache';
import type { HeldObjects } from './held-objects';

/** What a request handler may use besides its parameters. */
export interface RequestContext {
  /** The core's mirror, as it stood when the request arrived. */
  document: ModelDocument;
  displays: DisplayCache;
  held: HeldObjects;
  previewer: Previewer;
  /** Long work calls this now and then, with a fraction from 0 to 1. It also tells the window that the core is alive. */
  progress: (fraction: number, label: string) => void;
}
