import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { insist } from '../messages';
import { app } from './app';

let schemes: Electron.CustomScheme[] | undefined;
const handlers = new Map<string, (request: Request) => Response | Promise<Response>>();

export const protocol: Pick<Electron.Protocol, 'registerSchemesAsPrivileged' | 'handle'> = {
  registerSchemesAsPrivileged(custom) {
    insist(!app.isReady() && !schemes, 'schemes are registered once, before the app is ready');
    schemes = custom;
  },
  handle(scheme, handler) {
    insist(app.isReady(), 'protocol.handle is legal only once the app is ready');
    insist(!handlers.has(scheme), 'a scheme has one handler');
    handlers.set(scheme, handler);
  },
};

/** Chromium knows no custom schemes, so a loopback address stands in for one and asks its handler. */
export async function loopbackUrl(url: string): Promise<string> {
  const { protocol, host, pathname } = new URL(url);
  const scheme = protocol.slice(0, -1);
  const { standard, secure, supportFetchAPI, bypassCSP } = schemes?.find((s) => s.scheme === scheme)?.privileges ?? {};
  insist(standard && secure && supportFetchAPI, `relative URLs and fetch fail unless ${scheme} is privileged`);
  insist(!bypassCSP, 'the content policy must apply');
  const handler = handlers.get(scheme);
  insist(handler, `nothing handles ${scheme}`);
  const server = createServer(async ({ url: path, method }, response) => {
    const answer = await handler(new Request(`${protocol}//${host}${path}`, { method }));
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${pathname}`;
}
