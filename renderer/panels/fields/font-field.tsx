import { addFontFile, BUNDLED_FONTS, fontName, removeUnusedFonts } from '@batten/core/document/fonts';
import type { JSX } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { useEditor } from '../../editor/editor-context';
import { ChoiceField } from './fields';

const FROM_FILE = 'file';
const FILTERS = [{ name: 'Fonts', extensions: ['ttf', 'otf', 'woff', 'woff2', 'ttc'] }];

/** Asks for a font file and keeps it in the project. Gives its key, or nothing if the dialog was cancelled. */
export async function chooseFont({ host, store, longWork }: Editor): Promise<string | undefined> {
  const file = (await host.files.choose({ title: 'Choose Font', filters: FILTERS })).at(0);
  if (!file) return undefined;
  const font = await longWork.call('Choose Font', 'readFont', { name: file.name, bytes: await host.files.read(file) });
  if (store.committed().fonts?.[font.key] === undefined) {
    store.commit('Add Font', (draft) => {
      removeUnusedFonts(draft, store.committed());
      addFontFile(draft, font);
    });
  }
  return font.key;
}

/** The bundled fonts, those of the project, and a way to add another. */
export function FontField(props: { label: string; value: string; onChange: (key: string) => void }): JSX.Element {
  const editor = useEditor();
  const choices = (): Record<string, string> => {
    const keys = [...Object.keys(BUNDLED_FONTS), ...Object.keys(editor.store.committed().fonts ?? {}), props.value];
    return { ...Object.fromEntries(keys.map((key) => [key, fontName(key)])), [FROM_FILE]: 'From a file…' };
  };
  async function takeFile(): Promise<void> {
    const key = await chooseFont(editor);
    if (key) props.onChange(key);
  }
  return (
    <ChoiceField
      label={props.label}
      choices={choices()}
      value={props.value}
      onChange={(key) => (key === FROM_FILE ? editor.notices.guard(takeFile) : props.onChange(key))}
    />
  );
}
