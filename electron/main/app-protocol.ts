import { reply, serveAppFile } from '@batten/core/cli/server/app-files';
import { protocol } from 'electron';
import { bundlePath } from './bundle-path';

const SCHEME = 'batten';
export const APP_URL = `${SCHEME}://app/`;

/** Only legal before the app is ready. */
export function registerAppScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function serveApp(): void {
  protocol.handle(SCHEME, async ({ url, method }) => {
    const { status, headers, body } =
      method === 'GET' && url.startsWith(APP_URL)
        ? await serveAppFile(bundlePath('../renderer'), new URL(url).pathname)
        : reply(404, 'Not found');
    return new Response(body, { status, headers });
  });
}
