import { joinDerived } from '../../shell/join/derive-shell';
import { splitJoined, type ConnectedShell } from '../../shell/join/split-into-shells';
import type { Face, Shell } from '../../shell/types';
import type { BrepFace, BrepShape } from '../brep/types';
import { contains, pointsOnFaces } from '../containment';
import { smoothFaces } from './kinks';
import { shellToBrep } from './shell-to-brep';

const NESTING_PROBES = 8;

/** A compound of a solid for each closed shell, with its voids, and of the open shells. `divide` cuts faces first. */
export function bodyToBrep(body: Shell, divide = (face: Face): Face[] => [face]): BrepShape {
  const joined = joinDerived(
    body,
    body.faces.map((face) => divide(face).flatMap(smoothFaces)),
  );
  const smooth = joined.outlines.map(({ face }) => face);
  const shells = splitJoined(joined);
  const hosts = hostsOfVoids(
    shells.filter(({ closed }) => closed),
    smooth,
  );
  const turned = (face: BrepFace): BrepFace => ({ ...face, reversed: !face.reversed });
  const children = shells.flatMap((shell): BrepShape[] => {
    if (!shell.closed) return [{ type: 'shell', faces: shellToBrep(shell) }];
    if (hosts.has(shell)) return [];
    const voids = shells.filter((inner) => hosts.get(inner) === shell);
    return [{ type: 'solid', shells: [shellToBrep(shell), ...voids.map((inner) => shellToBrep(inner).map(turned))] }];
  });
  return { type: 'compound', children };
}

/** A void lies wholly inside its host, and faced the other way before each shell was turned outwards. */
function hostsOfVoids(closed: ConnectedShell[], original: Face[]): Map<Shell, Shell> {
  const wasTurned = ({ faces, indices }: ConnectedShell): boolean =>
    !faces[0].reversed !== !original[indices[0]].reversed;
  const hosts = new Map<Shell, Shell>();
  if (new Set(closed.map(wasTurned)).size < 2) return hosts;
  const nested = closed.map((shell) => {
    const probes = pointsOnFaces(shell.faces, NESTING_PROBES);
    const around = closed.filter(
      (other) => other !== shell && probes.every(({ point }) => contains(other.faces, point)),
    );
    return { shell, around };
  });
  nested.sort((a, b) => a.around.length - b.around.length);
  for (const { shell, around } of nested) {
    const host = nested.findLast((other) => around.includes(other.shell))?.shell;
    if (host && !hosts.has(host) && wasTurned(host) !== wasTurned(shell)) hosts.set(shell, host);
  }
  return hosts;
}
