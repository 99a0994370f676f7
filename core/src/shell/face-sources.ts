// A face's id can change while its shape does not: a cage is tiled anew, or two faces in one plane are merged.
// Its sources last, so references are made to those.

import { memoize } from '../math/memoize';
import { boundaryCurves, containsParameter, domainRect } from './face';
import { boundedName, originOf } from './face-ids';
import { arcRect, arcStart, rectDistance, rectsMeet, splitArc, type Arc, type Rect } from './region/arc';
import { curveArcs } from './region/curve-arcs';
import type { Face, FaceName } from './types';

/** A face that covers less of a cell's width than this only touches it. */
const MIN_OVERLAP = 1e-4;
const MAX_HALVINGS = 30;

export interface SourceCell {
  /** The part of the cell within the domain of the face's surface. */
  rect: Rect;
  names: string[];
}

/** The cells of which the face, within its trims, holds a part. There is always at least one. */
export const heldCells = memoize((face: Face): SourceCell[] => {
  const domain = domainRect(face.surface);
  const { columns, cells } = face.sources ?? { columns: 1, cells: [[originOf(face.id ?? '')]] };
  if (cells.length === 1) return [{ rect: domain, names: cells[0] }];
  const all = cells.map((names, index): SourceCell => {
    const [i, j] = [index % columns, Math.floor(index / columns)];
    const [u0, v0, u1, v1] = domain;
    return { rect: [Math.max(i, u0), Math.max(j, v0), Math.min(i + 1, u1), Math.min(j + 1, v1)], names };
  });
  const arcs = boundaryCurves(face).flatMap((curve) => curveArcs(curve).map(({ arc }) => arc));
  const heldBy = (margin: number): SourceCell[] =>
    all.filter(({ rect: [u0, v0, u1, v1] }) => {
      const inner: Rect = [u0 + margin, v0 + margin, u1 - margin, v1 - margin];
      if (inner[0] >= inner[2] || inner[1] >= inner[3]) return false;
      return containsParameter(face, (u0 + u1) / 2, (v0 + v1) / 2, 0) || arcs.some((arc) => enters(arc, inner));
    });
  const held = heldBy(MIN_OVERLAP);
  if (held.length > 0) return held;
  const touched = heldBy(0);
  return touched.length > 0 ? touched : [{ rect: domain, names: [...new Set(cells.flat())] }];
});

function enters(arc: Arc, rect: Rect, halvings = MAX_HALVINGS): boolean {
  if (!rectsMeet(arcRect(arc), rect, 0)) return false;
  if (halvings === 0 || rectDistance(rect, arcStart(arc)) === 0) return true;
  return splitArc(arc, 0.5).some((half) => enters(half, rect, halvings - 1));
}

/** Every name that the face answers to at a point: first the source there, then what that was cut from or merged with. */
export function sourcesAt(face: Face, u: number, v: number): string[] {
  const gap = ({ rect }: SourceCell): number => rectDistance(rect, [u, v]);
  return heldCells(face).reduce((nearest, cell) => (gap(cell) < gap(nearest) ? cell : nearest)).names;
}

/** The lasting source face under a point of a face. For a face without a record, the origin of its id. */
export const sourceAt = (face: Face, u: number, v: number): string => sourcesAt(face, u, v)[0];

/** The names of all sources of which the face holds a part. */
export const sourcesOf = memoize(
  (face: Face): ReadonlySet<string> => new Set(heldCells(face).flatMap(({ names }) => names)),
);

/**
 * The indices of the faces that hold a part of a source.
 *
 * @example
 * const source = sourceAt(before.faces[picked], u, v);
 * const parts = facesHolding(after.faces, source);
 */
export function facesHolding(faces: readonly Face[], source: string): number[] {
  return faces.flatMap((face, index) => (sourcesOf(face).has(source) ? index : []));
}

/** The name of a face that as a whole stands for these sources. It needs no record if its id says as much. */
export function nameWithSources({ id, material }: FaceName, sources: Iterable<string>): FaceName {
  const names = [...new Set(sources)];
  const isImplied = names.every((name) => name === originOf(id ?? ''));
  return { id, ...(material && { material }), ...(!isImplied && { sources: { columns: 1, cells: [names] } }) };
}

/** The same face with its origin and all its sources renamed, as for an offset of it. It keeps its part number. */
export function deriveFace<T extends FaceName>(face: T, rename: (name: string) => string): T {
  const { id = '', sources } = face;
  const derive = (name: string): string => boundedName(rename(name));
  return {
    ...face,
    id: derive(originOf(id)) + id.slice(originOf(id).length),
    ...(sources && { sources: { ...sources, cells: sources.cells.map((names) => names.map(derive)) } }),
  };
}
