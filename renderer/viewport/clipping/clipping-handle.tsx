import type { Plane } from '@batten/core/math/plane';
import { addScaled, lerp, type Vec3 } from '@batten/core/math/vec3';
import { createMemo, Show, type JSX } from 'solid-js';
import type { Pointer } from '../../commands/framework/step';
import { useEditor } from '../../editor/editor-context';
import { screenDistance, type Projection } from '../camera/projection';
import type { View } from '../camera/views';
import { svgPath, viewBoxOf } from '../gizmo/gizmo-shapes';
import { BUTTONS } from '../input/navigation';
import { pointerOf } from '../input/pointer';
import { planeFrame } from './clipping-plane';
import { dragPlane } from './drag-plane';

/** Keeps the knob clear of the view's border and of the bars there. */
const INSET = 64;
const DOUBLE_ARROW = 'M-7 0H7M-3.5-3.5-7 0l3.5 3.5M3.5-3.5 7 0 3.5 3.5';

interface HandleShape {
  outline: string;
  grip: Vec3;
  transform: string;
}

function shapeOf(plane: Plane, corners: Vec3[], projection: Projection): HandleShape | undefined {
  if (corners.length === 0) return undefined;
  const places = corners.map((corner) => projection.project(corner));
  const { left, top, width, height } = projection.rect;
  // On the side that lies farthest to the right, away from the model, the gizmo and the cards.
  const grip = corners
    .map((corner, i) => lerp(corner, corners[(i + 1) % 4], 0.5))
    .reduce((a, b) => (projection.project(b).x > projection.project(a).x ? b : a));
  const at = projection.project(grip);
  const ahead = projection.project(addScaled(grip, plane.normal, projection.pixelSizeAt(grip)));
  const degrees = screenDistance(at, ahead) < 0.3 ? 90 : (Math.atan2(ahead.y - at.y, ahead.x - at.x) * 180) / Math.PI;
  const x = Math.max(left + INSET, Math.min(left + width - INSET / 2, at.x));
  const y = Math.max(top + INSET, Math.min(top + height - INSET, at.y));
  return {
    outline: places.every(({ depth }) => depth > projection.nearest) ? `${svgPath(places)}Z` : '',
    grip: x === at.x && y === at.y ? grip : projection.unproject({ x, y }),
    transform: `translate(${x} ${y}) rotate(${degrees})`,
  };
}

/** The frame of the clipping plane, with a knob that slides it. */
export function ClippingHandle(props: { view: View }): JSX.Element {
  const editor = useEditor();
  const { displays } = editor;
  const { clipping } = editor.workspace;
  let follow: ((pointer: Pointer) => Plane) | undefined;
  const shape = createMemo(() => {
    const plane = clipping();
    if (!plane) return undefined;
    displays.revision();
    return shapeOf(plane, planeFrame(plane, displays.boxes.union()), props.view.projection());
  });

  function press(event: PointerEvent & { currentTarget: Element }, grip: Vec3): void {
    const plane = clipping();
    if (!plane || event.button !== BUTTONS.left) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    follow = dragPlane(editor, plane, grip, pointerOf(editor, event, props.view));
  }

  function move(event: PointerEvent): void {
    if (!follow) return;
    event.stopPropagation();
    clipping.set(follow(pointerOf(editor, event, props.view)));
  }

  return (
    <Show when={shape()}>
      {(shown) => (
        <svg class="clipping-handle" viewBox={viewBoxOf(props.view.projection().rect)} aria-hidden="true">
          <path class="clipping-frame" d={shown().outline} />
          <g
            class="clipping-knob view-control"
            transform={shown().transform}
            on:pointerdown={(event) => press(event, shown().grip)}
            on:pointermove={move}
            on:lostpointercapture={() => (follow = undefined)}
          >
            <title>Drag to move the clipping plane</title>
            <circle r="13" />
            <path d={DOUBLE_ARROW} />
          </g>
        </svg>
      )}
    </Show>
  );
}
