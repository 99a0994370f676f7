import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { fileStamp, readUserFile } from '@batten/core/disk/user-files';
import { writeAtomically } from '@batten/core/disk/write-atomically';
import { addObject } from '@batten/core/document/create';
import { readProject } from '@batten/core/formats/project/read-project';
import { createCoreService } from '@batten/core/service/core-service';
import fc from 'fast-check';
import { createRoot } from 'solid-js';
import { describe, expect, it, vi } from 'vitest';
import { JournalFolder, PageJournal } from '../../../../../electron/main/files/journals';
import { CoreClient } from '../../../../../renderer/editor/core-client';
import { DocumentStore } from '../../../../../renderer/editor/document-store';
import { ProjectFiles } from '../../../../../renderer/editor/files/project-files';
import { temporaryFolder } from '../../../../support/temporary-folder';

const refOf = (path) => ({ id: path, name: basename(path) });

/** As the desktop host hands them on. */
function withWholeEntries(journal) {
  for (const name of ['begin', 'append']) {
    const write = journal[name].bind(journal);
    journal[name] = (entries) => write(entries.map((entry) => [entry].flat().join('')));
  }
  return journal;
}

/** A window on a real disk, with the real core and the desktop's journals. `answers` stand in for the user. */
async function openWindow(folder, answers = [], journals = new JournalFolder(join(folder, 'recovery'))) {
  const seen = { asked: [], errors: [], status: undefined };
  const host = {
    recovery: withWholeEntries(new PageJournal(journals)),
    files: {
      chooseTarget: async ({ name }) => refOf(join(folder, name)),
      read: ({ id }) => readUserFile(id),
      write: ({ id }, bytes) => writeAtomically(id, bytes),
      stamp: ({ id }) => fileStamp(id),
      recent: async () => [],
      addRecent: async () => {},
      onOpenRequest() {},
    },
    startCore({ onMessage }) {
      const receive = createCoreService(onMessage);
      return { send: (message) => queueMicrotask(() => receive(message)), stop() {} };
    },
    showDocumentStatus: (status) => (seen.status = status),
    onSaveBeforeClose() {},
  };
  const store = new DocumentStore();
  const core = new CoreClient(host, store);
  const files = new ProjectFiles({
    host,
    store,
    core,
    longWork: { call: (_, method, params) => core.call(method, params) },
    dialogs: { ask: async ({ title }) => (seen.asked.push(title), answers.shift()) },
    notices: { info() {}, fail: (error) => seen.errors.push(error.message) },
  });
  createRoot(() => files.start({ showReport() {} }));
  const settled = async () => {
    await files.open([]);
    await new Promise(setImmediate);
    await journals.queue.add(async () => {});
  };
  await settled();
  const add = (name) =>
    store.commit('Add', (draft) =>
      addObject(
        draft,
        { kind: 'mesh', points: [0, 0, 0, 1, 0, 0, 0, 1, 0], faceSizes: [3], corners: [0, 1, 2] },
        { name },
      ),
    );
  return { host, store, files, seen, answers, journals, add, settled, names: () => namesIn(store.document()) };
}

const namesIn = (document) => Object.values(document.objects).map(({ name }) => name);
const savedNames = (path) => namesIn(readProject(fs.readFileSync(path)));
const journalsIn = (folder) => fs.readdirSync(join(folder, 'recovery')).map((name) => join(folder, 'recovery', name));

async function abandonedWork(...names) {
  const folder = temporaryFolder();
  const window = await openWindow(folder);
  for (const name of names) {
    window.add(name);
    await window.settled();
  }
  return { folder, window, path: join(folder, 'Untitled.batten') };
}

