import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, resolve } from 'node:path';

/** For bundles, compiled drivers and generated models. Benchmarks run from the project's root. */
export const CACHE_FOLDER = resolve('out/bench');

export interface NativePeer {
  /** A C++ file, from the project's root. */
  source: string;
  /** Debian packages that it needs, besides the compiler. */
  packages: string[];
  /** Include and link flags. */
  flags: string[];
}

function installPackages(packages: string[]): void {
  const missing = packages.filter((name) => spawnSync('dpkg', ['-s', name]).status !== 0);
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || spawnSync('apt-get', ['--version']).status !== 0) {
    throw new Error(`This benchmark needs Debian packages. Install them with: apt-get install ${missing.join(' ')}`);
  }
  execFileSync('apt-get', ['update', '-qq'], { stdio: ['ignore', 2, 2] });
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], { stdio: ['ignore', 2, 2] });
}

/** Installs and compiles a peer's driver on first use. The returned function runs it and gives what it printed. */
export function nativePeer({ source, packages, flags }: NativePeer): (...args: (string | number)[]) => string {
  const digest = createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 12);
  const binary = resolve(CACHE_FOLDER, `${basename(source, '.cpp')}-${digest}`);
  if (!existsSync(binary)) {
    installPackages(['g++', ...packages]);
    mkdirSync(CACHE_FOLDER, { recursive: true });
    execFileSync('g++', ['-O2', '-std=c++17', '-w', source, '-o', `${binary}.part`, ...flags], { stdio: 'inherit' });
    renameSync(`${binary}.part`, binary);
  }
  return (...args) => execFileSync(binary, args.map(String), { encoding: 'utf8', maxBuffer: 2 ** 29 });
}
