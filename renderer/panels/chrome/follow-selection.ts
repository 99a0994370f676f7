import { createEffect, createMemo, createSignal, on, untrack } from 'solid-js';
import type { Command } from '../../commands/framework/command';
import { homeMenus, MODELING_MENUS, suggestedTools } from '../../commands/framework/suggestions';
import type { Editor } from '../../editor/editor';
import { nextTask } from '../../editor/gradually';
import { describeSelection } from '../../editor/selection/describe';

export const MAX_SUGGESTED = 8;

export interface SuggestedTools {
  title: string;
  tools: Command[];
}

/**
 * The head of the tool list, which stands still while a tool runs. Picking another kind of object also opens its
 * group. What a tool selects does not, or the list would leave someone who is drawing one primitive after another.
 */
export function followSelection(editor: Editor): () => SuggestedTools {
  const { selection, preferences, tools, store } = editor;
  createEffect(
    on([selection.state, tools.active], ([, tool], before) => {
      if (tool ?? before?.[1]) return;
      const home = homeMenus(editor);
      const open = MODELING_MENUS.find((menu) => menu === preferences.get('toolGroup'));
      if (open && home.length > 0 && !home.includes(open)) preferences.set('toolGroup', home[0]);
    }),
  );
  // Judging the tools gets a task of its own, so that it does not add to that of storing a large result.
  const [settled, setSettled] = createSignal(store.committed());
  createEffect(on(store.committed, (document) => void nextTask().then(() => setSettled(document)), { defer: true }));
  return createMemo<SuggestedTools>(
    (previous) => {
      if (tools.active() ?? preferences.get('toolGroup') === '') return previous;
      selection.state();
      settled();
      return untrack(() => ({
        title: selection.isEmpty() ? 'Common' : `For ${describeSelection(selection).replace(' selected', '')}`,
        tools: suggestedTools(editor, MAX_SUGGESTED),
      }));
    },
    { title: 'Common', tools: [] },
  );
}
