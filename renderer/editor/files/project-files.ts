import { createDocument } from '@batten/core/document/create';
import { endingsWith, FILE_TYPES, fileTypeOf, stemOf } from '@batten/core/document/file-types';
import { packLists } from '@batten/core/document/packed-lists';
import type { ModelDocument } from '@batten/core/document/types';
import { messageOf, ModelError } from '@batten/core/errors/model-error';
import type { ModelFile } from '@batten/core/formats/read-model';
import { batch, createComputed, createSignal } from 'solid-js';
import type { FileRef } from '../../host/host';
import type { FileSurroundings, Importer } from './file-surroundings';
import { Journal } from './journal';
import type { ProjectOrigin } from './journal-format';
import { modelsAmong, readModelFile } from './read-model';
import { offerRecovery } from './recovery-offer';

const UNTITLED: ProjectOrigin = { name: 'Untitled' };
const PROJECT_FILTER = { name: FILE_TYPES.batten.label, extensions: FILE_TYPES.batten.endings };
const MODEL_FILTER = { name: 'Projects and models', extensions: [...endingsWith('read'), 'mtl'] };

const isProject = (file: { name: string }): boolean => fileTypeOf(file.name) === 'batten';

/**
 * Ties the document to its file. Actions run one after another and never reject: each shows its own
 * failure, and says whether it went through.
 */
export class ProjectFiles {
  private readonly origin = createSignal(UNTITLED);
  private readonly recentFiles = createSignal<FileRef[]>([], {
    equals: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });
  private readonly journal: Journal;
  private importer?: Importer;
  private queue = Promise.resolve(true);

  /** Without the ending. */
  readonly name = (): string => this.origin[0]().name;
  readonly recent = this.recentFiles[0];

  constructor(private readonly editor: FileSurroundings) {
    this.journal = new Journal(editor.store, editor.host.recovery, this.origin[0], (error) =>
      this.failed(new ModelError(`Crash recovery is not working, so save often. ${messageOf(error)}`)),
    );
  }

  /** Call it once, inside a reactive root. */
  start(importer: Importer): void {
    this.importer = importer;
    createComputed(() => {
      const { name, file } = this.origin[0]();
      this.editor.host.showDocumentStatus({ name, file, unsaved: this.editor.store.dirty() });
    });
    this.editor.host.onSaveBeforeClose(() => this.save());
    void this.enqueue(() => this.recover());
    this.editor.host.files.onOpenRequest((files) => void this.enqueue(() => this.openUnlessShown(files)));
  }

  create(): Promise<boolean> {
    return this.enqueue(async () => (await this.mayLeave()) && this.show(createDocument(), UNTITLED));
  }

  chooseAndOpen(): Promise<boolean> {
    // Outside the queue: a dialog that is never answered must not hold up saving.
    return this.editor.host.files.choose({ title: 'Open', filters: [MODEL_FILTER, PROJECT_FILTER] }).then(
      (files) => this.open(files),
      (error) => this.failed(error),
    );
  }

  /** The first model takes the place of the document, and the others are imported into it. */
  open(files: FileRef[]): Promise<boolean> {
    return this.enqueue(() => this.openModels(files));
  }

  /** Opens data that has no file to save back to, such as a sample. */
  openBytes(name: string, bytes: Uint8Array): Promise<boolean> {
    return this.enqueue(() => this.load(() => Promise.resolve({ name, bytes }), { name: stemOf(name) }));
  }

  /** A project is opened; other models are added to the document, if there is anything to add them to. */
  drop(transfer: DataTransfer): Promise<boolean> {
    const dropped = this.editor.host.files.dropped(transfer);
    return this.enqueue(async () => {
      const files = await dropped;
      const blank = this.origin[0]() === UNTITLED && this.editor.store.steps().length === 0;
      if (blank || files.length === 0 || files.some(isProject)) return this.openModels(files);
      await this.importer?.importFiles(modelsAmong(files));
      return true;
    });
  }

  save(): Promise<boolean> {
    return this.enqueue(() => this.saveInPlace());
  }

  saveAs(): Promise<boolean> {
    return this.enqueue(() => this.saveElsewhere());
  }

  clearRecent(): Promise<boolean> {
    return this.enqueue(() => this.editor.host.files.clearRecent().then(() => true));
  }

  private enqueue(action: () => Promise<boolean>): Promise<boolean> {
    return (this.queue = this.queue
      .then(action)
      .catch((error) => this.failed(error))
      .finally(() => this.refreshRecent()));
  }

  private failed(error: unknown): false {
    this.editor.notices.fail(error);
    return false;
  }

  async refreshRecent(): Promise<void> {
    this.recentFiles[1](await this.editor.host.files.recent().catch(() => []));
  }

