import { readFileSync } from 'node:fs';

/** The code of each example in the library's manual, and what the manual says that it prints. */
export function libraryExamples() {
  const blocks = readFileSync('docs/library.md', 'utf8').matchAll(/```ts\n(.*?)```(?:\n\n```text\n(.*?)\n```)?/gs);
  return [...blocks].map(([, code, printed]) => ({ code, printed }));
}
