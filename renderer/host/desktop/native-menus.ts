import type { Menu, NativeMenus } from '../host';
import type { DesktopBridge } from './bridge';

const TEXT_FIELDS = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=button])';

export function createNativeMenus(bridge: DesktopBridge): NativeMenus {
  let menus: Menu[] = [];
  let sent = '';

  function send(): void {
    const typing = document.activeElement?.matches(TEXT_FIELDS) ?? false;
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
