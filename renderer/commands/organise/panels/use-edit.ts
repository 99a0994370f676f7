import type { Recipe } from '@batten/core/document/patches';
import { useEditor } from '../../../editor/editor-context';

type Commit = (name: string, recipe: Recipe) => void;

/** A running tool ends before a panel changes the document. `commit` throws, for fields; `attempt` shows a refusal, for buttons. */
export function useEdit(): { commit: Commit; attempt: Commit } {
  const { store, tools, notices } = useEditor();
  const commit: Commit = (name, recipe) => {
    tools.cancel();
    store.commit(name, recipe);
  };
  return { commit, attempt: (name, recipe) => notices.guard(() => commit(name, recipe)) };
}
