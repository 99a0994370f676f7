import { box } from './box';
import { cone } from './cone';
import { cylinder } from './cylinder';
import { plane } from './plane';
import { sphere } from './sphere';
import { torus } from './torus';

/** Shapes from their sizes alone. */
export const PRIMITIVES = { plane, box, sphere, cylinder, cone, torus };
