import { ModelError } from '@batten/core/errors/model-error';
import { Projection, type Size } from '../camera/projection';
import type { View, Views } from '../camera/views';
import type { Shot } from '../scene/stage';

export const MAX_SIDE = 8192;
/** With smooth lines, a pixel takes some 40 bytes on the graphics card. */
const MAX_PIXELS = 20e6;

/** Fits the visible views into a picture. Where its shape differs from the window's it shows more, and crops nothing. */
export function planShot(views: Views, size: Size, bare: boolean): Shot {
  if (size.width * size.height > MAX_PIXELS)
    throw new ModelError(`A picture can have at most ${MAX_PIXELS / 1e6} million pixels. Choose a smaller size.`);
  const bounds = views.bounds();
  const density = Math.min(size.width / bounds.width, size.height / bounds.height);
  const [wider, taller] = [size.width / density / bounds.width, size.height / density / bounds.height];
  const fit = (view: View): View => {
    const { camera, rect } = view.projection();
    const projection = new Projection(
      { ...camera, height: camera.height * taller },
      { left: rect.left * wider, top: rect.top * taller, width: rect.width * wider, height: rect.height * taller },
    );
    return { ...view, camera: () => projection.camera, projection: () => projection };
  };
  return { size, density, bare, views: views.visible().map(fit) };
}
