import { For } from 'solid-js';
import type { Icon } from './command-definition';

/** An icon in lucide's manner, from SVG paths on a 24 by 24 grid, for ideas that lucide has none for. */
export function drawnIcon(...paths: string[]): Icon {
  return (props) => (
    <svg
      class="lucide"
      width={props.size ?? 24}
      height={props.size ?? 24}
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <For each={paths}>{(path) => <path d={path} />}</For>
    </svg>
  );
}
