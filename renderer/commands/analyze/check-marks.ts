import type { Fault } from '@batten/core/check/types';
import { boxCorners, boxDiagonal } from '@batten/core/math/box';
import { addScaled, type Vec3 } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import { cameraFrame } from '../../viewport/camera/camera';
import { checkStateOf, type ListedFault } from './check-state';

/** Beyond this many, badges would hide the model and slow the view. The lines still show. */
const MAX_BADGES = 100;
/** The least that a zoom shows about a fault's place, as a fraction of its object's diagonal. */
const SURROUNDINGS = 0.03;
/** The width of the card, with its margin. */
const CARD_PIXELS = 252;

const segmentsOf = ({ lines }: Fault): Vec3[] =>
  lines.flatMap((line) => line.slice(1).flatMap((point, i) => [line[i], point]));

export function faultMarks(editor: Editor): Mark[] {
  const { faults, current } = checkStateOf(editor);
  const { objects } = editor.store.document();
  // A preview moves an object away from where it was checked.
  const shown = faults().filter(({ object }) => objects[object.id] === object);
  const lines = (isCurrent: boolean): Vec3[] =>
    shown.flatMap(({ fault }) => ((fault === current()) === isCurrent ? segmentsOf(fault) : []));
  if (shown.length === 0) return [];
  return [
    { type: 'segments', points: lines(false), color: 'error', size: 3.5, onTop: true },
    { type: 'segments', points: lines(true), color: 'error', size: 6, onTop: true },
    ...shown
      .filter(({ fault }, i) => i < MAX_BADGES || fault === current())
      .map(({ fault, number }): Mark => ({
        type: 'label',
        position: fault.place,
        text: String(number),
        look: fault === current() ? 'fault current' : 'fault',
      })),
  ];
}

export function zoomToFault(editor: Editor, { object, fault }: ListedFault): void {
  checkStateOf(editor).current.set(fault);
  const radius = SURROUNDINGS * boxDiagonal(editor.displays.boxOf([object.id]));
  const around = boxCorners({
    min: addScaled(fault.place, [1, 1, 1], -radius),
    max: addScaled(fault.place, [1, 1, 1], radius),
  });
  // These lie at one point of edges that may be long.
  const isLocal = fault.kind === 'gap' || fault.kind === 'crossingTrims';
  editor.views.frame(isLocal ? around : [...around, ...fault.lines.flat()]);
  if (editor.views.split()) return;
  // The card covers the left of the view, so the fault goes to the middle of the rest.
  const view = editor.views.active();
  const [camera, { width, height: pixels }] = [view.camera(), editor.views.bounds()];
  const height = camera.height / Math.max(0.5, 1 - CARD_PIXELS / width);
  const target = addScaled(camera.target, cameraFrame(camera).xAxis, (-CARD_PIXELS * height) / (2 * pixels));
  view.setCamera({ ...camera, height, target });
}
