import { addObject, applyStep, bake, createDocument, type Id } from '@batten/core';
import type { Sample } from './sample';
import { newellTeapot } from './teapot.sample';

const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/** Newell's patches form four open shells, which pass through each other or leave gaps. */
const PARTS = { Teapot: [...run(0, 12), ...run(28, 4)], Handle: run(12, 4), Spout: run(16, 4), Lid: run(20, 8) };

export default {
  title: 'Watertight teapot',
  description: 'Capped and united into one solid',
  order: 6,
  async build() {
    let document = createDocument();
    const solids: Id[] = [];
    for (const [name, patches] of Object.entries(PARTS)) {
      const shell = addObject(document, { kind: 'bezierSet', ...newellTeapot(patches) }, { name });
      const capped = await applyStep(document, 'cap', [shell]);
      document = capped.document;
      solids.push(...capped.ids);
    }
    const united = await applyStep(document, 'union', solids);
    return bake(united.document, united.ids[0]);
  },
} satisfies Sample;
