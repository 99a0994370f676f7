import { controlPoints } from '@batten/core/document/control-net';
import { createDocument } from '@batten/core/document/create';
import { endingsWith, FILE_TYPES, typesWith } from '@batten/core/document/file-types';
import { insertDocument } from '@batten/core/document/organise/exchange';
import { packLists } from '@batten/core/document/packed-lists';
import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { UNIT_NAMES } from '@batten/core/document/units';
import type { ModelFile, ReadResult } from '@batten/core/formats/read-model';
import type { ReadOptions } from '@batten/core/formats/types';
import { boxCorners, boxOfPoints, isEmptyBox, unionOfBoxes, type Box } from '@batten/core/math/box';
import { ModelError } from '@batten/core/errors/model-error';
import { subtract } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { modelsAmong, readModelFile } from '../../editor/files/read-model';
import { formatNumber } from '../../editor/input/expression';
import { plural } from '../../editor/selection/describe';
import type { FileRef } from '../../host/host';
import { choiceOption, type OptionValues } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';
import type { Runnable } from '../framework/tool-runner';
import { announceReports } from './reports';

/** Larger files are read once, when the options are settled. */
const LARGEST_PREVIEW = 4_000_000;

const FILTERS = [
  { name: 'All models', extensions: [...endingsWith('read'), 'mtl'] },
  ...typesWith('read').map((type) => ({ name: FILE_TYPES[type].label, extensions: FILE_TYPES[type].endings })),
];

export const IMPORT_OPTIONS = {
  units: choiceOption({ label: 'File units', initial: () => 'auto', choices: { auto: 'Automatic', ...UNIT_NAMES } }),
  up: choiceOption({ label: 'Up axis', initial: 'z', choices: { z: 'Z', y: 'Y' } }),
  polygons: choiceOption({
    label: 'Polygons as',
    initial: 'auto',
    choices: { auto: 'Automatic', mesh: 'Mesh', cage: 'Cage' },
  }),
  encoding: choiceOption({
    label: 'Names in',
    initial: () => 'auto',
    choices: {
      auto: 'Automatic',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      'windows-1255': 'Hebrew',
      'windows-1256': 'Arabic',
      macintosh: 'Mac Roman',
      shift_jis: 'Japanese',
      gb18030: 'Simplified Chinese',
      big5: 'Traditional Chinese',
      'euc-kr': 'Korean',
    },
  }),
};

type Imported = ReadResult & { name: string; bounds?: Box };

type AnyTool = Pick<Tool, 'editor' | 'document' | 'call' | 'note' | 'preview' | 'commit'>;

const chosen = <T>(value: T | 'auto'): T | undefined => (value === 'auto' ? undefined : value);

function readOptions({ units, up, polygons, encoding }: OptionValues<typeof IMPORT_OPTIONS>): ReadOptions {
  return { units: chosen(units), up, polygons: chosen(polygons), encoding: chosen(encoding) };
}

function loadFiles(editor: Editor, files: FileRef[]): Promise<ModelFile[]> {
  return Promise.all(modelsAmong(files).map((file) => readModelFile(editor, file)));
}

/** One bad file among several is listed in the report, and the others still arrive. */
async function readAll(
  tool: AnyTool,
  files: ModelFile[],
  options: ReadOptions,
  method: 'readFile' | 'previewFile' = 'readFile',
): Promise<Imported[]> {
  const results: (Imported | { name: string; error: ModelError })[] = [];
  for (const file of files) {
    const params = { ...file, options: { ...options, targetUnits: tool.document.units } };
    try {
      const result = await tool.call(method, params);
      results.push({ ...result, name: file.name, document: packLists(result.document) });
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      results.push({ name: file.name, error });
    }
  }
  const [first] = results;
  if ('error' in first && results.every((result) => 'error' in result)) throw first.error;
  return results.map((result) => {
    if (!('error' in result)) return result;
    const notes = [{ message: result.error.message, lines: [], count: 1, skipped: true }];
    return { name: result.name, document: createDocument(), notes };
  });
}

const objectsOf = (imports: Imported[]): SceneObject[] =>
  imports.flatMap(({ document }) => Object.values(document.objects));
const insertAll = (draft: ModelDocument, imports: Imported[]): Id[] =>
  imports.flatMap(({ document }) => insertDocument(draft, document));

function boxOf(imports: Imported[]): Box {
  const controlBoxes = (imported: Imported): Box[] =>
    objectsOf([imported]).map((object) => boxOfPoints(controlPoints(object)));
  return unionOfBoxes(imports.flatMap((imported) => imported.bounds ?? controlBoxes(imported)));
}

/** With what is there already, or the camera might land inside it. */
function frameWithScene({ editor, document }: AnyTool, box: Box): void {
  const present = Object.keys(document.objects).flatMap((id) => editor.displays.get(id)?.box ?? []);
  editor.views.frame(boxCorners(unionOfBoxes([box, ...present])));
}

function preview(tool: AnyTool, imports: Imported[]): void {
  tool.preview((draft) => void insertAll(draft, imports));
  const box = boxOf(imports);
  if (isEmptyBox(box)) return tool.note.set('There is no object in it.');
  const size = subtract(box.max, box.min).map((length) => formatNumber(length, 3));
  tool.note.set(`${plural(objectsOf(imports).length, 'object')}, about ${size.join(' × ')} ${tool.document.units}.`);
  frameWithScene(tool, box);
}

function commit(tool: AnyTool, imports: Imported[]): void {
  const { editor } = tool;
  let ids: Id[] = [];
  tool.commit(
    (draft) => void (ids = insertAll(draft, imports)),
    imports.length > 1 ? 'Import' : `Import ${imports[0].name}`,
  );
  editor.selection.setObjects(ids);
  if (ids.length > 0) frameWithScene(tool, boxOf(imports));
  announceReports(
    editor,
    imports.map(({ name, notes }) => ({ name, notes })),
  );
}

export async function chooseAndImport(editor: Editor): Promise<void> {
  const picked = await editor.host.files.choose({ title: 'Import', filters: FILTERS });
  if (picked.length === 0) return;
  const files = await loadFiles(editor, picked);
  const small = files.reduce((sum, { bytes }) => sum + bytes.length, 0) <= LARGEST_PREVIEW;
  const prompt = `Import ${files.length > 1 ? plural(files.length, 'file') : files[0].name}`;
  async function run(tool: Tool<typeof IMPORT_OPTIONS>): Promise<void> {
    const compute = (): Promise<Imported[]> =>
      readAll(tool, files, readOptions(tool.options), small ? 'previewFile' : 'readFile');
    if (small)
      return commit(tool, await adjust(tool, { prompt, compute, preview: (imports) => preview(tool, imports) }));
    await tool.step<void>((done) => ({ prompt: `${prompt} · Enter to accept`, onEnter: done }));
    commit(tool, await compute());
  }
  await editor.tools.start({
    id: 'file.import',
    title: 'Import',
    options: IMPORT_OPTIONS,
    run,
  } as unknown as Runnable<Editor>);
}

/** Adds the files at once, with the default options, as for a drop. */
export function importFiles(editor: Editor, files: FileRef[]): Promise<void> {
  const run = async (tool: Tool): Promise<void> =>
    commit(tool, await readAll(tool, await loadFiles(editor, files), {}));
  return editor.tools.start({ id: 'file.drop', title: 'Import', run });
}
