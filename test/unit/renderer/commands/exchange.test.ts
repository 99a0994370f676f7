import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { defineCommand } from '../../../../renderer/commands/framework/command';
import { exportModel } from '../../../../renderer/commands/exchange/export-model';
import { EXPORT_OPTIONS } from '../../../../renderer/commands/exchange/export-options';
import { chooseAndImport, importFiles } from '../../../../renderer/commands/exchange/import-models';
import { latestReports, REPORT_COMMAND } from '../../../../renderer/commands/exchange/reports';
import { headlessEditor } from '../../../support/headless-editor';
import { fixturePath, measureModel, objectsOf, read } from '../../../support/model-files';

const refs = (...names: string[]) => names.map((name) => ({ id: name, name }));

function setUp() {
  const showReport = vi.fn();
  const common = { title: 'Exchange', description: '', menu: 'File' } as const;
  const commands = [
    defineCommand({ ...common, id: 'export', options: EXPORT_OPTIONS, run: exportModel }),
    defineCommand({ ...common, id: REPORT_COMMAND, action: showReport }),
  ];
  const app = headlessEditor([{ commands }]);
  const written = [];
  const files = {
    choose: vi.fn(),
    chooseTarget: async ({ name }) => ({ id: name, name }),
    read: async ({ name }) => (name === 'bad.obj' ? Buffer.from('f 1 2 3') : readFileSync(fixturePath(name))),
    readCompanion: async () => undefined,
    write: async ({ name }, bytes) => void written.push({ name, bytes }),
  };
  Object.assign(app.editor.host, { files });
  const set = async (options: object) => {
    for (const [key, value] of Object.entries(options)) app.editor.tools.setOption(key, value);
    await app.settle();
    await app.settle();
  };
  const nextWritten = async () => {
    await vi.waitFor(() => expect(written).toHaveLength(1));
    const { name, bytes } = written.pop();
    await app.settle();
    return read(bytes, name);
  };
  const model = () => ({ document: app.editor.store.committed() });
  return { ...app, files, showReport, set, nextWritten, model, note: () => app.editor.tools.active().note() };
}

describe('Import', () => {
  it('previews the options, and commits one step', async () => {
    const { editor, files, set, type, note, model } = setUp();
    files.choose.mockResolvedValue(refs('wedge.stl'));
    const importing = chooseAndImport(editor);
    await vi.waitFor(() => expect(note()).toBe('1 object, about 2.5 × 1.25 × 3.5 mm.'));
    await set({ units: 'cm', up: 'y' });
    expect([note(), model().document.objects]).toEqual(['1 object, about 25 × 35 × 12.5 mm.', {}]);
    await set({ polygons: 'cage' });
    await type('');
    await importing;
    expect(objectsOf(model(), 'cage')[0].points).toEqual([0, 0, 0, 0, 0, 12.5, 25, 0, 0, 0, -35, 0]);
    editor.store.undo();
    expect(model().document.objects).toEqual({});
  });

  it('takes the good files among bad ones, and opens the report only for a loss', async () => {
    const { editor, showReport, model } = setUp();
    await importFiles(editor, refs('polygons.obj'));
    expect([editor.notices.all()[0].text, showReport.mock.calls.length]).toEqual([
      expect.stringContaining('polygons.mtl'),
      0,
    ]);
    await importFiles(editor, refs('bad.obj', 'can.obj'));
    expect(objectsOf(model(), 'nurbs')).toHaveLength(1);
    expect(showReport).toHaveBeenCalledOnce();
    expect(latestReports(editor)()[0].notes[0].message).toMatch(/^bad.obj, line 1/);
  });
});

describe('Export', () => {
  it('writes the triangles that it counted, of the selection only', async () => {
    const { editor, run, set, type, note, nextWritten } = setUp();
    await importFiles(editor, refs('strip.bpt'));
    await importFiles(editor, refs('can.obj'));
    await run('export');
    await set({ selectionOnly: true, tolerance: 0.002, units: 'cm', up: 'y' });
    const [, count] = /^1 object in centimetres, Y up. (\d+) triangles. The mesh is closed.$/.exec(note());
    await type('');
    const [{ faceSizes, points }, ...others] = objectsOf(await nextWritten(), 'mesh');
    expect([faceSizes.length, others]).toEqual([Number(count), []]);
    expect(new Set(points.filter((_, at) => at % 3 === 1).map((y) => y.toFixed(9)))).toContain('0.200000000');
    await run('export');
    await set({ format: 'objExact', units: 'auto' });
    await type('');
    expect(measureModel(await nextWritten()).area).toBeCloseTo(9 + 6 * Math.PI, 9);
  });

  it('shows where a mesh for printing is open, and asks first', async () => {
    const { editor, run, set, note, nextWritten } = setUp();
    await importFiles(editor, refs('strip.bpt'));
    await run('export');
    await set({ format: 'stl', method: 'grid', grid: 2 });
    expect(note()).toContain('16 triangles. "strip" is not closed (12 edges open).');
    expect(editor.marks.layers().flatMap((layer) => layer.marks())).toContainEqual(
      expect.objectContaining({ color: 'error', points: expect.objectContaining({ length: 24 }) }),
    );
    editor.tools.enter();
    await vi.waitFor(() => editor.dialogs.all()[0].answer('Export Anyway'));
    expect(objectsOf(await nextWritten(), 'mesh')[0].faceSizes).toHaveLength(16);
  });

  it('refuses a tolerance too fine to meet before asking for a file', async () => {
    const { editor, run, set, type } = setUp();
    await importFiles(editor, refs('cage.obj'));
    await run('export');
    await set({ tolerance: 1e-14 });
    await type('');
    expect([editor.tools.active().problem(), editor.notices.all().at(-1).text]).toEqual(
      Array(2).fill(expect.stringContaining('triangles')),
    );
  });
});
