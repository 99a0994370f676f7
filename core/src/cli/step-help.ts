import { STEP_DESCRIPTIONS } from '../document/construction/catalogue';
import type { StepDescription, StepOption } from '../document/construction/description';

const TAKES = {
  curves: 'curves',
  surfaces: 'surfaces',
  curvesAndSurfaces: 'a surface, then curves',
  objects: 'any objects',
};

function describeInputs({ inputs: { takes, min, max }, picks }: StepDescription): string {
  if (max === 0) return 'no inputs';
  if (max === 1 && takes === 'curvesAndSurfaces') return 'curves or surfaces, one at a time';
  const count =
    max === 1
      ? ', one at a time'
      : max === min
        ? `, exactly ${min}`
        : min > 1 && takes !== 'curvesAndSurfaces'
          ? `, at least ${min}`
          : '';
  return `${TAKES[takes]}${count}${picks ? `; --at picks ${picks}` : ''}`;
}

function describeValues(option: StepOption): string {
  if (option.type === 'choice') return `: ${Object.keys(option.choices).join(', ')}`;
  return option.type === 'number' && option.unit === 'angle' ? ', in degrees' : '';
}

/** The directions whose default depends on the inputs. */
const DIRECTIONS: Record<string, string> = {
  extrude: "the normal of the curves' plane",
  extrudeOnSolid: 'out of the flat face under the curves',
};

/** Every step, with its options and their defaults. */
export function stepHelp(): string {
  const lines = Object.entries(STEP_DESCRIPTIONS).flatMap(([name, step]) => [
    '',
    `  ${name} (${describeInputs(step)})`,
    `    ${step.summary}`,
    ...Object.entries(step.options).map(([key, option]) => {
      const remark = key === 'direction' && name in DIRECTIONS ? `; unless set, ${DIRECTIONS[name]}` : '';
      return `      ${`${key}=${String(option.default)}`.padEnd(22)} ${option.label}${describeValues(option)}${remark}`;
    }),
  ]);
  return ['', 'Steps, with their options and defaults:', ...lines].join('\n');
}
