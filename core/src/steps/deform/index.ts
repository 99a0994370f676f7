import { bend } from './bend';
import { taper } from './taper';
import { twist } from './twist';

/** Steps that warp a cage or a curve along an axis. */
export const DEFORMATIONS = { bend, twist, taper };
