import { endingOf, SHEET_ENDINGS } from '@batten/core/document/file-types';
import type { Sheet } from '@batten/core/formats/flat/sheet';
import type { Editor } from '../../editor/editor';

/** Asks where to. An ending that the user types there wins. False if they turned back. */
export async function saveSheet(editor: Editor, sheet: Sheet, stem: string, ending: string): Promise<boolean> {
  const { host, longWork, notices } = editor;
  const title = `Save ${ending.toUpperCase()}`;
  const filters = [{ name: `${ending.toUpperCase()} drawing`, extensions: [ending] }];
  const target = await host.files.chooseTarget({ title, name: `${stem}.${ending}`, filters });
  if (!target) return false;
  const name = SHEET_ENDINGS.includes(endingOf(target.name)) ? target.name : `${target.name}.${ending}`;
  const { bytes, warnings } = await longWork.call(title, 'writeSheet', { sheet, name });
  await host.files.write(target, bytes);
  notices.info(`Saved ${target.name}.`);
  if (warnings.length > 0) notices.warn(warnings.slice(0, 3).join(' '));
  return true;
}
