import { asShell, isShell } from '../../document/shell-geometry';
import { curveGeometry } from '../../document/splines/set-shape';
import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { fairFaces } from '../../shell/fair-faces';
import { openedSeams } from '../../shell/inspect/open-seams';
import { joinShell } from '../../shell/join/join-faces';
import { fairCurve, type Hold } from '../../spline/fair/fair-curve';
import { inputCurves } from '../input-curves';
import { choice, length } from '../options';
import { areLight } from '../preview/are-light';
import { defineStep, type StepContext } from '../step';
import { reshapeShell } from './reshape-shell';

const UNCHANGED =
  'Nothing was changed: this is fair already, or cannot be made fairer within the tolerance while its edges are held.';

function fairInput(
  context: Pick<StepContext, 'inputs' | 'references' | 'tolerance'>,
  limit: number,
  hold: Hold,
): { geometry: Geometry; deviation: number } {
  const [{ geometry, name }] = context.inputs;
  if (geometry.kind === 'curve') {
    const { curve, deviation } = fairCurve(inputCurves(context)[0], limit, hold);
    return { geometry: deviation > 0 ? curveGeometry(curve) : geometry, deviation };
  }
  if (!isShell(geometry)) throw new ModelError(`“${name}” is a ${geometry.kind}. Convert it to NURBS first.`);
  const shell = asShell(geometry);
  const { faces, deviation } = fairFaces(joinShell(shell), limit, hold);
  const torn = openedSeams(shell, faces);
  if (torn.length > 0) throw new ModelError('Fairing would open the marked seams. Lower the tolerance.', torn);
  return { geometry: deviation > 0 ? reshapeShell(geometry, { ...shell, faces }) : geometry, deviation };
}

export const fair = defineStep({
  title: 'Fair',
  summary: 'Takes the wobbles out of a curve or a surface, and moves no point of it further than a tolerance.',
  inputs: { takes: 'curvesAndSurfaces', min: 1, max: 1 },
  consumes: 'first',
  slow: true,
  options: {
    tolerance: length('Tolerance', 0.1, { min: 0 }),
    hold: choice('Ends and borders', 'position', { nothing: 'Free', position: 'Held', tangent: 'Held, with tangents' }),
  },
  previewsExactly: areLight,
  build(context) {
    const { tolerance: limit, hold } = context.options;
    requirePositive(limit, 'tolerance');
    const { geometry, deviation } = fairInput(context, limit, hold);
    const warnings = deviation > 0 ? [] : [{ message: UNCHANGED, places: [] }];
    return { parts: [geometry], deviation, measures: { allowed: limit }, warnings };
  },
});
