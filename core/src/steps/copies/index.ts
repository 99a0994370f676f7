import { circularArray } from './circular-array';
import { curveArray } from './curve-array';
import { linearArray } from './linear-array';
import { mirror } from './mirror';
import { rectangularArray } from './rectangular-array';

/** Copies that follow their originals. */
export const COPIES = { mirror, linearArray, circularArray, rectangularArray, curveArray };
