import { defineFeature } from '../framework/feature';
import { CageProperties } from './cage-properties';
import { convertCommands } from './convert';
import { creaseCommands } from './crease';
import { cutCommands } from './cut';
import { growCommands } from './grow';
import { joinCommands } from './join';
import { loopCommands } from './loops';
import { primitiveCommands } from './primitives';

export default defineFeature({
  order: 20,
  commands: [
    primitiveCommands,
    growCommands,
    loopCommands,
    cutCommands,
    joinCommands,
    creaseCommands,
    convertCommands,
  ].flat(),
  properties: [CageProperties],
});
