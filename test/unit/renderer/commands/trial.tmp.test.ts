import { readFileSync } from 'node:fs';
import { readProject } from '@batten/core/formats/project/read-project';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { validateDocument } from '@batten/core/document/schema/validate';
import { changeUnits } from '@batten/core/document/organise/change-units';
import { describeObject } from '@batten/core/service/describe-object';
import { test, vi } from 'vitest';
import organise from '../../../../renderer/commands/organise/organise.feature';
import select from '../../../../renderer/commands/select/select.feature';
import solid from '../../../../renderer/commands/solid/solid.feature';
import steps from '../../../../renderer/commands/steps/steps.feature';
import transform from '../../../../renderer/commands/transform/transform.feature';
import { loopCommands } from '../../../../renderer/commands/subd/loops';
import { lookOf } from '../../../../renderer/panels/tree/row-look';
import { rowsOf } from '../../../../renderer/panels/tree/tree-rows';
import { pointItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
test('trial', async () => {
  const app = headlessEditor([select, transform, solid, organise, steps, { commands: loopCommands }]);
  const { store, views, selection, notices, rebuilder, dialogs } = app.editor;
  const doc = readProject(readFileSync('/tmp/window-mouse.batten'));
  const ran = vi.spyOn(rebuilder, 'run');
  const all = Object.values<any>(doc.objects);
  const by = (tool, name = 'Mouse') => all.find((o) => o.construction?.tool === tool && o.name === name).id;
  const cage = all.find((o) => o.kind === 'cage').id;
  const [top, bottom] = [by('fillet'), by('splitByPlane', 'Mouse 2')];
  const trial = async (name, ids, work) => {
    store.load(doc);
    views.frame([
      [-60, -40, 0],
      [60, 40, 50],
    ]);
    selection.reset();
    selection.setObjects(ids);
    await app.settle();
    ran.mockClear();
    notices.clear();
    await work();
    await app.settle();
    const d = store.committed();
    validateDocument(d);
    const rows = rowsOf(d.objects, new Map(Object.keys(d.objects).map((k) => [k, true]))).map((r) => {
      const l = lookOf(d, r);
      return '>'.repeat(r.level - 1) + l.label + (l.state ? `(${l.state.text})` : '');
    });
    process.stdout.write(
      `\n== ${name}\n ran ${ran.mock.calls.map(([r]) => r.call.tool)}\n ${rows.join(' ')}\n ${finishedObjects(d)
        .map((o) => {
          const x = describeObject(o);
          return `${x.name} v=${x.volume?.toFixed(1)} min=${x.bounds.min.map((v) => v.toFixed(1))}`;
        })
        .join('; ')}\n ${notices.all().map((n) => n.text)} dialogs ${dialogs.all().length}\n`,
    );
    app.editor.tools.cancel();
  };
  const move = async () => {
    await app.run('transform.move');
    await app.type('0,0,0', '0,0,20');
  };
  await trial('none', [], async () => {});
  await trial('move both', [top, bottom], move);
  await trial('move top, then back', [top], async () => {
    await move();
  });
  await trial('dup top', [top], () => app.run('edit.duplicate'));
  await trial('delete bottom', [bottom], () => app.run('edit.delete'));
  await trial('bake top', [top], () => app.run('steps.bake'));
  await trial('units', [], async () => store.commit('U', (x) => changeUnits(x, store.committed(), 'in', true)));
  await trial('loop', [cage], async () => {
    await app.run('subd.insertLoop');
    await app.press([-25, -24, 33]);
    await app.type('');
    console.log(store.committed().objects[cage].faceSizes.length);
  });
  await trial('split off', [bottom], () => app.run('steps.switch'));
  await trial('delete hollow', [by('hollow')], () => app.run('steps.delete'));
  await trial('delete split', [bottom], () => app.run('steps.delete'));
  await trial('delete slot', [by('box', 'Slot')], () => app.run('edit.delete'));
  await trial('delete cage', [cage], () => app.run('edit.delete'));
}, 280000);
