import { offsetFaces } from '../../shell/offset/offset-faces';
import { length } from '../options';
import { previewOffset } from '../preview/solid-previews';
import { inputBodies } from '../solids/input-bodies';
import { solidParts } from '../solids/part-keys';
import { defineStep } from '../step';

const TORN = 'Faces that met at sharp edges have come apart. Round those edges first to keep them joined.';

export const offsetSurface = defineStep({
  title: 'Offset surface',
  summary: 'Makes the parallel surface, with its trims. A positive distance goes to the front.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  slow: true,
  options: { distance: length('Distance', 1) },
  preview: (context) => previewOffset(context, context.options.distance),
  build(context) {
    const { bodies, deviation: converted } = inputBodies(context);
    const { shells, deviation, torn } = offsetFaces({
      shell: bodies[0],
      distance: context.options.distance,
      tolerance: context.tolerance,
    });
    return {
      parts: solidParts(shells),
      deviation: converted + deviation,
      warnings: torn ? [{ message: TORN, places: [] }] : [],
    };
  },
});