  private async recover(): Promise<boolean> {
    await this.refreshRecent();
    const work = await offerRecovery(this.editor);
    if (!work || !(await this.mayLeave())) return false;
    const left = this.editor.store.state();
    const { name, file } = work.origin;
    const reachable = file && (await this.editor.host.files.stamp(file)) !== undefined;
    const document = await this.complete(work.document);
    if (this.editor.store.state() !== left && !(await this.mayLeave())) return false;
    this.show(document, reachable ? work.origin : { name }, true);
    if (await this.journal.flush()) await this.editor.host.recovery.discard(work.journalId);
    this.editor.notices.info(`Recovered the unsaved work on "${name}".`);
    return true;
  }

  /** Work is recovered even if the core cannot complete it: loose faces are joined again when they are drawn or saved. */
  private complete(document: ModelDocument): Promise<ModelDocument> {
    return this.editor.longWork.call('Recovering', 'completeDocument', { document }).catch(() => document);
  }

  /** The file named at launch is often the one whose newer state was just recovered. */
  private async openUnlessShown(files: FileRef[]): Promise<boolean> {
    return files.some(({ id }) => id === this.origin[0]().file?.id) || this.openModels(files);
  }

  private async openModels(files: FileRef[]): Promise<boolean> {
    if (files.length === 0) return false;
    const [file, ...others] = modelsAmong(files).sort((a, b) => Number(isProject(b)) - Number(isProject(a)));
    const origin: ProjectOrigin = { name: stemOf(file.name), ...(isProject(file) && { file }) };
    const read = async (): Promise<ModelFile> => {
      origin.stamp = await this.editor.host.files.stamp(file);
      const model = await readModelFile(this.editor, file);
      // A browser gives no stamp for a recent file until the user has allowed reading it.
      origin.stamp ??= await this.editor.host.files.stamp(file);
      return model;
    };
    if (!(await this.load(read, origin))) return false;
    await this.editor.host.files.addRecent(file).catch(() => undefined);
    if (others.length > 0) await this.importer?.importFiles(others);
    return true;
  }

  private async load(read: () => Promise<ModelFile>, origin: ProjectOrigin): Promise<boolean> {
    if (!(await this.mayLeave())) return false;
    const left = this.editor.store.state();
    const source = await read();
    const { document, notes } = await this.editor.longWork.call(`Opening ${source.name}`, 'readFile', source);
    if (this.editor.store.state() !== left && !(await this.mayLeave())) return false;
    this.show(packLists(document), origin);
    this.importer?.showReport(source.name, notes);
    return true;
  }

  private show(document: ModelDocument, origin: ProjectOrigin, unsaved = false): true {
    batch(() => {
      this.origin[1](origin);
      this.editor.store.load(document, { unsaved });
    });
    return true;
  }

  private async mayLeave(): Promise<boolean> {
    if (!this.editor.store.dirty()) return true;
    const answer = await this.editor.dialogs.ask({
      title: `Save the changes to "${this.name()}"?`,
      detail: 'They will be lost if you do not save them.',
      choices: ['Save', "Don't Save", 'Cancel'],
    });
    return answer === 'Save' ? this.saveInPlace() : answer === "Don't Save";
  }

  private async saveInPlace(): Promise<boolean> {
    const { file, stamp } = this.origin[0]();
    if (!file) return this.saveElsewhere();
    const present = await this.editor.host.files.stamp(file);
    if (present === undefined || present === stamp) return this.write(file);
    const answer = await this.editor.dialogs.ask({
      title: `"${file.name}" has changed on disk`,
      detail: 'Another program or window has written to it since it was opened or saved here.',
      choices: ['Save As…', 'Overwrite', 'Cancel'],
    });
    return answer === 'Overwrite' ? this.write(file) : answer === 'Save As…' && this.saveElsewhere();
  }

  private async saveElsewhere(): Promise<boolean> {
    const name = `${this.name()}.batten`;
    const file = await this.editor.host.files.chooseTarget({ title: 'Save As', name, filters: [PROJECT_FILTER] });
    return file !== undefined && this.write(file);
  }

  private async write(file: FileRef): Promise<boolean> {
    const { store, longWork, host } = this.editor;
    const state = store.state();
    // The core's mirror includes a tool's preview, which is no part of the document.
    const document = store.document() === store.committed() ? undefined : store.committed();
    await host.files.write(file, await longWork.call(`Saving ${file.name}`, 'writeProject', { document }));
    const stamp = await host.files.stamp(file);
    batch(() => {
      this.origin[1]({ name: stemOf(file.name), file, stamp });
      store.markSaved(state);
    });
    await Promise.allSettled([this.journal.startOver(), host.files.addRecent(file)]);
    this.editor.notices.info(`Saved ${file.name}.`);
    return true;
  }
}
