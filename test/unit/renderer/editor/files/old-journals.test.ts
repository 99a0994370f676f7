import { readFileSync } from 'node:fs';
import { asShell, isShell } from '@batten/core/document/shell-geometry';
import { translation } from '@batten/core/math/affine';
import { describeObject } from '@batten/core/service/describe-object';
import { handlers } from '@batten/core/service/handlers';
import { hasWholeTopology } from '@batten/core/shell/topology';
import { expect, it } from 'vitest';
import { replayJournal } from '../../../../../renderer/editor/files/journal-format';
import { box } from '../../../../support/shells/builders';
import { moveFaces } from '../../../../support/shells/scramble';

it('recovers a journal of format 1, whose edits set a join tolerance, with its solids closed', () => {
  const { document } = JSON.parse(readFileSync('test/fixtures/projects/version-1.batten', 'utf8'));
  const id = String(document.nextId);
  const faces = box([3, 2, 1]).flatMap((face, i) => moveFaces([face], translation([0, 0, i === 1 ? 0.02 : 0])));
  const entries = [
    { journal: 1, format: 1, origin: { name: 'Old' }, document },
    [
      { op: 'replace', path: ['nextId'], value: document.nextId + 1 },
      { op: 'add', path: ['objects', id], value: { id, name: 'Box', layer: '1', material: '2', kind: 'nurbs', faces } },
    ],
    [{ op: 'add', path: ['objects', id, 'joinTolerance'], value: 0.03 }],
  ];
  const { objects } = handlers.completeDocument(replayJournal(entries.map((entry) => JSON.stringify(entry))));
  expect(Object.keys(objects)).toEqual([...Object.keys(document.objects), id]);
  expect(Object.values(objects).filter(isShell).map(asShell).map(hasWholeTopology)).not.toContain(false);
  expect(objects[id]).not.toHaveProperty('joinTolerance');
  expect(describeObject(objects[id])).toMatchObject({ closed: true, area: expect.closeTo(22, 9) });
});
