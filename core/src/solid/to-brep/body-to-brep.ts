import { splitIntoShells } from '../../shell/join/split-into-shells';
import type { Body } from '../body';
import type { BrepFace, BrepShape } from '../brep/types';
import { contains, pointsOnFace } from '../containment';
import { smoothFaces } from './kinks';
import { shellToBrep } from './shell-to-brep';

/** A compound of a solid for each closed shell, with the closed shells inside it as voids, and of the open shells. */
export function bodyToBrep({ faces, joinTolerance }: Body): BrepShape {
  const shells = splitIntoShells(faces.flatMap(smoothFaces), joinTolerance).map((shell) => ({
    ...shell,
    converted: shellToBrep(shell.faces, shell.joinTolerance ?? joinTolerance),
  }));
  const closed = shells.filter((shell) => shell.closed);
  const around = new Map(
    closed.map((shell) => {
      const others = closed.filter((other) => other !== shell);
      const point = others.length > 0 && shell.faces.flatMap((face) => pointsOnFace(face, 1)).at(0)?.point;
      return [shell, others.filter((other) => point && contains(other.faces, point))];
    }),
  );
  const depthOf = (shell: (typeof shells)[number]): number => around.get(shell)?.length ?? 0;
  const turned = (face: BrepFace): BrepFace => ({ ...face, reversed: !face.reversed });
  const children = shells.flatMap((shell): BrepShape[] => {
    if (!shell.closed) return [{ type: 'shell', faces: shell.converted }];
    if (depthOf(shell) % 2 === 1) return [];
    const voids = closed.filter((inner) => depthOf(inner) === depthOf(shell) + 1 && around.get(inner)?.includes(shell));
    return [{ type: 'solid', shells: [shell.converted, ...voids.map(({ converted }) => converted.map(turned))] }];
  });
  return { type: 'compound', children };
}
