import { createBrowserHost } from './browser/browser-host';
import { BRIDGE_NAME, type DesktopBridge } from './desktop/bridge';
import { createDesktopHost } from './desktop/desktop-host';
import type { Host } from './host';

export function createHost(): Host {
  const bridge = Reflect.get(window, BRIDGE_NAME) as DesktopBridge | undefined;
  return bridge ? createDesktopHost(bridge) : createBrowserHost();
}
