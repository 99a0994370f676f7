import type { Affine } from '../../math/affine';
import { constructionOf } from '../construction/follow';
import { transformConstruction } from '../construction/transform';
import { transformGeometry } from '../transform';
import type { SceneObject } from '../types';

/** A surface goes on following its curves if they are all among the objects. */
export function transformObjects(objects: readonly SceneObject[], map: Affine): SceneObject[] {
  const ids = new Set(objects.map(({ id }) => id));
  return objects.map((object) => {
    const before = constructionOf(object);
    const construction = before?.inputs.every((id) => ids.has(id)) && transformConstruction(before, map);
    return { ...transformGeometry(object, map), ...(construction && { construction }) };
  });
}
