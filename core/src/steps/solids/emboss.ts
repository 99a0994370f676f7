import { controlPoints } from '../../document/control-net';
import { shellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { embossShell } from '../../shell/relief/emboss';
import { startsFromSolid } from '../check-parts';
import { length } from '../options';
import { areLight } from '../preview/are-light';
import { passInputOn } from '../preview/solid-previews';
import { PROJECTING, surfaceAndCurves } from '../shells/projecting';
import { defineStep, type Step } from '../step';

/** A few circles or a letter. A word takes too long to follow a drag. */
const MAX_EXACT_POINTS = 60;

const OPTIONS = { depth: length('Depth', 1, { min: 0 }) };

const relief = (title: string, summary: string, sign: 1 | -1): Step<typeof OPTIONS> =>
  defineStep({
    title,
    summary: `${summary} They land along their normal, on the nearest side.`,
    inputs: PROJECTING.inputs,
    consumes: 'all',
    slow: true,
    options: OPTIONS,
    givesSolids: startsFromSolid,
    sizeOption: () => 'depth',
    previewsExactly: ([target, ...curves]) =>
      areLight([target]) && curves.reduce((sum, curve) => sum + controlPoints(curve).length / 3, 0) <= MAX_EXACT_POINTS,
    preview: passInputOn,
    build(context) {
      const { options, tolerance } = context;
      requirePositive(options.depth, 'depth');
      const other = context.inputs.slice(1).find(({ geometry }) => geometry.kind !== 'curve');
      if (other) throw new ModelError(`“${other.name}” is no curve. Give one object first, then closed curves.`);
      const { shell, curves, deviation } = surfaceAndCurves(context);
      const made = embossShell(shell, curves, { height: sign * options.depth, name: title.toLowerCase(), tolerance });
      return { parts: [shellGeometry(made.shell)], deviation: deviation + made.deviation };
    },
  });

export const emboss = relief('Emboss', 'Raises closed curves from the first object by an even depth.', 1);
export const engrave = relief('Engrave', 'Sinks closed curves into the first object by an even depth.', -1);
