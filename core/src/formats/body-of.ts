import type { SceneObject } from '../document/types';
import { ModelError } from '../math/model-error';
import { bezierSetFaces } from '../shell/bezier-set';
import type { NamedBody } from '../solid/body';
import { quote } from './report';

/** An object as exact faces. */
export function bodyOf(object: SceneObject): NamedBody {
  const { name } = object;
  if (object.kind === 'nurbs') return { name, faces: object.faces, joinTolerance: object.joinTolerance };
  if (object.kind === 'bezierSet') return { name, faces: bezierSetFaces(object), joinTolerance: object.joinTolerance };
  throw new ModelError(`${quote(name)} is a ${object.kind}, and this needs NURBS surfaces or a Bézier set.`);
}
