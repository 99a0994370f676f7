import { ModelError } from '../../errors/model-error';
import type { Affine } from '../../math/affine';
import { scale } from '../../math/vec3';
import { transformAll } from '../construction/transform';
import type { HydrostaticsSettings, Id, ModelDocument, Units } from '../types';
import { MILLIMETRES_PER_UNIT } from '../units';

/** The same real sizes in other units. */
export function convertUnits(document: ModelDocument, units: Units): ModelDocument {
  if (units === document.units) return document;
  const factor = MILLIMETRES_PER_UNIT[document.units] / MILLIMETRES_PER_UNIT[units];
  const map: Affine = { x: [factor, 0, 0], y: [0, factor, 0], z: [0, 0, factor], offset: [0, 0, 0] };
  return {
    ...document,
    units,
    tolerance: document.tolerance * factor,
    objects: transformAll(document, map, document.tolerance * factor),
    pictures: mapValues(document.pictures, (picture) => ({
      ...picture,
      plane: { ...picture.plane, origin: scale(picture.plane.origin, factor) },
      width: picture.width * factor,
      height: picture.height * factor,
    })),
    ...(document.hydrostatics && { hydrostatics: scaledHeights(document.hydrostatics, factor) }),
  };
}

function scaledHeights(settings: HydrostaticsSettings, factor: number): HydrostaticsSettings {
  const scaled = { ...settings, waterline: settings.waterline * factor };
  if (scaled.gravityHeight !== undefined) scaled.gravityHeight *= factor;
  return scaled;
}

function mapValues<T>(record: Record<Id, T>, change: (value: T) => T): Record<Id, T> {
  return Object.fromEntries(Object.entries(record).map(([id, value]) => [id, change(value)]));
}

/** With `rescale` the model keeps its real size; without, its numbers. */
export function changeUnits(draft: ModelDocument, document: ModelDocument, units: Units, rescale: boolean): void {
  if (rescale) Object.assign(draft, convertUnits(document, units));
  else draft.units = units;
}

export function setTolerance(draft: ModelDocument, tolerance: number): void {
  if (!(tolerance > 0)) throw new ModelError('The tolerance must be more than zero.');
  draft.tolerance = tolerance;
}
