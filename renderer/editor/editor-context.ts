import { createContext, useContext } from 'solid-js';
import type { Editor } from './editor';

export const EditorContext = createContext<Editor>();

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error('This component must be inside the editor.');
  return editor;
}
