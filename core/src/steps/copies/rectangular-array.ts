import { gridOfCopies, MAX_COPIES } from '../../document/organise/copies';
import type { NumberOption } from '../../document/construction/description';
import { direction, length, number } from '../options';
import { defineStep } from '../step';
import { ANY_OBJECTS, copiesOf } from './shared';

const countAlong = (label: string, value: number): NumberOption =>
  number(label, value, { min: 1, max: MAX_COPIES, integer: true });

const spacingOf = (label: string, option: string): NumberOption => length(label, 10, { unless: { option, is: [1] } });

export const rectangularArray = defineStep({
  title: 'Rectangular array',
  summary: 'Repeats objects in columns, rows and levels. The counts include the original.',
  inputs: ANY_OBJECTS,
  givesSet: true,
  options: {
    columns: countAlong('Columns', 3),
    rows: countAlong('Rows', 2),
    levels: countAlong('Levels', 1),
    columnSpacing: spacingOf('Column spacing', 'columns'),
    rowSpacing: spacingOf('Row spacing', 'rows'),
    levelSpacing: spacingOf('Level spacing', 'levels'),
    xAxis: direction('Columns along', [1, 0, 0]),
    yAxis: direction('Rows along', [0, 1, 0]),
    zAxis: direction('Levels along', [0, 0, 1]),
  },
  build({ inputs, options }) {
    const cells = gridOfCopies(options);
    return copiesOf(
      inputs,
      cells.map(({ map }) => map),
      cells.map(({ column, row, level }) => `${level}.${row}.${column}`),
    );
  },
});
