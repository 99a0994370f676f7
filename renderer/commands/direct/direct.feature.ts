import { defineFeature } from '../framework/feature';
import { extrudeOnSolid } from './extrude-on-solid';
import { FACE_COMMANDS } from './face-commands';

export default defineFeature({ commands: [...FACE_COMMANDS, extrudeOnSolid] });
