import { addObject, createDocument } from '@batten/core/document/create';
import { bezierSetFaces } from '@batten/core/shell/bezier-set';
import { capOpenings } from '@batten/core/shell/fill/cap';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import type { Sample } from './sample';
import { newellTeapot } from './teapot.sample';

export default {
  title: 'Watertight teapot',
  description: 'Capped and united into one solid',
  order: 6,
  async build() {
    // Newell's body, handle, spout and lid are four open shells that pass through each other or leave gaps.
    const [body, ...others] = splitIntoShells({ faces: bezierSetFaces(newellTeapot()) }).map(({ faces }, index) => ({
      name: `Part ${index + 1}`,
      faces: [...faces, ...capOpenings({ faces }).faces],
    }));
    const document = createDocument();
    for (const solid of await booleanOf('union', [body], others)) {
      addObject(document, { kind: 'nurbs', ...solid }, { name: 'Teapot' });
    }
    return document;
  },
} satisfies Sample;
