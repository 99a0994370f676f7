import { isTextField } from '../../editor/input/focus';
import type { Menu, NativeMenus } from '../host';
import type { DesktopBridge } from './bridge';

export function createNativeMenus(bridge: DesktopBridge): NativeMenus {
  let menus: Menu[] = [];
  let sent = '';

  function send(): void {
    const typing = isTextField(document.activeElement);
    const state = JSON.stringify([menus, typing]);
    if (state !== sent) void bridge.requests.setMenus(menus, typing);
    sent = state;
  }

  // Between the two events nothing has the focus, so wait until it has arrived.
  for (const type of ['focusin', 'focusout']) document.addEventListener(type, () => setTimeout(send));
  return {
    set(template) {
      menus = template;
      send();
    },
    onCommand: (listener) => bridge.onEvent((event) => event.type === 'command' && listener(event.id)),
  };
}
