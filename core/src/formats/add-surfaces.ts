import { addObject } from '../document/create';
import { withMaterial } from '../document/face-materials';
import { createNamer } from '../document/organise/names';
import { shellGeometry } from '../document/shell-geometry';
import type { Geometry, Id, ModelDocument } from '../document/types';
import { boxOfNets } from '../shell/face';
import { defaultJoinTolerance } from '../shell/join/join-faces';
import { splitIntoShells } from '../shell/join/split-into-shells';
import { toBezierSet } from '../shell/join/to-bezier-set';
import { faceIndices, renameFaces } from '../shell/topology';
import type { Face, Shell } from '../shell/types';
import { isSkippable } from './report';
import type { ReadContext } from './types';

/** A face as a file brings it. */
export interface LooseFace {
  face: Face;
  /** Written in Bézier form, so that it belongs in a Bézier set. */
  bezier: boolean;
  name: string;
  material: Id;
  line: number;
  /** The same for faces that the file lists as one thing. */
  owner?: object;
  /** The owner's faces are known to be one object, facing the right way. */
  whole?: boolean;
  /** Faces join only within their group. */
  mergeGroup?: number;
  /** The file says that gaps up to this are closed. */
  joinDistance?: number;
}

interface JoinedShell extends Shell {
  members: LooseFace[];
  closed?: boolean;
}

function groupsOf<T>(items: T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

const facesOf = (members: LooseFace[]): Face[] => members.map(({ face }) => face);
const declaredGap = (members: LooseFace[]): number =>
  members.reduce((most, each) => Math.max(most, each.joinDistance ?? 0), 0);

/** An object's ids do not depend on what else its file holds. */
function numberedFromOne(shell: Shell): Shell {
  const indices = faceIndices(shell.faces);
  return renameFaces(shell, (id) => String((indices.get(id) ?? 0) + 1));
}

function join(loose: LooseFace[], { report }: ReadContext): JoinedShell[] {
  return groupsOf(loose, ({ mergeGroup }) => mergeGroup).flatMap((group): JoinedShell[] => {
    const faces = facesOf(group);
    const gap = declaredGap(group);
    const wider = gap > 0 && gap > defaultJoinTolerance(boxOfNets(faces));
    try {
      return splitIntoShells({ faces, joinTolerance: wider ? gap : undefined }).map(({ indices, ...shell }) => ({
        ...numberedFromOne(shell),
        members: indices.map((index) => group[index]),
      }));
    } catch (error) {
      if (!isSkippable(error)) throw error;
      report.note(`Surfaces could not be joined. ${error.message}`, group[0].line);
      return [{ members: group, faces }];
    }
  });
}

/** What closes within one owner is left alone, so that solids which touch stay apart. The rest may join anything. */
function shellsOf(loose: LooseFace[], context: ReadContext): JoinedShell[] {
  const owners = groupsOf(loose, ({ owner }) => owner);
  const shells = owners.flatMap((members, index) => {
    if (index % 100 === 0) context.progress(index / owners.length, 'Joining');
    return members[0].whole
      ? { members, faces: facesOf(members), joinTolerance: declaredGap(members) || undefined }
      : join(members, context);
  });
  const isOpen = ({ members, closed }: JoinedShell): boolean => !members[0].whole && !closed;
  const open = shells.filter(isOpen).flatMap(({ members }) => members);
  const apart = open.some(({ owner }) => owner !== open[0].owner);
  const all = apart
    ? [
        ...shells.filter((shell) => !isOpen(shell)),
        ...join(
          open.sort((a, b) => a.line - b.line),
          context,
        ),
      ]
    : shells;
  return all.sort((a, b) => a.members[0].line - b.members[0].line);
}

function geometryOf(shell: JoinedShell, { report }: ReadContext): Geometry {
  const { members } = shell;
  try {
    const set = members.every(({ bezier }) => bezier) ? toBezierSet(shell) : undefined;
    if (set?.patches.length) return { kind: 'bezierSet', ...set };
  } catch (error) {
    if (!isSkippable(error)) throw error;
    report.note(`Bézier surfaces were kept as NURBS. ${error.message}`, members[0].line);
  }
  return shellGeometry(shell);
}

/** Faces that join become one object, with their front sides agreeing, and outwards if it is closed. */
export function addSurfaces(loose: LooseFace[], document: ModelDocument, context: ReadContext): void {
  const freeName = createNamer({});
  for (const shell of shellsOf(loose, context)) {
    const { members } = shell;
    const [{ name, whole }] = members;
    // The object gets the material that most of its faces have.
    const [{ material }] = groupsOf(members, (member) => member.material).reduce((a, b) =>
      b.length > a.length ? b : a,
    );
    const faces = shell.faces.map((face, i) =>
      members[i].material === material ? face : withMaterial(face, members[i].material),
    );
    addObject(document, geometryOf({ ...shell, faces }, context), { name: whole ? name : freeName(name), material });
  }
}
