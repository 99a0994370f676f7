import { planeToWorld, type Plane } from '@batten/core/math/plane';
import { dot, type Vec3 } from '@batten/core/math/vec3';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { cameraFrame, HOME_CAMERA, lookFrom, STANDARD_VIEWS } from '../camera/camera';
import type { View } from '../camera/views';

const HALF_SIDE = 24;
/** A face's border leads to the views from its edges and corners. */
const RIM = 8;

const FACES = Object.entries(STANDARD_VIEWS).map(([name, angles]) => ({
  name,
  frame: cameraFrame({ ...HOME_CAMERA, ...angles }),
}));
const CELLS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));

const cellStart = (cell: number): number => [-HALF_SIDE, RIM - HALF_SIDE, HALF_SIDE - RIM][cell + 1];
const cellSize = (cell: number): number => (cell === 0 ? 2 * (HALF_SIDE - RIM) : RIM);

/** For the mouse; the keyboard has the standard views. */
export function OrientationCube(props: { view: View }): JSX.Element {
  const camera = createMemo(() => cameraFrame(props.view.camera()));
  const onScreen = (vector: Vec3, factor: number): number[] => [
    factor * dot(vector, camera().xAxis),
    -factor * dot(vector, camera().yAxis),
  ];
  const matrixOf = ({ xAxis, yAxis, normal }: Plane): string =>
    `matrix(${[...onScreen(xAxis, 1), ...onScreen(yAxis, -1), ...onScreen(normal, HALF_SIDE)].join(' ')})`;

  function look(frame: Plane, x: number, y: number): void {
    props.view.setCamera({
      ...lookFrom(props.view.camera(), planeToWorld(frame, [x, -y, 1])),
      perspective: x !== 0 || y !== 0,
    });
  }

  return (
    <svg class="orientation-cube" viewBox="-44 -44 88 88" aria-hidden="true">
      <For each={FACES}>
        {({ name, frame }) => (
          <Show when={dot(frame.normal, camera().normal) > 0.01}>
            <g class="view-control" transform={matrixOf(frame)} data-face={name}>
              <rect class="cube-face" x={-HALF_SIDE} y={-HALF_SIDE} width={2 * HALF_SIDE} height={2 * HALF_SIDE} />
              <For each={CELLS}>
                {({ x, y }) => (
                  <rect
                    class="cube-cell"
                    x={cellStart(x)}
                    y={cellStart(y)}
                    width={cellSize(x)}
                    height={cellSize(y)}
                    onClick={() => look(frame, x, y)}
                  />
                )}
              </For>
              <text>{name}</text>
            </g>
          </Show>
        )}
      </For>
    </svg>
  );
}
