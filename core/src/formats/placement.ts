import { transformAll } from '../document/construction/transform';
import { convertUnits } from '../document/organise/change-units';
import type { ModelDocument, Units } from '../document/types';
import { MILLIMETRES_PER_UNIT } from '../document/units';
import { rotation, transformVector, type Affine } from '../math/affine';
import type { MeshedScene, UpAxis } from './types';

/** From the other up axis, by a quarter turn about x, so that nothing is mirrored. */
const turnTo = (up: UpAxis): Affine => rotation([0, 0, 0], [1, 0, 0], up === 'z' ? Math.PI / 2 : -Math.PI / 2);

/** The same model in other units and with another axis up. */
export function placeDocument(original: ModelDocument, units: Units, from: UpAxis, to: UpAxis): ModelDocument {
  const document = convertUnits(original, units);
  if (from === to) return document;
  const turn = turnTo(to);
  const [objects, pictures] = [transformAll(document, turn), { ...document.pictures }];
  for (const [id, { plane, ...picture }] of Object.entries(pictures)) {
    const [origin, xAxis, yAxis, normal] = [plane.origin, plane.xAxis, plane.yAxis, plane.normal].map((vector) =>
      transformVector(turn, vector),
    );
    pictures[id] = { ...picture, plane: { origin, xAxis, yAxis, normal } };
  }
  return { ...document, objects, pictures };
}

/** The same for meshes that have Z up. */
export function placeScene(scene: MeshedScene, units: Units, up: UpAxis): MeshedScene {
  if (units === scene.units && up === 'z') return scene;
  const factor = MILLIMETRES_PER_UNIT[scene.units] / MILLIMETRES_PER_UNIT[units];
  const place = (values: ArrayLike<number>, scale: number): Float64Array =>
    new Float64Array(values.length).map((_, at) => {
      const axis = up === 'z' ? 0 : at % 3;
      return scale * (axis === 0 ? values[at] : axis === 1 ? values[at + 1] : 0 - values[at - 1]);
    });
  const objects = scene.objects.map(({ mesh, polylines, ...object }) => ({
    ...object,
    mesh: { ...mesh, positions: place(mesh.positions, factor), normals: place(mesh.normals, 1) },
    polylines: polylines?.map((points) => Array.from(place(points, factor))),
  }));
  return { units, objects };
}
