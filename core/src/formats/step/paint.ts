import type { Id } from '../../document/types';
import { originOf } from '../../shell/face-ids';
import type { Face } from '../../shell/types';
import { faceIdOf, shellsOf } from './read/shells';
import type { Entity, StepFile } from './step-file';

/** The colour that a face has of its own or from its shell, by the id that it gets. */
export function faceColorsOf(
  file: StepFile,
  item: Entity,
  colors: ReadonlyMap<Entity | undefined, string>,
): Map<string, string | undefined> {
  return new Map(
    shellsOf(file, item).flatMap(({ entities, faces }) => {
      const ofShell = entities.map((shell) => colors.get(shell)).find(Boolean);
      return faces.map(({ entity }) => [faceIdOf(entity), colors.get(entity) ?? ofShell] as const);
    }),
  );
}

/**
 * The object takes its `own` colour, or else the commonest among its faces, and only faces that differ keep theirs.
 * Having no colour counts as one.
 */
export function paint(
  faces: Face[],
  own: string | undefined,
  faceColors: ReadonlyMap<string, string | undefined>,
  materialOf: (color: string | undefined) => Id,
): { material: Id; faces: Face[] } {
  const colors = faces.map(({ id = '' }) => faceColors.get(originOf(id)) ?? own);
  const counts = new Map<string | undefined, number>();
  for (const color of colors) counts.set(color, (counts.get(color) ?? 0) + 1);
  const main = own ?? [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
  return {
    material: materialOf(main),
    faces: faces.map((face, i) => (colors[i] === main ? face : { ...face, material: materialOf(colors[i]) })),
  };
}
