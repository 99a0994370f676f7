import { messageOf } from '@batten/core/errors/model-error';
import type { Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import { createEffect } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { createState } from '../../editor/workspace';

export interface Answer<Value> {
  value?: Value;
  problem?: string;
}

/** Asks the core again whenever `params` changes, one request at a time, and shows the last answer until the next. */
export function createLiveQuery<M extends Method>(
  { core }: Editor,
  method: M,
  params: () => ParamsOf<M> | undefined,
): () => Answer<ResultOf<M>> {
  const answer = createState<Answer<ResultOf<M>>>({});
  let wanted: ParamsOf<M> | undefined;
  let busy = false;

  async function ask(): Promise<void> {
    busy = true;
    for (let asked; wanted && asked !== wanted;) {
      asked = wanted;
      const next = await core.call(method, asked).then(
        (value) => ({ value }),
        (error) => ({ problem: messageOf(error) }),
      );
      if (wanted) answer.set(next);
    }
    busy = false;
  }

  createEffect(() => {
    wanted = params();
    if (!wanted) answer.set({});
    else if (!busy) void ask();
  });
  return answer;
}
