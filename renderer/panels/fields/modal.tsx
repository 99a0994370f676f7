import { createUniqueId, onMount, Show, type JSX } from 'solid-js';

interface ModalProps {
  title: string;
  /** Escape, or a click outside. */
  onClose: () => void;
  /** Enter in a field, or a button of type `submit`. */
  onSubmit?: () => void;
  /** The row of buttons at the bottom. */
  buttons?: JSX.Element;
  class?: string;
  children: JSX.Element;
}

/** The browser's own dialog: it takes the keyboard at once, so nothing typed right after a shortcut is lost. */
export function Modal(props: ModalProps): JSX.Element {
  const titleId = createUniqueId();
  let dialog!: HTMLDialogElement;
  onMount(() => dialog.showModal());
  return (
    <dialog
      ref={dialog}
      class={`modal ${props.class ?? ''}`}
      aria-labelledby={titleId}
      onCancel={() => props.onClose()}
      onClose={() => props.onClose()}
      onPointerDown={(event) => event.target === dialog && props.onClose()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          props.onSubmit?.();
        }}
      >
        <h2 id={titleId} class="modal-title">
          {props.title}
        </h2>
        <div class="modal-body">{props.children}</div>
        <Show when={props.buttons}>{(buttons) => <div class="modal-buttons">{buttons()}</div>}</Show>
      </form>
    </dialog>
  );
}
