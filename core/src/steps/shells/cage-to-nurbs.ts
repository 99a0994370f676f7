import { shellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { cageToShell } from '../../shell/from-cage/cage-to-shell';
import { length } from '../options';
import { passInputOn } from '../preview/solid-previews';
import { startsFromSolid } from '../check-parts';
import { defineStep } from '../step';

export const cageToNurbs = defineStep({
  title: 'Cage to NURBS',
  summary: 'Turns a Catmull-Clark cage into joined NURBS faces. A tolerance of 0 is a ten-thousandth of its diagonal.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  slow: true,
  options: { tolerance: length('Tolerance', 0, { min: 0 }) },
  givesSolids: startsFromSolid,
  preview: passInputOn,
  build({ inputs: [{ geometry, name }], options }) {
    if (geometry.kind !== 'cage') throw new ModelError(`“${name}” is no cage.`);
    const shell = cageToShell(geometry, options.tolerance || undefined);
    return {
      parts: [shellGeometry(shell)],
      deviation: shell.deviation,
      warnings: shell.warnings.map((message) => ({ message, places: [] })),
      measures: { seamAngle: shell.seamAngle },
    };
  },
});
