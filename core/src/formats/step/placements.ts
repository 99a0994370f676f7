import type { Affine } from '../../math/affine';
import { compose, IDENTITY, invert } from '../../math/affine-algebra';
import { planeFromNormal } from '../../math/plane';
import { dot, length, scale, type Vec3 } from '../../math/vec3';
import { idsOf, numbersOf, type Value } from './entity';
import { attributesOf, isA, type Entity, type StepFile } from './step-file';
import { unitsOf } from './units';

export const itemsOf = (representation: Entity | undefined): Value => attributesOf(representation, 'REPRESENTATION')[1];

/** From the child representation's space to its parent's, in millimetres, for a relationship with a transformation. */
export function relationPlacement(file: StepFile, relation: Entity, childIsFirst: boolean): Affine {
  const [first, second] = relatedBy(file, relation);
  const references = relation.parts.get('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION');
  const transformation = file.all(references).at(-1);
  if (!transformation) return IDENTITY;
  let placement: Affine;
  if (isA(transformation, /ITEM_DEFINED_TRANSFORMATION/)) {
    const frames = file.all(attributesOf(transformation, 'ITEM_DEFINED_TRANSFORMATION'));
    const holds = (owner?: Entity, frame?: Entity): boolean => idsOf(itemsOf(owner)).includes(frame?.id ?? NaN);
    // Some writers list the two frames the wrong way round.
    if (!holds(first, frames[0]) && holds(first, frames[1]) && holds(second, frames[0])) frames.reverse();
    placement = compose(frameOf(file, frames[1], second), invert(frameOf(file, frames[0], first)));
  } else {
    placement = frameOf(file, transformation, second);
  }
  return childIsFirst ? placement : invert(placement);
}

export function relatedBy(file: StepFile, relation: Entity | undefined): (Entity | undefined)[] {
  return [2, 3].map((index) => file.get(attributesOf(relation, 'REPRESENTATION_RELATIONSHIP')[index]));
}

/** The representation that a MAPPED_ITEM shows, and where it puts it in its owner. */
export function mappedBy(file: StepFile, item: Entity, owner: Entity): { source?: Entity; placement: Affine } {
  const [map, target] = file.all(attributesOf(item, 'MAPPED_ITEM'));
  const [origin, source] = file.all(attributesOf(map, 'REPRESENTATION_MAP'));
  return { source, placement: compose(frameOf(file, target, owner), invert(frameOf(file, origin, source))) };
}

/** An axis placement, or a transformation operator, which may also scale and mirror. */
function frameOf(file: StepFile, entity: Entity | undefined, owner: Entity | undefined): Affine {
  const vector = (value: Value | undefined): Vec3 | undefined => {
    const [x = 0, y = 0, z = 0] = numbersOf(attributesOf(file.get(value), '')[1]);
    return length([x, y, z]) > 0 ? [x, y, z] : undefined;
  };
  const attributes = attributesOf(entity, '');
  const [first, second, origin, factor, third] = isA(entity, /^CARTESIAN_TRANSFORMATION_OPERATOR/)
    ? attributes.slice(-5)
    : [attributes[3], null, attributes[1], 1, attributes[2]];
  const { xAxis, yAxis, normal } = planeFromNormal([0, 0, 0], vector(third) ?? [0, 0, 1], vector(first) ?? [1, 0, 0]);
  const size = numbersOf(factor).at(0) || 1;
  const hand = dot(vector(second) ?? yAxis, yAxis) < 0 ? -1 : 1;
  const offset = scale(vector(origin) ?? [0, 0, 0], unitsOf(file, owner).length);
  return { x: scale(xAxis, size), y: scale(yAxis, hand * size), z: scale(normal, size), offset };
}
