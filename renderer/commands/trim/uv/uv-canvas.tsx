import { ModelError } from '@batten/core/errors/model-error';
import { arcPoint, distance2, type Vec2 } from '@batten/core/shell/region/arc';
import { straightPieces } from '@batten/core/shell/region/arc-queries';
import { closedChain, toUnitSquare } from '@batten/core/shell/region/curve-arcs';
import type { TrimLoop } from '@batten/core/shell/types';
import { breakpoints } from '@batten/core/spline/knots/knot-vector';
import type { NurbsCurve } from '@batten/core/spline/types';
import { createEffect, createMemo, createSignal, Index, on, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { pointsOfLoop, type LoopEditor } from './loop-editor';
import { sketchCurves, takesTwoPoints, type Shape } from './sketch';

/** The unit square is drawn this many units wide, with a margin in which loops can overhang it. */
const SIDE = 220;
const MARGIN = 18;
/** In fractions of the square: how near counts as on something, and the step of an arrow key. */
const NEAR = 0.02;
const NUDGE = 0.01;
const ARROWS: Record<string, Vec2 | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const drawn = ([x, y]: Vec2): Vec2 => [SIDE * x, SIDE * (1 - y)];
const line = (points: Vec2[]): string =>
  points
    .map(
      (point, i) =>
        `${i > 0 ? 'L' : 'M'}${drawn(point)
          .map((value) => value.toFixed(2))
          .join(' ')}`,
    )
    .join('');

function outline(curves: NurbsCurve[]): string {
  const pieces = closedChain(curves).flatMap((arc) => straightPieces(arc));
  return pieces.length === 0 ? '' : `${line(pieces.flatMap(({ arc }) => [arcPoint(arc, 0), arcPoint(arc, 0.5)]))}Z`;
}

interface CanvasProps {
  loops: LoopEditor;
  /** What a click draws; without one, it selects. */
  shape?: Shape;
  onDrawn: (curves: NurbsCurve[]) => void;
  onHover: (place: Vec2 | undefined) => void;
}

export function UvCanvas(props: CanvasProps): JSX.Element {
  const { notices } = useEditor();
  const [clicks, setClicks] = createSignal<Vec2[]>([]);
  const [cursor, setCursor] = createSignal<Vec2>();
  let grip: { pressed: Vec2; point?: Vec2; moved: boolean } | undefined;
  let svg!: SVGSVGElement;
  createEffect(on([() => props.shape, () => props.loops.target()], () => setClicks([])));

  const knotLines = createMemo((): number[][] => {
    const surface = props.loops.target()?.face.surface;
    if (!surface) return [[], []];
    const unit = (point: Vec2): Vec2 => toUnitSquare(props.loops.domain(), point);
    return [
      breakpoints(surface.degreeU, surface.knotsU).map((u) => unit([u, 0])[0]),
      breakpoints(surface.degreeV, surface.knotsV).map((v) => unit([0, v])[1]),
    ];
  });

  function placeOf(event: MouseEvent): Vec2 {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    return [x / SIDE, 1 - y / SIDE];
  }

  /** To the border and the middle, and to knot lines unless they are so dense that nothing else could be reached. */
  const snapped = (place: Vec2, event: MouseEvent): Vec2 =>
    place.map((value, axis) => {
      const levels = event.altKey ? [] : [0, 1, 0.5, ...(knotLines()[axis].length <= 9 ? knotLines()[axis] : [])];
      return levels.find((level) => Math.abs(level - value) < NEAR / 2) ?? value;
    }) as Vec2;

  function finish(points: Vec2[]): void {
    if (!props.shape) return;
    if (points.length < (takesTwoPoints(props.shape) ? 2 : 3))
      throw new ModelError('Click more points, or press Escape.');
    setClicks([]);
    props.onDrawn(sketchCurves(props.shape, points));
  }

  function sketch(shape: Shape, place: Vec2): void {
    const isNear = (point: Vec2 | undefined): boolean => point !== undefined && distance2(point, place) < NEAR;
    if (clicks().length >= 3 && (isNear(clicks()[0]) || isNear(clicks().at(-1)))) return finish(clicks());
    if (isNear(clicks().at(-1))) return;
    const points = setClicks([...clicks(), place]);
    if (takesTwoPoints(shape) && points.length === 2) finish(points);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    svg.setPointerCapture(event.pointerId);
    const pressed = placeOf(event);
    if (props.shape) return sketch(props.shape, snapped(pressed, event));
    const selected = props.loops.selectedLoop();
    const gaps = (selected ? pointsOfLoop(selected) : []).map((point) => distance2(point, pressed));
    const point = gaps.findIndex((gap) => gap < 1.5 * NEAR && gaps.every((other) => other >= gap));
    const { loop } = (event.target as SVGElement).dataset;
    if (point >= 0) props.loops.select(props.loops.loop(), point);
    else props.loops.select(loop === undefined ? undefined : Number(loop));
    grip = { pressed, point: props.loops.selectedPoint(), moved: false };
  }

  function move(event: PointerEvent): void {
    const place = placeOf(event);
    props.onHover(setCursor(snapped(place, event)));
    if (!grip || !(grip.moved ||= distance2(place, grip.pressed) > NEAR / 2)) return;
    const [from, to] = grip.point ? [grip.point, snapped(place, event)] : [grip.pressed, place];
    props.loops.drag([to[0] - from[0], to[1] - from[1]]);
  }

  function release(event: PointerEvent): void {
    grip = undefined;
    notices.guard(() => props.loops.drop());
    // Two points can be given by one drag too.
    if (props.shape && takesTwoPoints(props.shape) && clicks().length === 1)
      sketch(props.shape, snapped(placeOf(event), event));
  }

  function abandon(): void {
    grip = undefined;
    setClicks([]);
    props.loops.cancel();
  }

  /** Keys that mean nothing here go on to the window. */
  function useKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const [arrow, sketching, step] = [ARROWS[key], clicks().length > 0, shiftKey ? NUDGE / 10 : NUDGE];
    const ends = (key === 'Escape' && (sketching || grip)) || (key === 'Enter' && sketching);
    if (!ends && !arrow && key !== 'Delete' && key !== 'Backspace') return;
    event.preventDefault();
    if (arrow) notices.guard(() => props.loops.moveBy([step * arrow[0], step * arrow[1]]));
    else if (key === 'Escape') abandon();
    else if (key === 'Enter') finish(clicks());
    else if (sketching) setClicks(clicks().slice(0, -1));
    else notices.guard(() => props.loops.remove());
  }

  const regions = (): string[] =>
    props.loops
      .loops()
      .reduce<string[]>(
        (all, { hole, curves }) =>
          hole ? all.with(-1, all[all.length - 1] + outline(curves)) : [...all, outline(curves)],
        [],
      );
  const grid = (): string =>
    knotLines()
      .flatMap((levels, axis) =>
        levels.map((level) => line([0, 1].map((end) => (axis === 0 ? [level, end] : [end, level])))),
      )
      .join('');

  return (
    <svg
      ref={svg}
      class="uv-canvas"
      classList={{ drawing: props.shape !== undefined }}
      viewBox={`${-MARGIN} ${-MARGIN} ${SIDE + 2 * MARGIN} ${SIDE + 2 * MARGIN}`}
      role="application"
      aria-label="Parameter plane"
      tabIndex={0}
      onPointerDown={(event) => notices.guard(() => press(event))}
      onPointerMove={(event) => notices.guard(() => move(event))}
      onPointerUp={(event) => notices.guard(() => release(event))}
      onPointerCancel={abandon}
      onPointerLeave={() => props.onHover(setCursor(undefined))}
      on:keydown={(event) => notices.guard(() => useKey(event))}
    >
      <Index each={regions()}>{(path) => <path class="uv-region" d={path()} />}</Index>
      <path class="uv-knots" d={grid()} />
      <text x={SIDE / 2} y={SIDE + 13}>
        u
      </text>
      <text x={-10} y={SIDE / 2 + 3}>
        v
      </text>
      <Index each={props.loops.loops()}>
        {(loop, index) => (
          <g classList={{ selected: index === props.loops.loop() }}>
            <path class="uv-grip" classList={{ hole: loop().hole }} data-loop={index} d={outline(loop().curves)} />
            <path class="uv-loop" d={outline(loop().curves)} />
          </g>
        )}
      </Index>
      <Show when={props.loops.selectedLoop()}>{(loop) => <Net loop={loop()} selected={props.loops.point()} />}</Show>
      <Show when={clicks().length > 0 && props.shape}>
        {(shape) => (
          <path class="uv-sketch" d={outline(sketchCurves(shape(), [...clicks(), cursor() ?? clicks()[0]]))} />
        )}
      </Show>
      <Index each={clicks()}>{(click) => <Dot at={click()} />}</Index>
    </svg>
  );
}

function Dot(props: { at: Vec2; selected?: boolean; small?: boolean }): JSX.Element {
  return (
    <circle
      class="uv-point"
      classList={{ selected: props.selected }}
      cx={drawn(props.at)[0]}
      cy={drawn(props.at)[1]}
      r={props.small && !props.selected ? 1.5 : 3.25}
    />
  );
}

function Net(props: { loop: TrimLoop; selected?: number }): JSX.Element {
  const points = createMemo(() => pointsOfLoop(props.loop));
  const isSelected = (point: Vec2): boolean =>
    points()
      .at(props.selected ?? Infinity)
      ?.join() === point.join();
  return (
    <>
      <path
        class="uv-net"
        d={props.loop.curves.map((curve) => line(pointsOfLoop({ hole: false, curves: [curve] }))).join('')}
      />
      <Index each={points()}>
        {(point) => <Dot at={point()} selected={isSelected(point())} small={points().length > 40} />}
      </Index>
    </>
  );
}
