import type { SplineTarget } from '@batten/core/document/splines/spline-target';
import { basisFunctions, knotDomain, parameterAt } from '@batten/core/spline/basis';
import { isKnotMovable, moveKnot } from '@batten/core/spline/knots/edits';
import { evenBreaks } from '@batten/core/spline/knots/knot-vector';
import type { Spline } from '@batten/core/spline/knots/spline';
import { createMemo, createSignal, Index, onCleanup, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { formatNumber } from '../../../editor/input/expression';
import './basis-plot.css';

const [WIDTH, HEIGHT, MARGIN, TOP, BASELINE] = [248, 112, 8, 6, 78];
/** Copies of a knot hang below each other, this far apart and at most this deep. */
const [STACK_STEP, STACK_DEPTH] = [8, 2];
/** A knot that is dragged within this many units of a neighbour joins it. */
const SNAP = 3;
const MAX_PLOTTED = 120;

/** The pieces of each basis function, as SVG paths. */
function basisPaths({ degree, knots, rows }: Spline, xOf: (t: number) => number): string[] {
  const paths = rows.map(() => '');
  for (let span = degree; span < rows.length; span++) {
    const steps = Math.ceil((xOf(knots[span + 1]) - xOf(knots[span])) / 3);
    if (steps === 0) continue;
    for (const t of evenBreaks(steps, [knots[span], knots[span + 1]])) {
      basisFunctions(degree, knots, span, t).forEach((value, k) => {
        const index = span - degree + k;
        paths[index] +=
          `${paths[index] ? 'L' : 'M'}${xOf(t).toFixed(1)} ${(BASELINE - value * (BASELINE - TOP)).toFixed(1)}`;
      });
    }
  }
  return paths;
}

/** The basis functions over the domain. Knots slide by pointer or arrow keys, and the model follows. */
export function BasisPlot(props: { target: SplineTarget; highlighted?: number[] }): JSX.Element {
  const { store, notices, tools } = useEditor();
  const [dragged, setDragged] = createSignal<Spline>();
  const spline = (): Spline => dragged() ?? props.target.spline;
  const domain = createMemo(() => knotDomain(spline().degree, spline().knots));
  const xOf = (t: number): number => MARGIN + ((t - domain()[0]) / (domain()[1] - domain()[0])) * (WIDTH - 2 * MARGIN);
  const depthOf = (index: number): number =>
    Math.min(STACK_DEPTH, index - spline().knots.indexOf(spline().knots[index]));

  function commit(moved: Spline): void {
    const { spline: before, write } = props.target;
    if (moved.knots.every((knot, i) => knot === before.knots[i])) return store.cancelPreview();
    notices.guard(() => store.commit('Move Knot', (draft) => write(draft, moved)));
  }

  function cancel(): void {
    if (dragged()) store.cancelPreview();
    setDragged(undefined);
  }
  onCleanup(cancel);

  function drag(index: number, event: PointerEvent & { currentTarget: SVGElement }): void {
    const frame = event.currentTarget.ownerSVGElement?.getBoundingClientRect();
    if (!dragged() || !frame) return;
    const { spline: before, write } = props.target;
    const x = ((event.clientX - frame.left) / frame.width) * WIDTH;
    const neighbour = [before.knots[index - 1], before.knots[index + 1]].find((knot) => Math.abs(xOf(knot) - x) < SNAP);
    const moved = moveKnot(before, index, neighbour ?? parameterAt(domain(), (x - MARGIN) / (WIDTH - 2 * MARGIN)));
    setDragged(moved);
    notices.guard(() => store.preview((draft) => write(draft, moved)));
  }

  function release(): void {
    const moved = dragged();
    setDragged(undefined);
    if (moved) commit(moved);
  }

  function onKeyDown(index: number, event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (event.key === 'Escape' && dragged()) cancel();
    else if (direction)
      commit(moveKnot(spline(), index, spline().knots[index] + (direction * (domain()[1] - domain()[0])) / 100));
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <Show
      when={spline().rows.length <= MAX_PLOTTED}
      fallback={<p class="muted">Too many knots to plot. Rebuild for fewer.</p>}
    >
      <svg class="basis-plot" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="group" aria-label="Basis functions">
        <path class="basis-axis" d={`M${MARGIN} ${BASELINE}H${WIDTH - MARGIN}`} />
        <Index each={basisPaths(spline(), xOf)}>
          {(path, index) => (
            <path
              class={`basis-function hue-${index % 4}`}
              classList={{ highlighted: props.highlighted?.includes(index) }}
              d={path()}
            />
          )}
        </Index>
        <Index each={spline().knots}>
          {(knot, index) => (
            <Show when={isKnotMovable(spline(), index)}>
              <g
                class="basis-knot"
                transform={`translate(${xOf(knot())} ${BASELINE + STACK_STEP * depthOf(index)})`}
                role="slider"
                tabindex={0}
                aria-label={`Knot ${index + 1}`}
                aria-valuemin={spline().knots[index - 1]}
                aria-valuemax={spline().knots[index + 1]}
                aria-valuenow={knot()}
                onPointerDown={(event) => {
                  tools.cancel();
                  event.currentTarget.setPointerCapture(event.pointerId);
                  setDragged(props.target.spline);
                }}
                onPointerMove={(event) => drag(index, event)}
                onPointerUp={release}
                onPointerCancel={cancel}
                on:keydown={(event) => onKeyDown(index, event)}
              >
                <title>{formatNumber(knot(), 5)}</title>
                <rect x={-7} y={0} width={14} height={14} />
                <path d="M0 1 5 10H-5Z" />
              </g>
            </Show>
          )}
        </Index>
        <text x={MARGIN} y={HEIGHT - 3}>
          {formatNumber(domain()[0], 4)}
        </text>
        <text x={WIDTH - MARGIN} y={HEIGHT - 3} text-anchor="end">
          {formatNumber(domain()[1], 4)}
        </text>
      </svg>
    </Show>
  );
}
