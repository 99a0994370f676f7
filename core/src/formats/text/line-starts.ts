import { checkLimit, LIMITS } from '../../document/limits';

/** Where each line of a text begins. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    checkLimit(starts.push(at + 1), LIMITS.drawingLines, 'lines');
  }
  return starts;
}
