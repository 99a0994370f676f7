import { LIMITS } from '@batten/core/document/limits';
import { readModel } from '@batten/core/formats/read-model';
import { ModelError } from '@batten/core/errors/model-error';
import type { Row } from './harness/row';

function repeated(head: string, piece: string, count: number): Uint8Array {
  const bytes = Buffer.alloc(head.length + piece.length * count);
  bytes.write(head);
  return bytes.fill(piece, head.length);
}

function binaryStl(announced: number): Uint8Array {
  const bytes = Buffer.alloc(1000);
  bytes.writeUInt32LE(announced, 80);
  return bytes;
}

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';

const CASES: [what: string, name: string, make: () => Uint8Array][] = [
  ['bytes', 'a.obj', () => new Uint8Array(LIMITS.fileBytes + 1)],
  ['vertices', 'a.obj', () => repeated('', 'v 1.234567 -2.345678 3.456789\n', LIMITS.vertices + 1)],
  ['faces', 'a.obj', () => repeated(TRIANGLE, 'f 1234567 2345678 3456789\n', LIMITS.faces + 1)],
  ['corners of one face', 'a.obj', () => repeated(`${TRIANGLE}f`, ' 1 2 3', LIMITS.corners / 2)],
  ['lines', 'a.obj', () => repeated(TRIANGLE, 'l 1 2\n', LIMITS.polylines + 1)],
  ['tags', 'a.obj', () => repeated(TRIANGLE, 't crease 2/1/0 0 1 2.5\n', LIMITS.tags + 1)],
  [
    'curves',
    'a.obj',
    () => repeated(`${TRIANGLE}cstype bezier\ndeg 1\n`, 'curv 0 1 1 2\nparm u 0 1\nend\n', LIMITS.elements + 1),
  ],
  ['control points', 'a.obj', () => repeated(`${TRIANGLE}curv 0 1`, ' 1', LIMITS.controlPoints + 10)],
  ['objects', 'a.obj', () => repeated(TRIANGLE, 'o part\nf 1 2 3\n', LIMITS.objects + 1)],
  ['unreadable statements', 'a.obj', () => repeated('', 'what is this\n', 10_000_000)],
  [
    'patches',
    'a.bpt',
    () => repeated(`${LIMITS.elements + 1}\n`, '1 1\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n', LIMITS.elements + 1),
  ],
  ['facets', 'a.stl', () => binaryStl(2 ** 32 - 1)],
  ['levels of nesting', 'a.batten', () => repeated('{"a":', '[', 100_000_000)],
  ['lists', 'a.batten', () => repeated('{"a":[', '[],', 50_000_000)],
  ['values', 'a.batten', () => repeated('{"a":[', '0,', 150_000_000)],
];

export async function run(): Promise<Row[]> {
  const rows: Row[] = [];
  let mostHeap = 0;
  for (const [what, name, make] of CASES) {
    const bytes = make();
    globalThis.gc?.();
    const start = performance.now();
    const outcome = await readModel({ name, bytes }).catch((error: unknown) => error);
    if (!(outcome instanceof ModelError)) throw new Error(`A file with too many ${what} was not refused.`);
    rows.push({
      name: `Refuse too many ${what}`,
      unit: 'ms',
      ours: performance.now() - start,
      target: { atMost: 2000 },
    });
    mostHeap = Math.max(mostHeap, process.memoryUsage().heapUsed);
  }
  return [
    ...rows,
    { name: 'The largest heap at a refusal', unit: 'MB', ours: mostHeap / 1e6, target: { atMost: 1000 } },
  ];
}
