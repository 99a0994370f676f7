import { scaling } from '../../../math/affine';
import { IDENTITY } from '../../../math/affine-algebra';
import { coverGaps } from '../../cover-gaps';
import { toUtf8 } from '../../text/encoding';
import type { Reader } from '../../types';
import { addFigure } from './add-figure';
import { Appearances } from './appearance';
import { FigureReader } from './figures';
import { scaleOf } from './global-section';
import { IgesFile } from './iges-file';
import { rootsOf } from './roles';

/** Every length arrives in millimetres, as from STEP. */
export const readIges: Reader = (bytes, document, context) => {
  const { report, options, progress, stem } = context;
  progress(0, 'Reading IGES');
  const { entities, global } = new IgesFile(toUtf8(bytes, options.encoding), report);
  const { factor, resolution } = scaleOf(global, context);
  document.units = 'mm';
  const appearances = new Appearances(entities, document);
  const model = new FigureReader(appearances, resolution, context, entities.length).read(rootsOf(entities));
  addFigure(document, model, factor === 1 ? IDENTITY : scaling([factor, factor, factor]), appearances, stem);
  coverGaps(document, context);
};
