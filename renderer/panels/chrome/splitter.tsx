import type { JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { PANEL_SIZES, type PanelSize } from '../../editor/preferences';

/** An arrow key moves a splitter by this part of its range. */
const KEY_FRACTION = 1 / 20;

const ARROWS = {
  left: { ArrowLeft: 1, ArrowRight: -1 },
  right: { ArrowLeft: -1, ArrowRight: 1 },
  bottom: { ArrowUp: -1, ArrowDown: 1 },
};

interface SplitterProps {
  label: string;
  size: PanelSize;
  /** The edge of its parent that it lies on, and that it moves. */
  edge: keyof typeof ARROWS;
}

/** Dragged, or moved with the arrows. A double click or Enter restores the first size. */
export function Splitter(props: SplitterProps): JSX.Element {
  const { preferences } = useEditor();
  const range = (): (typeof PANEL_SIZES)[PanelSize] => PANEL_SIZES[props.size];
  const value = (): number => preferences.get(props.size);
  const clamp = (size: number): number => Math.max(range().min, Math.min(range().max, Math.round(10 * size) / 10));
  let sizeAt: ((event: PointerEvent) => number) | undefined;

  function grab(start: PointerEvent & { currentTarget: HTMLElement }): void {
    const splitter = start.currentTarget;
    const from = value();
    const parentHeight = splitter.parentElement?.getBoundingClientRect().height ?? 1;
    // On a 4K screen the panels are zoomed.
    const perPixel = (props.edge === 'left' ? -1 : 1) / splitter.currentCSSZoom;
    sizeAt = ({ clientX, clientY }) =>
      props.edge === 'bottom'
        ? from + ((clientY - start.clientY) * from) / parentHeight
        : from + (clientX - start.clientX) * perPixel;
    splitter.setPointerCapture(start.pointerId);
  }

  function letGo(): void {
    sizeAt = undefined;
    preferences.set(props.size, value());
    focusViewport();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { min, initial, max } = range();
    const arrows: Record<string, number | undefined> = ARROWS[props.edge];
    const way = arrows[event.key];
    const size = way ? value() + way * KEY_FRACTION * (max - min) : { Home: min, End: max, Enter: initial }[event.key];
    if (size === undefined) return;
    preferences.set(props.size, clamp(size));
    event.preventDefault();
  }

  return (
    <div
      class={`splitter ${props.edge}`}
      role="separator"
      tabIndex={0}
      aria-label={props.label}
      aria-orientation={props.edge === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuemin={range().min}
      aria-valuemax={range().max}
      aria-valuenow={value()}
      onPointerDown={grab}
      onPointerMove={(event) => sizeAt && preferences.preview(props.size, clamp(sizeAt(event)))}
      on:lostpointercapture={letGo}
      onDblClick={() => preferences.set(props.size, range().initial)}
      onKeyDown={onKeyDown}
    />
  );
}
