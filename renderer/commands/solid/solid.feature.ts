import { defineFeature } from '../framework/feature';
import { BOOLEAN_COMMANDS } from './booleans';
import { CURVE_COMMANDS } from './curves';
import { CUT_COMMANDS } from './cuts';
import { FINISHING_COMMANDS } from './finishing';
import { thicken } from './thicken';
import { variableFillet } from './variable-fillet';

export default defineFeature({
  commands: [...BOOLEAN_COMMANDS, ...CUT_COMMANDS, ...FINISHING_COMMANDS, variableFillet, thicken, ...CURVE_COMMANDS],
});
