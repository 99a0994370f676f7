// What the steps share that project curves onto their first input.

import { asShell, type ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { boxCenter } from '../../math/box';
import { dot, scale, subtract, type Vec3 } from '../../math/vec3';
import { boxOfNets } from '../../shell/face';
import type { Projection } from '../../shell/trim/flatten';
import type { Shell } from '../../shell/types';
import { planeOfCurves } from '../../spline/curve/shape';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { choice, point, viewDirection } from '../options';
import type { StepContext } from '../step';
import { inputShells } from './input-shells';

export const PROJECTING = {
  inputs: { takes: 'curvesAndSurfaces' as const, min: 2 },
  slow: true,
  options: {
    along: choice('Project along', 'curves', {
      curves: 'Curves’ normal',
      direction: 'A fixed direction',
      eye: 'Rays from an eye',
    }),
    direction: viewDirection('Direction', [0, 0, 1]),
    eye: point('Eye', [0, 0, 0]),
  },
};

export type ProjectingContext = StepContext<typeof PROJECTING.options>;

export interface Projecting {
  geometry: ShellGeometry;
  shell: Shell;
  /** Of a cage's faces from its limit surface. */
  deviation: number;
  curves: NurbsCurve[];
  /** A lasting name for each curve. */
  labels: string[];
  projection: Projection;
  /** The projection's direction or its opposite. Left and right of the curves are told from it. */
  facing: Vec3;
}

/** The first input as faces, and the others as curves. */
export function surfaceAndCurves({
  inputs,
  references,
  tolerance,
}: Pick<StepContext, 'inputs' | 'references' | 'tolerance'>): Omit<Projecting, 'projection' | 'facing'> {
  const [target, ...rest] = inputs;
  if (target.geometry.kind === 'curve')
    throw new ModelError(`“${target.name}” is a curve. Give the surface first, then the curves.`);
  const { shells, deviation } = inputShells({ inputs: [target], tolerance });
  const shell = asShell(shells[0]);
  const shifted = references.map((reference) => ({ ...reference, input: reference.input - 1 }));
  const curves = inputCurves({ inputs: rest, references: shifted, tolerance });
  // Several edges of one object have the same label.
  const labels = rest.map(({ label }, i) =>
    rest.findIndex((each) => each.label === label) === i ? label : `${label}.${i + 1}`,
  );
  return { geometry: shells[0], shell, deviation, curves, labels };
}

export function projectingOf(context: ProjectingContext): Projecting {
  const { options, tolerance } = context;
  const given = surfaceAndCurves(context);
  const { shell, curves } = given;
  const { along, direction, eye } = options;
  const facing = (along === 'curves' && planeOfCurves(curves, tolerance, direction)?.normal) || direction;
  const looksAway = dot(facing, subtract(boxCenter(boxOfNets(shell.faces)), eye)) < 0;
  const projection = along === 'eye' ? { direction: scale(facing, looksAway ? -1 : 1), eye } : { direction: facing };
  return { ...given, projection, facing };
}
