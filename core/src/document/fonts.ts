import type { StepCall } from './construction/types';
import type { ModelDocument, SceneObject } from './types';

/** The names of the fonts that come with Batten, by their keys. */
export const BUNDLED_FONTS = { regular: 'Inter Regular', bold: 'Inter Bold' };

/** A font that the user chose, as a project keeps it. */
export interface FontFile {
  /** Its name, then ` #` and a hash of the file, so that a step's options tell whether it has changed. */
  key: string;
  /** The whole file, in base64. */
  data: string;
}

export const fontName = (key: string): string =>
  Object.hasOwn(BUNDLED_FONTS, key) ? BUNDLED_FONTS[key as keyof typeof BUNDLED_FONTS] : key.replace(/ #\w+$/, '');

export function addFontFile(draft: ModelDocument, { key, data }: FontFile): void {
  (draft.fonts ??= {})[key] = data;
}

export function removeUnusedFonts(draft: ModelDocument, document: ModelDocument): void {
  const { fonts: used = {} } = withFontsOf(document, Object.values(document.objects));
  for (const key of Object.keys(document.fonts ?? {})) if (!(key in used)) delete draft.fonts?.[key];
}

/** Those of the document's fonts that the calls name, as a field to spread. */
export function fontsFor(
  { fonts = {} }: Pick<ModelDocument, 'fonts'>,
  calls: readonly StepCall[],
): Pick<ModelDocument, 'fonts'> {
  const named = new Set(calls.map(({ options }) => options.font));
  const used = Object.entries(fonts).filter(([key]) => named.has(key));
  return used.length > 0 ? { fonts: Object.fromEntries(used) } : {};
}

/** The document with only the fonts that these objects are written in. */
export function withFontsOf(document: ModelDocument, objects: readonly SceneObject[]): ModelDocument {
  const { fonts, ...rest } = document;
  const calls = objects.flatMap(({ construction }) => construction ?? []);
  return fonts ? { ...rest, ...fontsFor(document, calls) } : document;
}
