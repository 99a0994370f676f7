import type { IncomingMessage } from 'node:http';
import { basename, dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileStamp, findCompanion, LARGEST_FILE, readUserFile } from '../../disk/user-files';
import { writeAtomically } from '../../disk/write-atomically';
import { reply, type Reply } from './app-files';

/** The routes under /launch/. They reach only the files named at launch and the material libraries that those name. */
export async function serveLaunchFiles(paths: string[], request: IncomingMessage, url: URL): Promise<Reply> {
  const route = `${request.method} ${url.pathname}`;
  if (route === 'GET /launch/list') {
    const files = paths.map((path) => ({ id: path, name: basename(path), folder: dirname(path) }));
    return reply(200, JSON.stringify(files));
  }
  const path = paths.find((known) => known === url.searchParams.get('path'));
  if (path === undefined) return reply(404, 'That file was not named at launch.');
  if (route === 'GET /launch/file') return found(await readUserFile(path));
  if (route === 'GET /launch/stamp') return found(await fileStamp(path));
  if (route === 'GET /launch/companion') return found(await readNamedCompanion(path, url.searchParams.get('name')));
  if (route === 'PUT /launch/file') return saveProject(path, request);
  return reply(404, 'Not found');
}

function found(body: Buffer | string | undefined): Reply {
  return reply(body === undefined ? 204 : 200, body as Reply['body']);
}

async function readNamedCompanion(path: string, name: string | null): Promise<Buffer | undefined> {
  const companion = await findCompanion(path, name ?? '');
  if (!name || !companion) return undefined;
  const source = await readUserFile(path);
  const encodings = ['utf8', 'latin1', 'utf16le'] as const;
  return encodings.some((encoding) => source.includes(name, 0, encoding)) ? readUserFile(companion) : undefined;
}

async function saveProject(path: string, request: IncomingMessage): Promise<Reply> {
  if (!/\.batten$/i.test(path)) return reply(403, 'Only projects are saved in place.');
  if (!(Number(request.headers['content-length']) <= LARGEST_FILE)) return reply(413, 'The project is too large.');
  await writeAtomically(path, await buffer(request));
  return reply(204);
}
