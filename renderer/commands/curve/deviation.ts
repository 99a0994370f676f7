import type { ModelDocument } from '@batten/core/document/types';
import { formatNumber } from '../../editor/input/expression';
import type { Options } from '../framework/options';
import type { Tool } from '../framework/tool';

export function describeDeviation(deviation: number, { units, tolerance }: ModelDocument): string {
  return deviation <= 1e-9 * tolerance ? 'Exact' : `Deviation ${formatNumber(deviation, 2)} ${units}`;
}

/** What a step may measure besides its deviation. */
export interface Measures {
  /** In degrees: how far its seams are from tangent. */
  angle?: number;
  /** How far it was asked to move its input, in place of the document's tolerance. */
  allowed?: number;
  /** In degrees: how far a sheet must twist to fit it. */
  warp?: number;
}

function describeFit(deviation: number, { angle, allowed, warp }: Measures, document: ModelDocument): string {
  if (allowed !== undefined) return `Moved by up to ${formatNumber(deviation, 2)} ${document.units}`;
  const tangent = angle !== undefined && angle > 1e-4 ? `, tangent within ${formatNumber(angle, 2)}°` : '';
  const twist = warp === undefined ? '' : `, warp ${warp.toFixed(2)}°`;
  return describeDeviation(deviation, document) + tangent + twist;
}

/** For the options panel, while previewing. */
export function noteDeviation<O extends Options>(tool: Tool<O>, deviation: number, measures: Measures = {}): void {
  tool.note.set(describeFit(deviation, measures, tool.document));
}

/** For a result that should be within the document's tolerance. An exact one needs no word. */
export function reportDeviation<O extends Options>(tool: Tool<O>, deviation: number, measures: Measures = {}): void {
  const { document, editor, title } = tool;
  const text = `${title}: ${describeFit(deviation, measures, document).toLowerCase()}`;
  if (deviation > (measures.allowed ?? document.tolerance))
    editor.notices.warn(`${text}, more than the tolerance. Ease the tightest bends, or raise the tolerance.`);
  else if (deviation > 0) editor.notices.info(`${text}.`);
}
