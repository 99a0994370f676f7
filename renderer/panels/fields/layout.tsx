import type { JSX } from 'solid-js';

export function Section(props: { title: string; children: JSX.Element }): JSX.Element {
  return (
    <section class="section" aria-label={props.title}>
      <h3>{props.title}</h3>
      {props.children}
    </section>
  );
}

/** A label with its control. */
export function Field(props: { label: string; children: JSX.Element }): JSX.Element {
  return (
    <label class="field">
      <span class="field-label">{props.label}</span>
      {props.children}
    </label>
  );
}

/** A label with a value that can only be read. */
export function Fact(props: { label: string; children: JSX.Element }): JSX.Element {
  return (
    <div class="field">
      <span class="field-label">{props.label}</span>
      <span class="fact">{props.children}</span>
    </div>
  );
}
