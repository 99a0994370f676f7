import { hashOf } from '../../math/hash';
import { cutByCurves } from '../../shell/trim/cut-by-curves';
import { cutDeviation } from '../../shell/trim/cut-deviation';
import { sidesOfParts } from '../../shell/trim/part-sides';
import type { CutShell } from '../../shell/trim/parts';
import type { Piece } from '../references/parts';
import { projectingOf, type Projecting, type ProjectingContext } from './projecting';

export interface Cut extends Pick<Projecting, 'geometry' | 'deviation'> {
  cut: CutShell;
  /** One for each of the cut's parts. */
  pieces: Piece[];
}

/** Showing the parts and naming those that were clicked need the same cut. */
let last: { hash: string; cut: Cut } | undefined;

/** The first input, cut by the others. */
export function cutOf(context: ProjectingContext): Cut {
  const { inputs, options, references, tolerance } = context;
  const hash = hashOf([inputs, options, references.filter(({ kind }) => kind === 'edge'), tolerance]);
  if (last?.hash === hash) return last.cut;
  const { geometry, deviation, shell, curves, labels, projection, facing } = projectingOf(context);
  const cut = cutByCurves(shell, curves, { projection, tolerance });
  const pieces = sidesOfParts(cut, curves, { projection, facing, tolerance }).map((sides, i) => ({
    shell: { faces: cut.parts[i].map(({ face }) => face) },
    sides: sides.map(({ curve, positive }) => `${labels[curve]}${positive ? '+' : '-'}`),
  }));
  last = {
    hash,
    cut: { geometry, deviation: deviation + cutDeviation(cut, curves, { projection, tolerance }), cut, pieces },
  };
  return last.cut;
}
