import type { Geometry, ObjectKind } from '../document/types';
import { ModelError } from '../math/model-error';
import type { Displayer } from '../mesh/display/types';

export function createDisplayer(kind: ObjectKind): Displayer<Geometry> {
  throw new ModelError(`Objects of kind ${kind} cannot be displayed.`);
}