describe('saving', () => {
  it('clears the mark and the journal, and the file opens as the same document', async () => {
    const { folder, window, path } = await abandonedWork('Hull');
    expect(window.seen.status).toMatchObject({ name: 'Untitled', unsaved: true });
    expect(await window.files.save()).toBe(true);
    expect(window.seen.status).toMatchObject({ unsaved: false, file: { id: path } });
    expect(journalsIn(folder)).toEqual([]);
    const other = await openWindow(folder);
    await other.files.open([refOf(path)]);
    expect(other.store.document()).toEqual(window.store.document());
  });

  it('leaves the document unsaved and in its place when the disk refuses', async () => {
    const { folder, window, path } = await abandonedWork('Hull');
    fs.mkdirSync(path);
    window.answers.push('Save');
    expect(await window.files.create()).toBe(false);
    expect(window.seen.errors).toEqual([expect.stringContaining('Cannot write Untitled.batten')]);
    expect([window.names(), window.store.dirty(), journalsIn(folder).length]).toEqual([['Hull'], true, 1]);
  });

  it('does not count an edit made during the save as saved, nor save a preview', async () => {
    const { folder, window, path } = await abandonedWork('Hull');
    const { write } = window.host.files;
    window.host.files.write = (...args) => (window.add('Keel'), write(...args));
    window.store.preview((draft) => (Object.values(draft.objects)[0].name = 'Preview'));
    await window.files.save();
    expect([savedNames(path), window.store.dirty()]).toEqual([['Hull'], true]);
    expect((await openWindow(folder, ['Recover'])).names()).toEqual(['Hull', 'Keel']);
  });

  it('asks before it overwrites a file that changed on disk', async () => {
    const { window, path } = await abandonedWork('Hull');
    await window.files.save();
    fs.appendFileSync(path, '\n');
    window.add('Keel');
    window.answers.push('Cancel', 'Overwrite');
    expect([await window.files.save(), savedNames(path)]).toEqual([false, ['Hull']]);
    expect([await window.files.save(), savedNames(path)]).toEqual([true, ['Hull', 'Keel']]);
    await window.files.save();
    expect(window.seen.asked).toEqual(Array(2).fill('"Untitled.batten" has changed on disk'));
  });

  it('keeps the work when the file to open is bad, and never saves over an imported model', async () => {
    const { folder, window, path } = await abandonedWork('Hull');
    const model = join(folder, 'sail.obj');
    fs.writeFileSync(path, '{"format":"batten","version":999}');
    fs.writeFileSync(model, 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
    window.answers.push("Don't Save", "Don't Save");
    expect(await window.files.open([refOf(path)])).toBe(false);
    expect([window.names(), window.seen.errors]).toEqual([['Hull'], [expect.stringContaining('version 999')]]);
    await window.files.open([refOf(model)]);
    await window.files.save();
    expect(window.seen.status.file.name).toBe('sail.batten');
  });
});

describe('recovery', () => {
  it('gives back exactly the committed document after any edits, undos and saves', async () => {
    const moves = {
      add: ({ add }, i) => add(`Part "${i}"\n`),
      move: ({ store }, i) =>
        store.commit('Move', (draft) => Object.values(draft.objects).forEach((o) => (o.points[1] = i / 7))),
      remove: ({ store }) => store.commit('Delete', (draft) => delete draft.objects[Object.keys(draft.objects)[0]]),
      undo: ({ store }) => store.undo(),
      redo: ({ store }) => store.redo(),
      save: ({ files }) => files.save(),
      wait: ({ settled }) => settled(),
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...Object.keys(moves)), { minLength: 5 }), async (names) => {
        const { folder, window } = await abandonedWork();
        for (const [i, name] of names.entries()) await moves[name](window, i);
        await window.files.journal.flush();
        const next = await openWindow(folder, ['Recover']);
        expect(next.seen.asked).toHaveLength(Number(window.store.dirty()));
        if (window.store.dirty()) expect(next.store.document()).toEqual(window.store.committed());
      }),
      { numRuns: 25 },
    );
  });

  it('tolerates a last entry torn anywhere, and outlasts a second crash', async () => {
    const { folder } = await abandonedWork('Hull', 'Keel', 'Mast');
    const [journal] = journalsIn(folder);
    const text = fs.readFileSync(journal, 'utf8');
    const last = text.lastIndexOf('\n[');
    for (const end of [last + 2, last + 40, text.length - 2]) {
      for (const path of journalsIn(folder)) fs.rmSync(path);
      fs.writeFileSync(journal, `${text.slice(0, end)}\0\0`);
      expect((await openWindow(folder, ['Recover'])).names()).toEqual(['Hull', 'Keel']);
    }
    expect(journalsIn(folder)).toHaveLength(1);
    expect((await openWindow(folder, ['Recover'])).names()).toEqual(['Hull', 'Keel']);
  });

  it('keeps two windows apart, and offers each journal to one window only', async () => {
    const { folder, window } = await abandonedWork('Hull');
    const second = await openWindow(folder, [], window.journals);
    expect(second.seen.asked).toEqual([]);
    second.add('Keel');
    await second.settled();
    const first = await openWindow(folder, ['Recover']);
    const other = await openWindow(folder, ['Recover'], first.journals);
    expect([...first.names(), ...other.names()].sort()).toEqual(['Hull', 'Keel']);
  });

  it('keeps a journal for Later or for a newer version, and removes it on Discard', async () => {
    const { folder } = await abandonedWork('Hull');
    const [journal] = journalsIn(folder);
    const text = fs.readFileSync(journal, 'utf8');
    await openWindow(folder, ['Later']);
    fs.writeFileSync(journal, text.replace('"journal":1', '"journal":2'));
    expect((await openWindow(folder)).seen.errors).toEqual([expect.stringContaining('newer Batten')]);
    expect(journalsIn(folder)).toEqual([journal]);
    fs.writeFileSync(journal, text);
    await openWindow(folder, ['Discard']);
    expect(journalsIn(folder)).toEqual([]);
  });

  it('warns once when the journal cannot be written, and catches up', async () => {
    const { folder, window } = await abandonedWork('Hull');
    fs.rmSync(journalsIn(folder)[0]);
    window.add('Keel');
    await vi.waitFor(() => expect(window.seen.errors).toEqual([expect.stringContaining('save often')]));
    window.add('Mast');
    await window.settled();
    expect((await openWindow(folder, ['Recover'])).names()).toEqual(['Hull', 'Keel', 'Mast']);
  });
});
