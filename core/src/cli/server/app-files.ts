import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self' data: blob:",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

// The cores fetch and compile WebAssembly (Open CASCADE and Manifold), and Open CASCADE's loader evaluates code.
// A worker takes its policy from its own script, so the page stays strict.
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

// No part starts with a dot and nothing is decoded, so no path can leave the folder.
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body?: Uint8Array<ArrayBuffer> | string;
}

export function reply(status: number, body?: Reply['body'], headers: Reply['headers'] = {}): Reply {
  return {
    status,
    body,
    headers: {
      'Content-Type': typeof body === 'string' ? MEDIA_TYPES['.txt'] : 'application/octet-stream',
      'Content-Security-Policy': PAGE_POLICY,
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
      ...headers,
    },
  };
}

/** Answers a request for a file of the built page. Both hosts serve it this way. */
export async function serveAppFile(pageFolder: string, urlPath: string): Promise<Reply> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const body = PLAIN_PATH.test(path) ? await readFile(join(pageFolder, path)).catch(() => undefined) : undefined;
  if (!body) return reply(404, 'Not found');
  const type = MEDIA_TYPES[extname(path)];
  return reply(200, body, {
    ...(type && { 'Content-Type': type }),
    ...(path.startsWith('/worker/') && { 'Content-Security-Policy': WORKER_POLICY }),
  });
}
