import { circularArray } from './circular-array';
import { linearArray } from './linear-array';
import { mirror } from './mirror';

/** Copies that follow their originals. */
export const COPIES = { mirror, linearArray, circularArray };
