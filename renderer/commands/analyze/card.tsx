import CloseIcon from 'lucide-solid/icons/x';
import type { JSX } from 'solid-js';
import { IconButton } from '../../panels/fields/buttons';
import './cards.css';

/** A small panel in the sidebar that stays until it is closed. */
export function Card(props: {
  title: string;
  class?: string;
  onClose: () => void;
  children: JSX.Element;
}): JSX.Element {
  return (
    <section class={`card ${props.class ?? ''}`} aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        <IconButton label={`Close ${props.title}`} icon={CloseIcon} onClick={() => props.onClose()} />
      </header>
      {props.children}
    </section>
  );
}
