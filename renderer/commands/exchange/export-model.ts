import { stepTitle } from '@batten/core/document/construction/chains';
import type { StepResult } from '@batten/core/document/construction/graph';
import { failuresBehind } from '@batten/core/document/construction/outdated';
import { FILE_TYPES, fileTypeOf, type FileType } from '@batten/core/document/file-types';
import { isShown } from '@batten/core/document/object-state';
import { UNIT_NAMES } from '@batten/core/document/units';
import { ModelError } from '@batten/core/errors/model-error';
import type { ExportRequest, MeshSummary } from '@batten/core/service/export-model';
import { Cancelled } from '../../editor/core-client';
import type { Editor } from '../../editor/editor';
import { plural } from '../../editor/selection/describe';
import type { FileRef } from '../../host/host';
import type { Tool } from '../framework/tool';
import { EXPORT_OPTIONS, exportRequest, FORMATS } from './export-options';

type ExportTool = Tool<typeof EXPORT_OPTIONS>;

function requestOf({ editor: { selection }, document, options }: ExportTool): ExportRequest {
  const selected = selection.isEmpty() ? [] : selection.owners().filter(({ construction }) => !construction?.empty);
  const objects = options.selectionOnly
    ? selected
    : Object.values(document.objects).filter((object) => isShown(document, object));
  if (objects.length === 0)
    throw new ModelError(options.selectionOnly ? 'Nothing is selected.' : 'Every object is hidden.');
  return exportRequest(
    options,
    document,
    objects.map(({ id }) => id),
  );
}

function describeClosure({ triangles, faults, faultSegments }: MeshSummary): string {
  if (triangles === 0) return 'There is no surface.';
  if (faults.length === 0) return 'The mesh is closed.';
  const more = faults.length > 2 ? [`${plural(faults.length - 2, 'more object')} with such faults.`] : [];
  return [...faults.slice(0, 2), ...more, ...(faultSegments.length > 0 ? ['The edges are shown in red.'] : [])].join(
    ' ',
  );
}

/** A rebuild may add or remove objects, so nothing is asked of the document before it has ended. */
async function awaitRebuild(tool: ExportTool): Promise<void> {
  const { rebuilder } = tool.editor;
  if (rebuilder.isIdle()) return;
  tool.note.set('Waiting for the steps to be rebuilt…');
  tool.show([]);
  await Promise.race([rebuilder.whenIdle(), new Promise((resolve) => tool.signal.addEventListener('abort', resolve))]);
  tool.signal.throwIfAborted();
}

/** A project keeps its steps with their errors, so it misleads no one. */
const failuresOf = (tool: ExportTool): StepResult[] =>
  FORMATS[tool.options.format].type === 'batten' ? [] : failuresBehind(tool.document, requestOf(tool).ids);

function describeFailures([first, ...others]: StepResult[]): string {
  const more = others.length > 0 ? `, and ${plural(others.length, 'more step')},` : '';
  return `${stepTitle(first)} of “${first.name}”${more} failed.`;
}

/** Says what would be written, and marks where its mesh is open. */
async function survey(tool: ExportTool): Promise<MeshSummary | undefined> {
  await awaitRebuild(tool);
  const [request, failures] = [requestOf(tool), failuresOf(tool)];
  const what = [
    ...(failures.length > 0 ? [describeFailures(failures)] : []),
    `${plural(request.ids.length, 'object')} in ${UNIT_NAMES[request.units].toLowerCase()}, ${request.up.toUpperCase()} up.`,
  ].join(' ');
  tool.note.set(request.mesh ? `${what} Counting triangles…` : what);
  tool.show([]);
  if (!request.mesh) return undefined;
  const summary = await tool.call('surveyExport', { ids: request.ids, mesh: request.mesh });
  tool.note.set(`${what} ${plural(summary.triangles, 'triangle')}. ${describeClosure(summary)}`);
  tool.show([{ type: 'segments', points: summary.faultSegments, color: 'error', size: 3, onTop: true }]);
  return summary;
}

function chooseTarget({ host, files }: Editor, type: FileType): Promise<FileRef | undefined> {
  const { label, endings } = FILE_TYPES[type];
  return host.files.chooseTarget({
    title: 'Export',
    name: `${files.name()}.${endings[0]}`,
    filters: [{ name: label, extensions: endings }],
  });
}

async function exportsAnyway({ editor }: ExportTool, title: string, detail: string): Promise<boolean> {
  return (await editor.dialogs.ask({ title, detail, choices: ['Export Anyway', 'Go Back'] })) === 'Export Anyway';
}

async function confirmFailures(tool: ExportTool): Promise<boolean> {
  const failures = failuresOf(tool);
  if (failures.length === 0) return true;
  const detail = `${describeFailures(failures)} ${failures[0].construction.error?.message} The file would hold the last good shape, which is not what the steps now say.`;
  return exportsAnyway(tool, 'The model is out of date', detail);
}

async function confirmPrintable(tool: ExportTool): Promise<boolean> {
  const summary = await survey(tool);
  if (summary?.triangles === 0) throw new ModelError('There is no surface to print, only curves.');
  if (!summary || summary.faults.length === 0) return true;
  const detail = `${describeClosure(summary)} A slicer may refuse it or print something else.`;
  return exportsAnyway(tool, 'This mesh may not print', detail);
}

async function confirmAndChoose(tool: ExportTool): Promise<FileRef | undefined> {
  const { type, printed } = FORMATS[tool.options.format];
  await awaitRebuild(tool);
  const isConfirmed = (await confirmFailures(tool)) && (!printed || (await confirmPrintable(tool)));
  return isConfirmed ? chooseTarget(tool.editor, type) : undefined;
}

/** False if the user turned back. */
async function exportOnce(tool: ExportTool): Promise<boolean> {
  const { editor } = tool;
  const refresh = (): void => tool.refresh(() => survey(tool));
  refresh();
  const { choice } = await tool.step<{ choice?: Promise<FileRef | undefined> }>((done) => ({
    prompt: 'Set the options · Enter to export',
    onOptions: refresh,
    onEnter() {
      if (tool.problem()) throw new ModelError(tool.problem());
      // Browsers show a file dialog only just after a key or click, so it does not wait for the count.
      const { type, printed } = FORMATS[tool.options.format];
      const mayAsk = printed === true || !editor.rebuilder.isIdle() || failuresOf(tool).length > 0;
      done({ choice: mayAsk ? undefined : chooseTarget(editor, type) });
    },
  }));
  const { type } = FORMATS[tool.options.format];
  const target = await (choice ?? confirmAndChoose(tool));
  if (!target) return false;
  const name = fileTypeOf(target.name) === type ? target.name : `${target.name}.${FILE_TYPES[type].endings[0]}`;
  const { bytes, companions, warnings } = await tool.call('exportFile', { ...requestOf(tool), name });
  await editor.host.files.write(target, bytes, companions);
  editor.notices.info(`Exported ${target.name}.`);
  const more = warnings.length > 3 ? ` There are ${plural(warnings.length - 3, 'more warning')}.` : '';
  if (warnings.length > 0) editor.notices.warn(warnings.slice(0, 3).join(' ') + more);
  return true;
}

/** After a failure the options stay open, so that the user can change them and try again. */
export async function exportModel(tool: ExportTool): Promise<void> {
  for (let done = false; !done;) {
    done = await exportOnce(tool).catch((error: unknown) => {
      tool.signal.throwIfAborted();
      tool.editor.notices.fail(error);
      return error instanceof Cancelled;
    });
  }
}
