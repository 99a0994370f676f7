// A step sees only its inputs, so it cannot say which of two halves carries on from the whole. The last shapes can.

import { transformPoint } from '../../math/affine';
import { IDENTITY, invert } from '../../math/affine-algebra';
import { boxCenter, boxOfPoints } from '../../math/box';
import { add, distance, mean, subtract, type Vec3 } from '../../math/vec3';
import { sourcesOf } from '../../shell/face-sources';
import { middleOfFaces } from '../../shell/name-faces';
import { controlPoints } from '../control-net';
import { isShell, shellFaces, trimmedFaces } from '../shell-geometry';
import type { Geometry, Id } from '../types';
import type { StepResult } from './graph';

export const FIRST_PART = '1';

export const partOf = ({ construction }: StepResult): string => construction.part ?? FIRST_PART;

/** Several parts that are the same to their step have the keys `role~name`, or `role~(2)` for want of a name. */
export const roleOf = (key: string): string => key.split('~')[0];

const isNumbered = (key: string): boolean => /~\(\d+\)$/.test(key);

const middleOf = (geometry: Geometry): Vec3 =>
  isShell(geometry) ? middleOfFaces(shellFaces(geometry)) : boxCenter(boxOfPoints(controlPoints(geometry)));

const namesOf = (geometry: Geometry): Set<string> =>
  new Set(trimmedFaces(geometry).flatMap((face) => [...sourcesOf(face)]));

/** The fraction of their sources that two shapes have in common. Curves have none to differ in. */
function likeness(a: Set<string>, b: Set<string>): number {
  const common = [...a].filter((name) => b.has(name)).length;
  return a.size + b.size === 0 ? 1 : common / (a.size + b.size - common);
}

/**
 * The key of the part that each result becomes: its own, or else that of the likest free part in the same role.
 * Of several that merge into one, the earliest of `results` carries on.
 */
export function matchParts(results: readonly StepResult[], parts: ReadonlyMap<string, Geometry>): Map<Id, string> {
  const matches = new Map<Id, string>();
  const free = new Map(parts);
  for (const result of results) {
    if (!isNumbered(partOf(result)) && free.delete(partOf(result))) matches.set(result.id, partOf(result));
  }
  const unmatched = results.filter(({ id }) => !matches.has(id));
  for (const role of new Set(unmatched.map((result) => roleOf(partOf(result))))) {
    const olds = unmatched
      .filter((result) => roleOf(partOf(result)) === role)
      .map((result) => {
        const middle = transformPoint(invert(result.construction.placement ?? IDENTITY), middleOf(result));
        return { id: result.id, names: namesOf(result), middle };
      });
    const news = [...free]
      .filter(([key]) => roleOf(key) === role)
      .map(([key, geometry]) => ({ key, names: namesOf(geometry), middle: middleOf(geometry) }));
    // They may all have moved together.
    const shift: Vec3 =
      olds.length === news.length
        ? subtract(mean(news.map(({ middle }) => middle)), mean(olds.map(({ middle }) => middle)))
        : [0, 0, 0];
    const pairs = olds.flatMap(({ id, names, middle }, index) => {
      const own = [...names].filter((name) => olds.every((other) => other.id === id || !other.names.has(name)));
      return news.map((part) => {
        const hasMerged = news.length < olds.length && own.some((name) => part.names.has(name));
        const alike = hasMerged ? 1 + olds.length - index : likeness(names, part.names);
        return { id, key: part.key, alike, gap: distance(add(middle, shift), part.middle) };
      });
    });
    for (const { id, key, alike } of pairs.sort((a, b) => b.alike - a.alike || a.gap - b.gap))
      if (alike > 0 && !matches.has(id) && free.delete(key)) matches.set(id, key);
  }
  return matches;
}
