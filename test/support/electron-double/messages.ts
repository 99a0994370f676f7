/** Between the main process and a page or a utility process. Ports are named by number. */
export type Wire =
  | { kind: 'invoke'; id: number; channel: string; args: unknown[] }
  | { kind: 'answer'; id: number; value?: unknown; error?: string }
  | { kind: 'event'; channel: string; args: unknown[]; ports: number[] }
  | { kind: 'port-data'; port: number; data: unknown }
  | { kind: 'port-close'; port: number };

/** The test process owns Chromium, so it stands between the main process and its pages. */
export type ToMain =
  | { type: 'evaluate'; id: number; source: string; argument: unknown }
  | { type: 'from-page'; window: number; wire: Wire }
  | { type: 'page-crashed'; window: number };

export type FromMain =
  | { type: 'evaluated'; id: number; value?: unknown; error?: string }
  | { type: 'load'; window: number; url: string; preload: string }
  | { type: 'to-page'; window: number; wire: Wire }
  | { type: 'crash' | 'destroy'; window: number };

/** Where Electron would throw, or fail in silence, the double throws. */
export function insist(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new Error(`Electron double: ${rule}`);
}
