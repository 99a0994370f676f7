import { ModelError } from '../math/model-error';
import { quote } from './report';
import type { MeshedObject, MeshedScene, WriteContext } from './types';

export function listNames(objects: { name: string }[]): string {
  const more = objects.length > 3 ? ` and ${objects.length - 3} more` : '';
  return (
    objects
      .slice(0, 3)
      .map(({ name }) => quote(name))
      .join(', ') + more
  );
}

/** For formats that hold only triangles. */
export function surfaceObjects({ objects }: MeshedScene, format: string, { warn }: WriteContext): MeshedObject[] {
  const surfaces = objects.filter(({ mesh }) => mesh.triangles.length > 0);
  if (surfaces.length === 0) throw new ModelError(`There is no surface to write, and ${format} holds no curves.`);
  const curves = objects.filter(({ polylines }) => polylines?.length);
  if (curves.length > 0) warn(`${format} holds no curves, so those of ${listNames(curves)} were left out.`);
  return surfaces;
}
