import { ModelError } from '../../../errors/model-error';
import { boxDiagonal } from '../../../math/box';
import { groupBy } from '../../../math/group-by';
import { flipFace } from '../../../shell/face';
import { boxOfOutlines, defaultJoinTolerance } from '../../../shell/join/join-faces';
import { splitIntoShells } from '../../../shell/join/split-into-shells';
import { measureFaces } from '../../../shell/measure';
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
  groupName?: string;
}

export interface JoinedFaces {
  shell: Shell;
  members: LooseFace[];
  closed: boolean;
  /** Its faces had the right sides as they came. */
  wasOutward?: boolean;
}

/** Gaps this many times the usual are bridged only if that closes a shell. */
const LOOSE_FIT = 10;

/**
 * Faces that close within one group and name stay apart from solids that they touch. The rest join whatever they
 * meet, but faces of different levels or named groups only if together they are closed. `resolution` is the gap that
 * the file owns to.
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
  const together = ({ groupName, appearance: { level, hidden } }: LooseFace): string =>
    [level, hidden, groupName].join();
  const keys = [
    ({ group, appearance: { name, level, hidden } }: LooseFace): string => [group?.id, level, hidden, name].join(),
    together,
    ({ appearance: { hidden } }: LooseFace): string => String(hidden),
    together,
  ];
  const closed: JoinedFaces[][] = [];
  let open: JoinedFaces[] = [];
  let left = faces;
  for (const keyOf of keys) {
    const groups = [...groupBy(left, keyOf).values()].map(join);
    closed.push(groups.flat().filter((shell) => shell.closed));
    open = groups.flat().filter((shell) => !shell.closed);
    const members = new Set(open.flatMap((shell) => shell.members));
    left = left.filter((face) => members.has(face));
  }
  // Some writers give each shell of a solid a group of its own.
  const alike = groupBy(closed.flat(), ({ members: [{ appearance }] }) => [appearance.hidden, appearance.name].join());
  return [...[...alike.values()].flatMap(withVoids), ...open];
}

function joinAll(members: LooseFace[], resolution: number, report: Report): JoinedFaces[] {
  const faces = members.map(({ face }, index) => ({ ...face, id: String(index + 1) }));
  const joined = (shell: Shell, from: LooseFace[]): JoinedFaces[] =>
    splitIntoShells(shell, { joinOpenEdges: true }).map(({ indices, closed, ...part }) => {
      const own = indices.map((index) => from[index]);
      const wasOutward = part.faces.every(({ reversed }, i) => !reversed === !own[i].face.reversed);
      return { shell: part, members: own, closed, wasOutward };
    });
  const outcome = attempt(() => {
    const usual = defaultJoinTolerance(boxOfOutlines(faces.map(outlineFace)));
    const tight = joined({ faces, joinTolerance: Math.max(usual, Math.min(resolution, LOOSE_FIT * usual)) }, members);
    const open = tight.filter(({ closed }) => !closed);
    const left = open.flatMap((each) => each.members);
    if (left.length < 2) return tight;
    const rest = combineShells(open.map(({ shell }) => shell));
    const gap = LOOSE_FIT * defaultJoinTolerance(boxOfOutlines(rest.faces.map(outlineFace)));
    const loose = joined({ ...rest, joinTolerance: gap }, left).filter(
      ({ closed, shell }) => closed && isThick(shell, gap),
    );
    const taken = new Set(loose.flatMap((each) => each.members));
    return [...loose, ...tight.filter((each) => !taken.has(each.members[0]))];
  });
  if (!(outcome instanceof ModelError)) return outcome;
  report.note(`Surfaces could not be joined. ${outcome.message}`, members[0].entity.line);
  return members.map((member, i) => ({ shell: { faces: [faces[i]] }, members: [member], closed: false }));
}

/** The two skins of a plate lie within the gap of each other, and must not be taken for a solid. */
function isThick({ faces }: Shell, gap: number): boolean {
  const { area, volume } = measureFaces(faces);
  return Math.abs(volume) > (gap * area) / 2;
}

/** A closed shell within another is a void in it, unless the file had it face outwards, as a part in a case does. */
function withVoids(shells: JoinedFaces[]): JoinedFaces[] {
  const boxed = shells
    .map((joined) => ({ joined, box: boxOfOutlines(joined.shell.faces.map(outlineFace)) }))
    .sort((a, b) => boxDiagonal(b.box) - boxDiagonal(a.box));
  const hosts = new Map<JoinedFaces, JoinedFaces>();
  boxed.forEach(({ joined, box: inner }, index) => {
    if (joined.wasOutward) return;
    const holds = ({ joined: { shell }, box }: (typeof boxed)[number]): boolean =>
      box.min.every((low, axis) => low < inner.min[axis] && box.max[axis] > inner.max[axis]) &&
      pointsOnFaces(joined.shell.faces, 8).every(({ point }) => contains(shell.faces, point));
    const host = boxed.findLast((other, k) => k < index && holds(other))?.joined;
    if (host && !hosts.has(host)) hosts.set(joined, host);
  });
  return [...groupBy(shells, (shell) => hosts.get(shell) ?? shell)].map(([host, all]) => {
    const voids = all.filter((shell) => shell !== host);
    if (voids.length === 0) return host;
    const turned = voids.map(({ shell }) => ({ ...shell, faces: shell.faces.map(flipFace) }));
    const members = [host, ...voids].flatMap((each) => each.members);
    return { shell: combineShells([host.shell, ...turned]), members, closed: true };
  });
}
