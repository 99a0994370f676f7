import { checkLimit, LIMITS } from '../../../document/limits';
import type { Capacity } from '../../number-list';

export type Census = Record<'points' | 'uvs' | 'normals' | 'faces' | 'corners', Required<Capacity>>;

const LF = 10;
const SPACE = 32;
const C = 99;
const F = 102;
const L = 108;
const N = 110;
const S = 115;
const T = 116;
const U = 117;
const V = 118;

/** The numbers that `surf` has before its control points. */
const LONGEST_RANGE = 4;

/**
 * Counts the plainly written statements, several times faster than parsing them. The tables can then be
 * made at their full size, and a file past a limit is refused before it has cost time and memory.
 */
export function takeCensus(bytes: Uint8Array): Census {
  let [points, uvs, normals, faces, corners] = [0, 0, 0, 0, 0];
  let [polylines, tags, elements, controlPoints] = [0, 0, 0, 0];
  const end = bytes.length;
  for (
    let at = 0;
    at + 2 < end && faces <= LIMITS.faces && points <= LIMITS.vertices && corners <= LIMITS.corners;
    at++
  ) {
    while (at + 2 < end && bytes[at] <= SPACE) at++;
    const first = bytes[at];
    const second = bytes[at + 1];
    const isFace = first === F && second <= SPACE;
    const isElement = (first === C || first === S) && second === U;
    if (first === V) {
      if (second <= SPACE) points++;
      else if (second === T) uvs++;
      else if (second === N) normals++;
    } else if (isFace || isElement) {
      let numbers = 0;
      while (at + 1 < end && bytes[at + 1] > SPACE) at++;
      for (let before = first, byte; ++at < end && (byte = bytes[at]) !== LF && byte < 64; before = byte) {
        // Counts a word where a blank is followed by something else, with no branch to mispredict.
        numbers += ((before - 33) & ~(byte - 33)) >>> 31;
      }
      faces += Number(isFace);
      elements += Number(isElement);
      if (isFace) corners += numbers;
      else controlPoints += numbers - LONGEST_RANGE;
    } else if (first === L && second <= SPACE) polylines++;
    else if (first === T && second <= SPACE) tags++;
    while (at < end && bytes[at] !== LF) at++;
  }
  checkLimit(polylines, LIMITS.polylines, 'polylines');
  checkLimit(tags, LIMITS.tags, 'tags');
  checkLimit(elements, LIMITS.elements, 'curves and surfaces');
  checkLimit(controlPoints, LIMITS.controlPoints, 'control points');
  const capacity = (expected: number, limit: number, what: string): Required<Capacity> => {
    checkLimit(expected, limit, what);
    return { expected, limit, what };
  };
  return {
    points: capacity(points, LIMITS.vertices, 'vertices'),
    uvs: capacity(uvs, LIMITS.vertices, 'texture coordinates'),
    normals: capacity(normals, LIMITS.vertices, 'normals'),
    faces: capacity(faces, LIMITS.faces, 'faces'),
    corners: capacity(corners, LIMITS.corners, 'face corners'),
  };
}
