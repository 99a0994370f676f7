import { requireCount, requirePositive } from '../../../errors/require';
import type { Cage } from '../../types';
import { adjacencyOf, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { fansAt } from '../fans';
import { firstFold, refuseFold } from '../folds';
import { MAX_BEVEL_SEGMENTS } from '../limits';
import { requireSides } from '../require-sides';
import type { CageEdit } from '../types';
import { endBevel, endBorderBevel } from './bevel-ends';
import { joinBevels } from './bevel-joints';
import { BevelStrips, type BevelOptions } from './bevel-strips';

function buildBevel(
  cage: Cage,
  edges: readonly Edge[],
  options: BevelOptions,
): { editor: CageEditor; faces: number[] } {
  const adjacency = adjacencyOf(cage);
  const chosen = requireSides(
    cage,
    edges,
    'any',
    'Only edges with one face, or two that agree on the outside, can be bevelled.',
  );
  const sides = new Set(chosen.flatMap((side) => [side, adjacency.nextOnEdge[side]]));
  const editor = new CageEditor(cage);
  const strips = new BevelStrips(editor, sides, options);
  for (const vertex of new Set(edges.flat())) {
    for (const { corners, closed } of fansAt(adjacency, vertex)) {
      const leaving = corners.filter((side) => sides.has(side));
      const arrives = !closed && sides.has(adjacency.previous(corners[corners.length - 1]));
      const count = leaving.length + (arrives ? 1 : 0);
      const first = closed ? corners.indexOf(leaving[0]) : 0;
      const turned = [...corners.slice(first), ...corners.slice(0, first)];
      if (count === 1 && closed) endBevel(strips, turned);
      else if (count === 1 && (arrives || leaving[0] === corners[0])) endBorderBevel(strips, corners, arrives);
      else if (count > 0) joinBevels(strips, { corners: turned, closed });
    }
  }
  return { editor, faces: strips.finish() };
}

/** The width at which a face would fold. */
export function largestBevel(cage: Cage, edges: readonly Edge[]): number {
  return firstFold(buildBevel(cage, edges, { width: 1 }).editor)?.fraction ?? Infinity;
}

/**
 * Turns each edge into a strip of quads. A creased edge passes its sharpness to both edges of its strip.
 * A border stays in place, and its strip lies in the face beside it.
 */
export function bevelEdges(cage: Cage, edges: readonly Edge[], options: BevelOptions): CageEdit {
  requirePositive(options.width, 'width');
  requireCount(options.segments ?? 1, 'number of segments', 1, MAX_BEVEL_SEGMENTS);
  const { editor, faces } = buildBevel(cage, edges, options);
  refuseFold(firstFold(editor), 'width', options.width);
  return editor.finish({ faces });
}
