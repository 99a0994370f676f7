import type { Sheet } from '../../formats/flat/sheet';
import { describeStrain } from '../../unroll/strain';
import type { RequestContext } from '../context';
import { unroll, type UnrollOptions } from '../inspect/unroll';

export interface UnrollAnswer {
  sheet: Sheet;
  panels: { name: string; strain: string }[];
  warnings: string[];
}

export const unrollHandlers = {
  unroll(options: UnrollOptions, { document, progress }: RequestContext): UnrollAnswer {
    const { sheet, panels, warnings } = unroll(document, options, progress);
    return { sheet, panels: panels.map((panel) => ({ name: panel.name, strain: describeStrain(panel) })), warnings };
  },
};
