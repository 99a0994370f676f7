import { cagePrimitiveHandlers } from './cage-primitives';
import { cageHandlers } from './cages';
import { clipboardHandlers } from './clipboard';
import { curveHandlers } from './curves';
import { displayHandlers } from './display';
import { drawingHandlers } from './drawings';
import { editHandlers } from './edits';
import { faceHandlers } from './faces';
import { fileHandlers } from './files';
import { hydrostaticsHandlers } from './hydrostatics';
import { inspectionHandlers } from './inspection';
import { previewHandlers } from './previews';
import { sheetHandlers } from './sheets';
import { shellHandlers } from './shells';
import { stepHandlers } from './steps';
import { subdivisionHandlers } from './subdivision';
import { surfaceHandlers } from './surfaces';
import { topologyHandlers } from './topology';
import { trimHandlers } from './trims';
import { unrollHandlers } from './unroll';
import { validityHandlers } from './validity';

/** Every request that the core answers, as `name(params, context)`. The protocol's types follow from this. */
export const handlers = {
  ...cageHandlers,
  ...cagePrimitiveHandlers,
  ...clipboardHandlers,
  ...curveHandlers,
  ...displayHandlers,
  ...drawingHandlers,
  ...editHandlers,
  ...faceHandlers,
  ...fileHandlers,
  ...hydrostaticsHandlers,
  ...inspectionHandlers,
  ...previewHandlers,
  ...sheetHandlers,
  ...shellHandlers,
  ...stepHandlers,
  ...subdivisionHandlers,
  ...surfaceHandlers,
  ...topologyHandlers,
  ...trimHandlers,
  ...unrollHandlers,
  ...validityHandlers,
};
