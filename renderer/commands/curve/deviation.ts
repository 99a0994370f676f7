import type { ModelDocument } from '@batten/core/document/types';
import { formatNumber } from '../../editor/input/expression';
import type { Options } from '../framework/options';
import type { Tool } from '../framework/tool';

export function describeDeviation(deviation: number, { units, tolerance }: ModelDocument): string {
  return deviation <= 1e-9 * tolerance ? 'Exact' : `Deviation ${formatNumber(deviation, 2)} ${units}`;
}

/** For the options panel, while previewing. */
export function noteDeviation<O extends Options>(tool: Tool<O>, deviation: number): void {
  tool.note.set(describeDeviation(deviation, tool.document));
}

/** For a result that should be within the document's tolerance. An exact one needs no word. */
export function reportDeviation<O extends Options>(tool: Tool<O>, deviation: number): void {
  const { document, editor, title } = tool;
  const text = `${title}: ${describeDeviation(deviation, document).toLowerCase()}`;
  if (deviation > document.tolerance)
    editor.notices.warn(`${text}, more than the tolerance. Ease the tightest bends, or raise the tolerance.`);
  else if (deviation > 0) editor.notices.info(`${text}.`);
}
