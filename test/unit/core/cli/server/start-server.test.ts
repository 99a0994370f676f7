import { startServer } from '@batten/core/cli/server/start-server';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../../../support/temporary-folder';

const FILES = {
  'page/index.html': 'page',
  'page/worker/core.js': 'worker',
  'page/.hidden': 'hidden',
  'private.txt': 'private',
  'outside.mtl': 'outside',
  'models/hull.batten': 'project',
  'models/Kübel 1.obj': 'mtllib C:\\old\\paint.mtl maps/wood.mtl ../outside.mtl notes.txt\n',
  'models/Paint.MTL': 'paint',
  'models/maps/wood.mtl': 'wood',
  'models/unnamed.mtl': 'unnamed',
  'models/notes.txt': 'notes',
};

async function serve() {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const [project, model] = ['models/hull.batten', 'models/Kübel 1.obj'].map((name) => join(folder, name));
  const server = await startServer({ pageFolder: join(folder, 'page'), files: [project, model], port: 0 });
  onTestFinished(() => server.close());
  // Unlike fetch, this sends the path and the headers exactly as given.
  async function ask(path, { query, body, ...options } = {}) {
    const sent = request(server.url, { path: query ? `${path}?${new URLSearchParams(query)}` : path, ...options });
    const [response] = await once(sent.end(body), 'response');
    return {
      status: response.statusCode,
      policy: response.headers['content-security-policy'],
      text: await text(response),
    };
  }
  return { folder, project, model, ask, url: new URL(server.url) };
}

describe("the browser host's server", () => {
  it('lets the worker evaluate code, but not the page', async () => {
    const { ask } = await serve();
    const [page, worker] = [await ask('/'), await ask('/worker/core.js')];
    expect(page.text).toBe('page');
    expect(page.policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(page.policy).not.toContain('unsafe');
    expect(worker.policy).toContain("script-src 'self' 'unsafe-eval'");
  });

  it('serves nothing outside the page', async () => {
    const { ask, folder } = await serve();
    const paths = [
      '/../private.txt',
      '/%2e%2e/private.txt',
      '/..%2fprivate.txt',
      '/..\\private.txt',
      '/.hidden',
      '/worker',
    ];
    for (const path of paths) expect((await ask(path)).status, path).toBe(404);
    expect((await ask('/launch/file', { query: { path: join(folder, 'private.txt') } })).status).toBe(404);
    expect((await ask('/', { method: 'PUT' })).status).toBe(405);
  });

  it('answers only under its own name, and shows files only to its own page', async () => {
    const { ask, url } = await serve();
    expect(url.hostname).toBe('127.0.0.1');
    expect((await ask('/', { headers: { host: `localhost:${url.port}` } })).status).toBe(200);
    expect((await ask('/', { headers: { host: `other.test:${url.port}` } })).status).toBe(403);
    expect((await ask('/launch/list', { headers: { origin: 'http://other.test' } })).status).toBe(403);
    expect((await ask('/launch/list', { headers: { 'sec-fetch-site': 'same-site' } })).status).toBe(403);
  });

  it('gives the files named at launch, and the material libraries that they name', async () => {
    const { ask, model } = await serve();
    expect(JSON.parse((await ask('/launch/list')).text).map(({ name }) => name)).toEqual([
      'hull.batten',
      'Kübel 1.obj',
    ]);
    expect((await ask('/launch/file', { query: { path: model } })).text).toBe(FILES['models/Kübel 1.obj']);
    const companion = async (name) => (await ask('/launch/companion', { query: { path: model, name } })).text;
    expect(await companion('C:\\old\\paint.mtl')).toBe('paint');
    expect(await companion('maps/wood.mtl')).toBe('wood');
    for (const name of ['../outside.mtl', 'unnamed.mtl', 'notes.txt']) expect(await companion(name), name).toBe('');
  });

  it('saves a project in place, and nothing else', async () => {
    const { ask, project, model } = await serve();
    const stamp = async () => (await ask('/launch/stamp', { query: { path: project } })).text;
    const before = await stamp();
    const put = (path) => ask('/launch/file', { method: 'PUT', query: { path }, body: 'changed project' });
    expect((await put(project)).status).toBe(204);
    expect(readFileSync(project, 'utf8')).toBe('changed project');
    expect(await stamp()).not.toBe(before);
    expect((await put(model)).status).toBe(403);
  });
});
