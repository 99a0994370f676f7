import { convertUnits } from '../document/organise/change-units';
import { transformGeometry } from '../document/transform';
import type { ModelDocument, Units } from '../document/types';
import { rotation, transformVector } from '../math/affine';
import type { UpAxis } from './types';

/** The same model in other units and with another axis up: a quarter turn about x, so nothing is mirrored. */
export function placeDocument(original: ModelDocument, units: Units, from: UpAxis, to: UpAxis): ModelDocument {
  const document = convertUnits(original, units);
  if (from === to) return document;
  const turn = rotation([0, 0, 0], [1, 0, 0], to === 'z' ? Math.PI / 2 : -Math.PI / 2);
  const [objects, pictures] = [{ ...document.objects }, { ...document.pictures }];
  for (const [id, object] of Object.entries(objects)) objects[id] = transformGeometry(object, turn);
  for (const [id, { plane, ...picture }] of Object.entries(pictures)) {
    const [origin, xAxis, yAxis, normal] = [plane.origin, plane.xAxis, plane.yAxis, plane.normal].map((vector) =>
      transformVector(turn, vector),
    );
    pictures[id] = { ...picture, plane: { origin, xAxis, yAxis, normal } };
  }
  return { ...document, objects, pictures };
}
