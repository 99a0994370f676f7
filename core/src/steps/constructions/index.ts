import { developable } from './developable';
import { extrude } from './extrude';
import { loft } from './loft';
import { network } from './network';
import { patch } from './patch';
import { pipe } from './pipe';
import { planar } from './planar';
import { revolve } from './revolve';
import { ruled } from './ruled';
import { sweep } from './sweep';
import { twoRailSweep } from './sweep-two-rails';

/** Surfaces from curves. */
export const CONSTRUCTIONS = {
  extrude,
  revolve,
  ruled,
  developable,
  loft,
  sweep,
  sweepTwoRails: twoRailSweep,
  pipe,
  patch,
  network,
  planar,
};
