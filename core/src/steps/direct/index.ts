import { draft } from './draft';
import { extrudeOnSolid } from './extrude-on-solid';
import { moveFaces } from './move-faces';
import { push } from './push';
import { removeFaces } from './remove-faces';
import { setDiameter } from './set-diameter';
import { turnFaces } from './turn-faces';

/** The steps that edit a solid by its faces, whatever made it. */
export const DIRECT_EDITS = { push, moveFaces, turnFaces, setDiameter, removeFaces, draft, extrudeOnSolid };
