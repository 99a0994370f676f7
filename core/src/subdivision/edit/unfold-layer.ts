import { addScaled, cross, distance, dot, length, mean, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import type { CageEditor } from './cage-editor';
import { firstFold, type Fold } from './folds';

const ROUNDS = 16;
const SWEEPS = 8;
/** Faces within about 25 degrees of their mean are one smooth surface. */
const SMOOTH_COSINE = 0.9;
/** Sliding on a curved surface may change the distance to a face by this fraction. */
const MAX_CHANGE = 0.05;

type Slide = (place: Vec3, pull: Vec3) => Vec3;

/** Takes from a move what would change the distance to faces with these normals. Nothing for a corner, which cannot move. */
function freedomOf(normals: Vec3[]): ((move: Vec3) => Vec3) | undefined {
  const axis = normals.map((normal) => cross(normals[0], normal)).reduce((a, b) => (length(b) > length(a) ? b : a));
  const ridge = normalize(axis);
  if (length(axis) > 1e-3 && normals.every((normal) => Math.abs(dot(normal, ridge)) < 0.05 * length(axis)))
    return (move) => scale(ridge, dot(move, ridge));
  const middle = normalize(mean(normals));
  if (normals.some((normal) => dot(normal, middle) < SMOOTH_COSINE)) return undefined;
  return (move) => addScaled(move, middle, -dot(move, middle));
}

/** For a vertex that went from `origin` to `start`, off faces with these normals. */
function slideOf(origin: Vec3, start: Vec3, normals: Vec3[]): Slide | undefined {
  const free = freedomOf(normals);
  if (!free) return undefined;
  const allowed = MAX_CHANGE * Math.min(...normals.map((normal) => Math.abs(dot(subtract(start, origin), normal))));
  return (place, pull) => {
    const slid = subtract(addScaled(place, free(pull), 0.8), start);
    const change = Math.max(...normals.map((normal) => Math.abs(dot(slid, normal))));
    return addScaled(start, slid, change > allowed ? allowed / change : 1);
  };
}

/**
 * In an offset layer, a mitred corner overtakes the vertices near it, such as those of a supporting loop. They make
 * room by sliding within their own faces, which keeps the thickness. Gives the fold that remains, if any.
 */
export function unfoldLayer(
  editor: CageEditor,
  layer: number[][],
  normalsAt: (vertex: number) => Vec3[],
): Fold | undefined {
  const isFolded = (fold: Fold | undefined): fold is Fold => fold !== undefined && fold.fraction <= 1 + 1e-9;
  let folded = layer.filter((outline) => isFolded(firstFold(editor, [outline])));
  let best = firstFold(editor, folded);
  if (!best) return undefined;

  const outlinesAt = new Map<number, number[][]>();
  for (const outline of layer)
    for (const vertex of outline) if (!outlinesAt.get(vertex)?.push(outline)) outlinesAt.set(vertex, [outline]);
  const around = (vertices: Iterable<number>): number[][] => [
    ...new Set([...vertices].flatMap((vertex) => outlinesAt.get(vertex) ?? [])),
  ];
  const moveOf = (vertex: number): Vec3 => subtract(editor.point(vertex), editor.startingPoint(vertex));

  /** Near neighbours count most, so that short edges move as a whole. */
  function pullOn(vertex: number): Vec3 {
    let [pull, total]: [Vec3, number] = [[0, 0, 0], 0];
    for (const outline of outlinesAt.get(vertex) ?? []) {
      const at = outline.indexOf(vertex);
      for (const step of [1, outline.length - 1]) {
        const other = outline[(at + step) % outline.length];
        const weight = 1 / (distance(editor.startingPoint(vertex), editor.startingPoint(other)) ** 2 || Infinity);
        pull = addScaled(pull, subtract(moveOf(other), moveOf(vertex)), weight);
        total += weight;
      }
    }
    return total > 0 ? scale(pull, 1 / total) : pull;
  }

  const sliding = new Map<number, Slide | undefined>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const vertex of (round < 2 ? folded : around(folded.flat())).flat())
      if (!sliding.has(vertex))
        sliding.set(vertex, slideOf(editor.startingPoint(vertex), editor.point(vertex), normalsAt(vertex)));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      // All at once, so that the result does not depend on the numbering.
      const moves = [...sliding].flatMap(([vertex, slide]) =>
        slide ? [{ vertex, place: slide(editor.point(vertex), pullOn(vertex)) }] : [],
      );
      for (const { vertex, place } of moves) editor.moveVertex(vertex, place);
    }
    folded = around(sliding.keys()).filter((outline) => isFolded(firstFold(editor, [outline])));
    const fold = firstFold(editor, folded);
    if (!fold) return undefined;
    if (fold.fraction > best.fraction) best = fold;
  }
  return best;
}
