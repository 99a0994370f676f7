import { withSidesKept } from '../../document/construction/curve-sides';
import { usersOf } from '../../document/construction/graph';
import { propertiesOf } from '../../document/create';
import { detached } from '../../document/detached';
import { geometryOf } from '../../document/object-state';
import { isShell } from '../../document/shell-geometry';
import type { Geometry, ModelDocument, SceneObject } from '../../document/types';
import { completeGeometry } from '../../document/with-topology';
import { ModelError } from '../../errors/model-error';
import { listNames, quote } from '../../errors/quote';
import { matchCageFaces } from './match-cage-faces';
import { matchShellFaces } from './match-shell-faces';

const isSource = ({ construction }: SceneObject): boolean => !construction || construction.inputs.length === 0;

/**
 * The object of this name that is made from no other: drawn, imported or a primitive. A step may have used it up.
 *
 * @example
 * const body = findSource(document, 'Body');
 */
export function findSource({ objects }: ModelDocument, name: string): SceneObject {
  const sources = Object.values(objects).filter(isSource);
  const named = sources.filter((source) => source.name === name);
  if (named.length === 1) return named[0];
  if (named.length > 1)
    throw new ModelError(`${named.length} source objects are named ${quote(name)}. Rename all but one.`);
  const known = sources.length > 0 ? ` The sources are ${listNames(sources)}.` : '';
  throw new ModelError(`No source object is named ${quote(name)}.${known}`);
}

/**
 * Gives a new document in which the source of this name has another shape. What is made from it is stale until
 * `rebuild`. Picked edges and faces carry over to the faces that correspond; the others fail their steps.
 *
 * @example
 * const wider = await rebuild(replaceSource(document, 'Outline', makeCircle(makePlane([0, 0, 0]), 12)));
 */
export function replaceSource(model: ModelDocument, name: string, geometry: Geometry): ModelDocument {
  const document = detached(model);
  const source = findSource(document, name);
  let shape = completeGeometry(geometryOf(geometry as SceneObject));
  if (usersOf(document.objects, source.id).length > 0) {
    if (shape.kind === 'cage' && source.kind === 'cage') shape = matchCageFaces(shape, source);
    else if (isShell(shape) && isShell(source)) shape = matchShellFaces(shape, source);
    else shape = withSidesKept(document, source.id, source, shape, 'replaced');
  }
  return { ...document, objects: { ...document.objects, [source.id]: { ...shape, ...propertiesOf(source) } } };
}
