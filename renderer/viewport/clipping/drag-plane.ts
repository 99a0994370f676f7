import { closestApproach, type Plane } from '@batten/core/math/plane';
import { dot, type Vec3 } from '@batten/core/math/vec3';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import { snapLength } from '../snapping/snap';
import { movePlaneTo, planePosition, positiveNormal } from './clipping-plane';

/** Beyond this the normal points nearly at the eye, and the mouse cannot slide along it. */
const END_ON = 0.96;

/** Gives where the plane lies as the mouse moves on from `start`, where it took hold of the point `grip`. */
export function dragPlane(editor: Editor, plane: Plane, grip: Vec3, start: Pointer): (pointer: Pointer) => Plane {
  const { projection } = start;
  const direction = positiveNormal(plane);
  const facing = dot(direction, projection.forward);
  const pixel = projection.pixelSizeAt(grip);
  // Seen end on, dragging up pushes the plane away.
  const along = (pointer: Pointer): number =>
    Math.abs(facing) > END_ON
      ? -pointer.y * pixel * Math.sign(facing)
      : (closestApproach({ origin: grip, direction }, projection.ray(pointer)) ?? 0);
  // No finer than a pixel, so that the position is a number that one can read.
  const decimals = Math.max(0, Math.min(20, -Math.floor(Math.log10(pixel))));
  return (pointer) => {
    const position = planePosition(plane) + along(pointer) - along(start);
    return movePlaneTo(plane, snapLength(editor, pointer, Number(position.toFixed(decimals))));
  };
}
