import { insetFaces } from '../../subdivision/edit/operations/inset';
import { boxCage, cylinderCage, planeCage, sphereCage, torusCage } from '../../subdivision/edit/primitives';
import type { Cage } from '../../subdivision/types';

/** Without a ring of quads round each end, the smooth rim would ripple. */
function ringedCylinder(...[options, base]: Parameters<typeof cylinderCage>): Cage {
  const cage = cylinderCage(options, base);
  const ends = [...cage.faceSizes.keys()].slice(options.around * options.along);
  return ends.length > 0 ? insetFaces(cage, ends, { width: options.radius / 8 }).cage : cage;
}

const PRIMITIVES = { box: boxCage, plane: planeCage, cylinder: ringedCylinder, sphere: sphereCage, torus: torusCage };

type Primitives = typeof PRIMITIVES;

/** A shape's name, then the arguments of its function. */
export type CagePrimitive = { [Name in keyof Primitives]: [Name, ...Parameters<Primitives[Name]>] }[keyof Primitives];

export const cagePrimitiveHandlers = {
  cagePrimitive: ([name, ...sizes]: CagePrimitive): Cage =>
    (PRIMITIVES[name] as (...sizes: unknown[]) => Cage)(...sizes),
};
