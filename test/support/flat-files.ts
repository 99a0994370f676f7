import type { ModelDocument } from '@batten/core/document/types';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import type { NurbsCurve } from '@batten/core/spline/types';
import { expect } from 'vitest';
import { objectsOf } from './model-files';

/** A page of 100 mm, in millimetres. */
export const svgText = (body: string, root = 'width="100mm" height="100mm" viewBox="0 0 100 100"'): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}>\n${body}\n</svg>`;

/** Group codes and values are parted by blanks here, where a file has line ends. */
export function dxfText(entities: string, { blocks = '', layers = '', units = 4 } = {}): string {
  const sections = [`HEADER 9 $INSUNITS 70 ${units}`, `TABLES ${layers}`, `BLOCKS ${blocks}`, `ENTITIES ${entities}`];
  return `${sections.map((section) => `0 SECTION 2 ${section} 0 ENDSEC`).join(' ')} 0 EOF `.replace(/\s+/g, '\n');
}

export const curvesOf = (model: { document: ModelDocument }): NurbsCurve[] =>
  objectsOf(model, 'curve').map(({ curve }) => curveToNurbs(curve));

export function expectNear(actual: readonly number[], expected: readonly number[], digits = 9): void {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(actual[i]).toBeCloseTo(value, digits));
}
