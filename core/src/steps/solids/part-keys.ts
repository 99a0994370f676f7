import type { StepOutcome } from '../../document/construction/results';
import { shellGeometry } from '../../document/shell-geometry';
import type { Geometry } from '../../document/types';
import { sourcesOf } from '../../shell/face-sources';
import { compareText, positionKey } from '../../shell/name-faces';
import type { Shell } from '../../shell/types';

export interface UnkeyedPart {
  geometry: Geometry;
  /** What it is to the step, such as the side of a cutter. */
  role: string;
  sources: () => string[];
  /** Orders those that have the same sources. */
  position: () => number;
}

/** A part's key is its role. Several with one role are told apart as `role~source`, by a source that only one has. */
export function withKeys(parts: readonly UnkeyedPart[]): StepOutcome['parts'] {
  return [...new Set(parts.map(({ role }) => role))].flatMap((role) => {
    const rivals = parts.filter((part) => part.role === role);
    if (rivals.length === 1) return { key: role, geometry: rivals[0].geometry };
    const sources = rivals.map((part) => [...new Set(part.sources())].sort(compareText));
    const counts = new Map<string, number>();
    for (const name of sources.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
    let unnamed = 0;
    return rivals
      .map((part, i) => ({ ...part, at: part.position(), name: sources[i].find((name) => counts.get(name) === 1) }))
      .sort((a, b) => a.at - b.at)
      .map(({ geometry, name = `(${++unnamed})` }) => ({ key: `${role}~${name}`, geometry }));
  });
}

export const shellPart = (shell: Shell, role = '1'): UnkeyedPart => ({
  geometry: shellGeometry(shell),
  role,
  sources: () => shell.faces.flatMap((face) => [...sourcesOf(face)]),
  position: () => positionKey(shell.faces),
});

/** For solids that are all the same to the step. */
export const solidParts = (shells: readonly Shell[]): StepOutcome['parts'] =>
  withKeys(shells.map((shell) => shellPart(shell)));
