import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../../errors/model-error';
import { reply, serveAppFile, type Reply } from './app-files';
import { serveLaunchFiles } from './launch-files';

export interface ServerOptions {
  pageFolder: string;
  /** Absolute paths. */
  files: string[];
  /** 0 takes any free port. */
  port: number;
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the browser host to this machine alone. */
export async function startServer({ pageFolder, files, port }: ServerOptions): Promise<RunningServer> {
  async function answer(request: IncomingMessage): Promise<Reply> {
    const { host, origin, 'sec-fetch-site': site = 'none' } = request.headers;
    const ownHosts = ['127.0.0.1', 'localhost'].map(
      (name) => new URL(`http://${name}:${request.socket.localPort}`).host,
    );
    // Another name for this address is a web site that rebound its DNS entry.
    if (!host || !ownHosts.includes(host)) return reply(403, 'Unknown host');
    const url = new URL(request.url ?? '/', `http://${host}`);
    if (url.pathname.startsWith('/launch/')) {
      const foreign = (origin !== undefined && origin !== url.origin) || !['same-origin', 'none'].includes(site);
      return foreign ? reply(403, 'Unknown origin') : serveLaunchFiles(files, request, url);
    }
    const reading = request.method === 'GET' || request.method === 'HEAD';
    return reading ? serveAppFile(pageFolder, url.pathname) : reply(405, 'Method not allowed');
  }

  const server = createServer((request, response) => {
    void answer(request)
      .catch((error) => reply(500, messageOf(error)))
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
