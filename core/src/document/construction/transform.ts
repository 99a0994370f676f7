import { determinant, transformPoint, transformVector, type Affine } from '../../math/affine';
import { compose, invert } from '../../math/affine-algebra';
import { hashOf } from '../../math/hash';
import { add, dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { propertiesOf } from '../create';
import { geometryOf, isLocked } from '../object-state';
import { transformGeometry } from '../transform';
import type { Id, ModelDocument, SceneObject } from '../types';
import { describeStep } from './catalogue';
import { optionsWithDefaults, type StepOption } from './description';
import { isResult, resultsInOrder, siblingsOf, usersOf, type StepResult } from './graph';
import { hashOfCall } from './state';
import type { Construction, OptionValue, Rank } from './types';

function keepsAngles({ x, y, z }: Affine): boolean {
  const errors = [dot(x, y), dot(y, z), dot(z, x), dot(x, x) - dot(y, y), dot(x, x) - dot(z, z)];
  return errors.every((error) => Math.abs(error) <= 1e-9 * dot(x, x));
}

/** Adding zero turns -0 into 0, which a saved file could not tell apart. */
const tidy = (vector: Vec3): Vec3 => add(vector, [0, 0, 0]);

function transformOption(option: StepOption, value: OptionValue, map: Affine): OptionValue {
  if (option.type === 'vector') {
    if (option.role === 'point') return tidy(transformPoint(map, value as Vec3));
    const vector = scale(transformVector(map, value as Vec3), option.handed && determinant(map) < 0 ? -1 : 1);
    return tidy(option.role === 'direction' ? normalize(vector) : vector);
  }
  if (option.type !== 'number' || typeof value !== 'number') return value;
  // A turn changes no length, but for rounding.
  const factor = option.unit === 'length' && Math.abs(length(map.x) - 1) > 1e-12 ? length(map.x) : 1;
  return option.handed && determinant(map) < 0 ? 0 - factor * value : factor * value;
}

function transformRank({ direction, clearance, ...rank }: Rank, map: Affine): Rank {
  return { ...rank, direction: tidy(normalize(transformVector(map, direction))), clearance: clearance * length(map.x) };
}

/** The construction that gives the mapped result from the mapped inputs. A map that distorts has none. */
function transformConstruction(construction: Construction, map: Affine): Construction | undefined {
  const description = describeStep(construction.tool);
  if (!description || !keepsAngles(map)) return undefined;
  const options = optionsWithDefaults(description, construction.options);
  const tilts = Math.hypot(map.z[0], map.z[1]) > 1e-9 * length(map.z);
  for (const [key, option] of Object.entries(description.options)) {
    if (tilts && option.type === 'choice' && option.upright?.includes(options[key] as string)) return undefined;
    options[key] = transformOption(option, options[key], map);
  }
  const { references, placement, deviation, error } = construction;
  return {
    ...construction,
    options,
    ...(references && {
      references: references.map(({ point, rank, looseRank, ...reference }) => ({
        ...reference,
        point: tidy(transformPoint(map, point)),
        ...(rank && { rank: transformRank(rank, map) }),
        ...(looseRank && { looseRank: transformRank(looseRank, map) }),
      })),
    }),
    ...(placement && { placement: compose(map, compose(placement, invert(map))) }),
    ...(deviation && { deviation: deviation * length(map.x) }),
    ...(error && { error: { ...error, places: error.places.map((place) => transformPoint(map, place)) } }),
  };
}

/** The objects that go along with these under a map, themselves included, and the mapped calls of the results that carry their inputs. */
export function carriedAlong(
  document: ModelDocument,
  ids: Iterable<Id>,
  map: Affine,
): { moved: Set<Id>; following: Map<Id, Construction> } {
  const { objects } = document;
  const moved = new Set(ids);
  const isProper = determinant(map) > 0;
  // One that is used up goes wherever all that uses it goes, as the half of a hull does that was mirrored and joined.
  const goesAlong = (id: Id): boolean => moved.has(id) || (Boolean(objects[id].consumed) && allUsersGo(id));
  const allUsersGo = (id: Id): boolean => usersOf(objects, id).every((user) => goesAlong(user.id));
  function mayCarry(result: StepResult, id: Id): boolean {
    if (!isProper) return false;
    if (objects[id].consumed) return allUsersGo(id);
    if (objects[id].kind !== 'curve' || result.kind === 'curve' || isLocked(document, objects[id])) return false;
    // A curve that cuts several surfaces stays with those that stay.
    return !describeStep(result.construction.tool)?.consumes || allUsersGo(id);
  }
  const following = new Map<Id, Construction>();
  for (const result of resultsInOrder(objects).toReversed()) {
    if (!siblingsOf(objects, result).every(({ id }) => moved.has(id))) continue;
    const { inputs } = result.construction;
    const takesAll = inputs.length > 0 ? inputs.every((id) => moved.has(id) || mayCarry(result, id)) : isProper;
    const construction = takesAll && transformConstruction(result.construction, map);
    if (!construction) continue;
    following.set(result.id, construction);
    for (const id of inputs) moved.add(id);
  }
  return { moved, following };
}

/**
 * The objects under a map, and with them the inputs that they carry along: those used up by them alone, and the
 * curves of a surface. A result that cannot carry its inputs, as under a mirror or beside a sibling that stays, keeps
 * the map as its placement. Nothing has to be rebuilt after a move, a turn or an even scale.
 *
 * `tolerance` is the document's afterwards.
 */
export function transformWithInputs(
  document: ModelDocument,
  ids: Iterable<Id>,
  map: Affine,
  tolerance = document.tolerance,
): SceneObject[] {
  const { objects } = document;
  const { moved, following } = carriedAlong(document, ids, map);
  // A result that was out of date has moved too, so it is no longer what its old hash gave.
  const outdated = ({ built }: Construction): string => hashOf({ built, map });
  const after = { objects: { ...objects }, tolerance };
  for (const id of moved) {
    const object = objects[id];
    // What is made from an input that moves is rebuilt from that, and must not take the map a second time.
    const isRebuilt = isResult(object) && moved.has(object.construction.inputs[0]);
    const construction =
      following.get(id) ?? (isRebuilt ? { ...object.construction, built: outdated(object.construction) } : undefined);
    after.objects[id] = construction
      ? { ...propertiesOf(object), ...transformGeometry(geometryOf(object), map), construction }
      : transformGeometry(object, map);
  }
  for (const [id, construction] of following) {
    const [was, is] = [hashOfCall(document, (objects[id] as StepResult).construction), hashOfCall(after, construction)];
    const isProper = determinant(map) > 0;
    construction.built = isProper && construction.built === was ? is : outdated(construction);
    if (isProper && construction.error?.hash === was) construction.error.hash = is;
  }
  return [...moved].map((id) => after.objects[id]);
}

/** Every object of the document under a map. */
export function transformAll(document: ModelDocument, map: Affine, tolerance?: number): ModelDocument['objects'] {
  const objects = transformWithInputs(document, Object.keys(document.objects), map, tolerance);
  return Object.fromEntries(objects.map((object) => [object.id, object]));
}
