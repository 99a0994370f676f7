import { createBrowserHost } from './browser/browser-host';
import type { Host } from './host';

export function createHost(): Host {
  return createBrowserHost();
}
