import { asShell, shellGeometry } from '../../document/shell-geometry';
import { withFaceIds } from '../../shell/face-ids';
import { capOpenings, liesOnFaces, type Caps } from '../../shell/fill/cap';
import { edgeMiddle, joinShell, openEdges } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { storedShell, storeTopology } from '../../shell/join/store-topology';
import { combineShells } from '../../shell/topology';
import type { Face } from '../../shell/types';
import { joinWhatMeets, withLabel, type JoinedObject, type JoinRequest } from './join-objects';
import { reshapeShell } from './reshape-shell';

/** An object with the faces that could close it. */
export type Cappable = JoinedObject & Caps;

/**
 * Objects that meet are joined first, so that the two halves of a hull get one deck and no wall between them. One whose
 * openings all lie within those of another is its inner wall, and the two get rings.
 */
export function findCaps(request: JoinRequest): Cappable[] {
  const { shells, labels, documentTolerance } = request;
  const joined = shells.length > 1 ? joinWhatMeets(request) : [];
  const taken = new Set(joined.flatMap(({ sources }) => sources));
  const single = shells.flatMap((geometry, index) => (taken.has(index) ? [] : { geometry, sources: [index] }));
  const withItsCaps = (object: JoinedObject): Cappable => {
    const { faces, leftOpen } = capOpenings(asShell(object.geometry), documentTolerance);
    // All are numbered before any is chosen, so that a cap keeps its id when the choice changes.
    return { ...object, faces: withFaceIds(faces.map((face) => ({ ...face, id: 'cap' }))), leftOpen };
  };
  const objects = [...joined, ...single].map(withItsCaps);
  if (objects.length === 1) return objects;
  const rims = objects.map(({ geometry }) => openEdges(joinShell(asShell(geometry))).map(edgeMiddle));
  const holds = (outer: number, inner: number): boolean =>
    outer !== inner &&
    rims[inner].length > 0 &&
    rims[inner].every((point) => liesOnFaces(objects[outer].faces, point, documentTolerance));
  const around = objects.map((_, inner) => [...objects.keys()].filter((outer) => holds(outer, inner)));
  // As with outlines, what lies inside an inner wall is a solid of its own again.
  const owners = around.map((outers, index) =>
    outers.length % 2 === 0 ? index : (outers.find((outer) => around[outer].length === outers.length - 1) ?? index),
  );
  return [...new Set(owners)].map((owner) => {
    const members = objects.filter((_, index) => owners[index] === owner).sort((a, b) => a.sources[0] - b.sources[0]);
    if (members.length === 1) return members[0];
    const walls = members.map(({ geometry, sources }) => {
      const shell = storeTopology(asShell(geometry));
      return sources.length > 1 || sources[0] === 0 ? shell : withLabel(shell, labels[sources[0]]);
    });
    const sources = members.flatMap((member) => member.sources).sort((a, b) => a - b);
    return withItsCaps({ geometry: shellGeometry(combineShells(walls)), sources });
  });
}

export interface Capped extends JoinedObject {
  /** The widest gap along the edges of the caps. */
  deviation: number;
}

export function withCaps({ geometry, sources }: JoinedObject, caps: Face[]): Capped {
  const open = joinShell(asShell(geometry));
  const joined = joinShell(combineShells([storedShell(open), { faces: caps, joinTolerance: open.tolerance }]));
  const gaps = joined.edges
    .filter(({ uses }) => uses.length === 2 && uses.some(({ face }) => face >= open.outlines.length))
    .map(({ gap }) => gap);
  return { geometry: reshapeShell(geometry, orientedShell(joined)), sources, deviation: Math.max(0, ...gaps) };
}
