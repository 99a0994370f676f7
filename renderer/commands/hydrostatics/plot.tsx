import { createMemo, createSignal, Index, Show, type JSX } from 'solid-js';
import { formatNumber } from '../../editor/input/expression';

const [WIDTH, HEIGHT] = [300, 112];
const [LEFT, RIGHT, TOP, BOTTOM] = [36, WIDTH - 12, 6, HEIGHT - 18];

export type PlotPoint = [x: number, y: number];

interface PlotProps {
  title: string;
  /** In order of x. */
  points: PlotPoint[];
  /** Words for a point: the one under the cursor, or else the highest. */
  describe: (point: PlotPoint) => string;
  xStep?: number;
  marker?: { x: number; label: string };
}

/** Round numbers within a range, about `count` of them. */
function ticks([low, high]: number[], count: number, given?: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = given ?? power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= count + 1) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function rangeOf(values: number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [low, high > low ? high : low + 1];
}

export function Plot(props: PlotProps): JSX.Element {
  const [cursor, setCursor] = createSignal<number>();
  const xs = createMemo(() => rangeOf(props.points.map(([x]) => x)));
  const ys = createMemo(() => rangeOf([0, ...props.points.map(([, y]) => 1.08 * y)]));
  const toX = (x: number): number => LEFT + ((RIGHT - LEFT) * (x - xs()[0])) / (xs()[1] - xs()[0]);
  const toY = (y: number): number => BOTTOM - ((BOTTOM - TOP) * (y - ys()[0])) / (ys()[1] - ys()[0]);
  const line = (): string => props.points.map(([x, y]) => `${toX(x)},${toY(y)}`).join(' ');
  const chosen = createMemo(() => {
    const at = cursor();
    const cost = ([x, y]: PlotPoint): number => (at === undefined ? -y : Math.abs(toX(x) - at));
    return props.points.reduce((best, point) => (cost(point) < cost(best) ? point : best));
  });
  return (
    <figure class="plot">
      <figcaption>
        <strong>{props.title}</strong>
        <span class="muted truncate">{props.describe(chosen())}</span>
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={props.title}
        onPointerMove={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          setCursor((WIDTH * (clientX - left)) / width);
        }}
        onPointerLeave={() => setCursor(undefined)}
      >
        <Index each={ticks(ys(), 4)}>
          {(y) => (
            <>
              <line classList={{ axis: y() === 0 }} x1={LEFT} x2={RIGHT} y1={toY(y())} y2={toY(y())} />
              <text x={LEFT - 5} y={toY(y()) + 3.5} text-anchor="end">
                {formatNumber(y())}
              </text>
            </>
          )}
        </Index>
        <Index each={ticks(xs(), 4, props.xStep)}>
          {(x) => (
            <text x={toX(x())} y={HEIGHT - 4} text-anchor="middle">
              {formatNumber(x())}
            </text>
          )}
        </Index>
        <polygon points={`${LEFT},${toY(0)} ${line()} ${toX(props.points.at(-1)?.[0] ?? 0)},${toY(0)}`} />
        <polyline points={line()} />
        <Show when={props.marker}>
          {(marker) => (
            <g class="plot-marker" transform={`translate(${toX(marker().x)})`}>
              <line y1={TOP} y2={BOTTOM} />
              <text
                x={toX(marker().x) > WIDTH / 2 ? -4 : 4}
                y={BOTTOM - 5}
                text-anchor={toX(marker().x) > WIDTH / 2 ? 'end' : 'start'}
              >
                {marker().label}
              </text>
            </g>
          )}
        </Show>
        <circle cx={toX(chosen()[0])} cy={toY(chosen()[1])} r="3" />
      </svg>
    </figure>
  );
}
