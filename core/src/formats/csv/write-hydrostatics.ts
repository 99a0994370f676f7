import type { Units } from '../../document/types';
import { figuresOf } from '../../hydrostatics/figures';
import type { Hydrostatics } from '../../hydrostatics/types';
import { singleLine } from '../text/names';

type Cell = string | number;

/**
 * A spreadsheet runs text that begins with =, +, - or @ as a formula, quoted or not; an apostrophe stops that. Where
 * the list separator is a semicolon, a cell may also begin after one.
 */
function cellText(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  const text = singleLine(cell).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Three tables, one below the other. The byte order mark tells Excel that the file is UTF-8. */
export function hydrostaticsCsv(result: Hydrostatics & { objects: string[]; units: Units }): string {
  const { units } = result;
  const rows: Cell[][] = [
    ['Quantity', 'Value', 'Unit'],
    ...result.objects.map((name) => ['Object', name, '']),
    ['Water density', result.density, 'kg/m³'],
    ...figuresOf(result, units).flatMap(([, figures]) => figures.map(({ label, value, unit }) => [label, value, unit])),
    ...result.warnings.map((warning) => ['Warning', warning, '']),
    [],
    [`Section x (${units})`, `Area (${units}²)`],
    ...result.sections.map(({ x, area }) => [x, area]),
    [],
    ['Heel (°)', `Righting arm (${units})`],
    ...result.rightingArms.map(({ heel, arm }) => [heel, arm]),
  ];
  return `\ufeff${rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('')}`;
}
