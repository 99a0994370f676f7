import { session, type WebContents } from 'electron';

const PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write'];
const NETWORK = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'];

/** No network, downloads or devices. The content policy says the same; this holds should a page get round it. */
export function confineSession(): void {
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest({ urls: NETWORK }, (_, respond) => respond({ cancel: true }));
  defaultSession.setPermissionRequestHandler((_, permission, respond) => respond(PERMISSIONS.includes(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker would fetch its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

export function confineWebContents(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
