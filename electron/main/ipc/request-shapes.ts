import { isAbsolute } from 'node:path';
import { z, type ZodType } from 'zod';
import type { PreloadRequests, Requests } from '../../../renderer/host/desktop/bridge';
import type { Menu } from '../../../renderer/host/host';

export type AllRequests = Requests & PreloadRequests;

const text = z.string().max(4096);
const coreRole = z.enum(['main', 'steps']);
const bytes = z.instanceof(Uint8Array);
const entries = z.array(z.string().refine((entry) => !entry.includes('\n')));
const filter = z.object({ name: text, extensions: z.array(z.string().regex(/^\w+$/)) });
const openRequest = z.object({ title: text, filters: z.array(filter) });
const fileRef = z.object({ id: text, name: text, folder: text.optional() });
/** A material library beside the chosen file, and nothing else. */
const companion = z.object({ name: z.string().regex(/^[^\\/:\0]+\.mtl$/i), bytes });
const command = z.object({
  id: text,
  label: text,
  shortcut: text.optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});
const menu: ZodType<Menu> = z.object({
  label: text,
  items: z.array(z.union([z.literal('separator'), command, z.lazy(() => menu)])),
});

/** The arguments of each request. The page is not trusted to follow the types. */
export const REQUEST_SHAPES: { [Name in keyof AllRequests]: ZodType<Parameters<AllRequests[Name]>> } = {
  pageStarted: z.tuple([]),
  startCore: z.tuple([coreRole, z.int()]),
  stopCore: z.tuple([coreRole]),
  takeOpenRequests: z.tuple([]),
  chooseFiles: z.tuple([openRequest]),
  chooseTarget: z.tuple([openRequest.extend({ name: text })]),
  admitDropped: z.tuple([z.array(text.refine(isAbsolute))]),
  readFile: z.tuple([text]),
  readCompanion: z.tuple([text, text]),
  writeFile: z.tuple([text, bytes, z.array(companion).max(4)]),
  fileStamp: z.tuple([text]),
  recentFiles: z.tuple([]),
  addRecentFile: z.tuple([text]),
  clearRecentFiles: z.tuple([]),
  beginJournal: z.tuple([entries]),
  appendJournal: z.tuple([entries]),
  clearJournal: z.tuple([]),
  claimJournal: z.tuple([]),
  readJournal: z.tuple([text]),
  discardJournal: z.tuple([text]),
  loadPreferences: z.tuple([]),
  savePreferences: z.tuple([z.string().max(1_000_000)]),
  setMenus: z.tuple([z.array(menu), z.boolean()]),
  showDocumentStatus: z.tuple([z.object({ name: text, unsaved: z.boolean(), file: fileRef.optional() })]),
  finishClosing: z.tuple([z.boolean()]),
};
