import { createEffect, For, on, type JSX } from 'solid-js';
import type { Answer, Question } from '../../editor/dialogs';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { Modal } from '../fields/modal';

export function DialogStack(): JSX.Element {
  const { dialogs } = useEditor();
  createEffect(on(dialogs.all, (open) => open.length === 0 && queueMicrotask(focusViewport), { defer: true }));
  return (
    <For each={dialogs.all()}>
      {(dialog) =>
        'render' in dialog ? dialog.render() : <QuestionDialog question={dialog.question} answer={dialog.answer} />
      }
    </For>
  );
}

function QuestionDialog(props: { question: Question; answer: Answer<string> }): JSX.Element {
  return (
    <Modal
      title={props.question.title}
      onClose={() => props.answer()}
      buttons={
        <For each={props.question.choices}>
          {(choice, index) => (
            <button
              type="button"
              class="button"
              classList={{ primary: index() === 0 }}
              onClick={() => props.answer(choice)}
            >
              {choice}
            </button>
          )}
        </For>
      }
    >
      <p>{props.question.detail}</p>
    </Modal>
  );
}
