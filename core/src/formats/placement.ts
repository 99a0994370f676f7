import { transformGeometry } from '../document/transform';
import type { ModelDocument, Units } from '../document/types';
import { MILLIMETRES_PER_UNIT } from '../document/units';
import { transformVector, type Affine } from '../math/affine';
import type { Vec3 } from '../math/vec3';
import type { UpAxis } from './types';

export const unitFactor = (from: Units, to: Units): number => MILLIMETRES_PER_UNIT[from] / MILLIMETRES_PER_UNIT[to];

/** A quarter turn about x, so nothing is mirrored. */
function placement(factor: number, from: UpAxis, to: UpAxis): Affine {
  const turn = from === to ? 0 : from === 'y' ? factor : -factor;
  const straight = from === to ? factor : 0;
  return { x: [factor, 0, 0], y: [0, straight, turn], z: [0, -turn, straight], offset: [0, 0, 0] };
}

/** The same model in other units and with another axis up. */
export function placeDocument(document: ModelDocument, units: Units, from: UpAxis, to: UpAxis): ModelDocument {
  if (units === document.units && from === to) return document;
  const factor = unitFactor(document.units, units);
  const map = placement(factor, from, to);
  const objects = Object.values(document.objects).map((object) => [object.id, transformGeometry(object, map)] as const);
  const pictures = Object.entries(document.pictures).map(([id, picture]) => {
    const { origin, xAxis, yAxis, normal } = picture.plane;
    const turned = (axis: Vec3): Vec3 => transformVector(placement(1, from, to), axis);
    const plane = {
      origin: transformVector(map, origin),
      xAxis: turned(xAxis),
      yAxis: turned(yAxis),
      normal: turned(normal),
    };
    return [id, { ...picture, plane, width: picture.width * factor, height: picture.height * factor }] as const;
  });
  const tolerance = document.tolerance * factor;
  return {
    ...document,
    units,
    tolerance,
    objects: Object.fromEntries(objects),
    pictures: Object.fromEntries(pictures),
  };
}
