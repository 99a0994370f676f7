import { ModelError } from '../../../errors/model-error';
import { groupBy } from '../../../math/group-by';
import { boxOfNets, flipFace } from '../../../shell/face';
import { boxOfOutlines, defaultJoinTolerance } from '../../../shell/join/join-faces';
import { splitIntoShells } from '../../../shell/join/split-into-shells';
import { outlineFace } from '../../../shell/outline/face-outline';
import { combineShells } from '../../../shell/topology';
import type { Face, Shell } from '../../../shell/types';
import { contains, pointsOnFaces } from '../../../solid/containment';
import { attempt, type Report } from '../../report';
import type { Appearance } from './appearance';
import type { Entity } from './entity';

export interface LooseFace {
  face: Face;
  appearance: Appearance;
  entity: Entity;
  /** The innermost group that lists it. */
  group?: Entity;
}

export interface JoinedFaces {
  shell: Shell;
  members: LooseFace[];
  closed: boolean;
  /** All its faces were turned over, to face outwards. */
  wasInward?: boolean;
}

/** Gaps this many times the usual are bridged only if that closes a shell. */
const LOOSE_FIT = 10;

/**
 * Faces that close within one group and name stay apart from solids that they touch. The rest join whatever they
 * meet, but faces on different levels only if together they are closed. `resolution` is the gap that the file owns to.
 */
export function joinFaces(faces: LooseFace[], resolution: number, report: Report): JoinedFaces[] {
  const known = new Map<LooseFace, JoinedFaces[]>();
  const join = (members: LooseFace[]): JoinedFaces[] => {
    const before = known.get(members[0]);
    const count = before?.reduce((sum, each) => sum + each.members.length, 0);
    const isSame = before && count === members.length && members.every((member) => known.get(member) === before);
    const shells = isSame ? before : joinAll(members, resolution, report);
    const open = shells.filter(({ closed }) => !closed);
    for (const member of members) known.set(member, open);
    return shells;
  };
  const keys = [
    ({ group, appearance: { name, level, hidden } }: LooseFace): string => [group?.id, level, hidden, name].join(),
    ({ appearance: { level, hidden } }: LooseFace): string => [level, hidden].join(),
    ({ appearance: { hidden } }: LooseFace): string => String(hidden),
    ({ appearance: { level, hidden } }: LooseFace): string => [level, hidden].join(),
  ];
  const closed: JoinedFaces[][] = [];
  let open: JoinedFaces[] = [];
  let left = faces;
  for (const keyOf of keys) {
    const groups = [...groupBy(left, keyOf).values()].map(join);
    for (const shells of groups) closed.push(withVoids(shells.filter((shell) => shell.closed)));
    open = groups.flat().filter((shell) => !shell.closed);
    const members = new Set(open.flatMap((shell) => shell.members));
    left = left.filter((face) => members.has(face));
  }
  return [...closed.flat(), ...open];
}

function joinAll(members: LooseFace[], resolution: number, report: Report): JoinedFaces[] {
  const faces = members.map(({ face }, index) => ({ ...face, id: String(index + 1) }));
  const outcome = attempt(() => {
    const usual = defaultJoinTolerance(boxOfOutlines(faces.map(outlineFace)));
    const joinTolerance = Math.max(usual, Math.min(resolution, LOOSE_FIT * usual));
    return splitIntoShells({ faces, joinTolerance }).map(({ indices, closed, ...tight }): JoinedFaces => {
      const loose = closed || indices.length === 1 ? undefined : closeLoosely(tight);
      const shell = loose ?? tight;
      const wasInward = shell.faces.every(({ reversed }, i) => !reversed !== !faces[indices[i]].reversed);
      return { shell, members: indices.map((index) => members[index]), closed: closed || !!loose, wasInward };
    });
  });
  if (!(outcome instanceof ModelError)) return outcome;
  report.note(`Surfaces could not be joined. ${outcome.message}`, members[0].entity.line);
  return members.map((member, i) => ({ shell: { faces: [faces[i]] }, members: [member], closed: false }));
}

function closeLoosely(open: Shell): Shell | undefined {
  const joinTolerance = LOOSE_FIT * defaultJoinTolerance(boxOfOutlines(open.faces.map(outlineFace)));
  const [{ closed, faces, topology }] = splitIntoShells({ ...open, joinTolerance }, { joinOpenEdges: true });
  return closed && faces.length === open.faces.length ? { faces, topology } : undefined;
}

/** A closed shell that faced inwards, within one that faced outwards, is a void in it. */
function withVoids(shells: JoinedFaces[]): JoinedFaces[] {
  const hosts = shells
    .filter(({ wasInward }) => !wasInward)
    .map((host) => ({ host, box: boxOfNets(host.shell.faces) }));
  const hostOf = ({ shell, wasInward }: JoinedFaces): JoinedFaces | undefined => {
    if (!wasInward || hosts.length === 0) return undefined;
    const probes = pointsOnFaces(shell.faces, 4).map(({ point }) => point);
    return hosts.find(
      ({ host, box: { min, max } }) =>
        probes.every((point) => point.every((x, axis) => x > min[axis] && x < max[axis])) &&
        probes.every((point) => contains(host.shell.faces, point)),
    )?.host;
  };
  return [...groupBy(shells, (shell) => hostOf(shell) ?? shell)].map(([host, all]) => {
    const voids = all.filter((shell) => shell !== host);
    if (voids.length === 0) return host;
    const turned = voids.map(({ shell }) => ({ ...shell, faces: shell.faces.map(flipFace) }));
    const members = [host, ...voids].flatMap((each) => each.members);
    return { shell: combineShells([host.shell, ...turned]), members, closed: true };
  });
}
