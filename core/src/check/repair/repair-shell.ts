import { boxDiagonal, boxesMeet, unionOfBoxes } from '../../math/box';
import { worldToPlane } from '../../math/plane';
import { faceLoops, flipFace } from '../../shell/face';
import { withFaceIds } from '../../shell/face-ids';
import { facesWithinLoops, fitPlane } from '../../shell/fill/planar-faces';
import { connectedParts } from '../../shell/join/connected-parts';
import { joinDerived } from '../../shell/join/derive-shell';
import { boxOfOutlines, joinShell, openEdges, pointOnUse } from '../../shell/join/join-faces';
import { storedShell, storeTopology } from '../../shell/join/store-topology';
import type { JoinedEdge, JoinedFaces } from '../../shell/join/types';
import { combineShells, subShells } from '../../shell/topology';
import { withEditedLoops } from '../../shell/trim/edit-loops';
import type { FaceId, Shell } from '../../shell/types';
import { checkShell } from '../check-shell';
import { joinDistance, toleranceForSize } from '../findings';
import { boxOf } from '../shell/edge-queries';
import { connectedEdges, flatLoop, nearlyMeeting } from '../shell/openings';
import type { Fault, RepairKind } from '../types';
import { closeGaps } from './close-gaps';
import { repairWith, type RepairOptions } from './repair-loop';

/** The shell with fewer faults and no new ones, or nothing if no repair gives that. */
export function repairShell(shell: Shell, options: RepairOptions): Shell | undefined {
  const apply = (current: Shell, repair: RepairKind, faults: Fault[]): Shell =>
    applyRepair(current, repair, faults, options.tolerance);
  return repairWith({ check: checkShell, apply }, { ...shell, faces: withFaceIds(shell.faces) }, options);
}

function applyRepair(shell: Shell, repair: RepairKind, faults: Fault[], tolerance: number): Shell {
  const ids = new Set<FaceId | undefined>(faults.flatMap(({ faces }) => faces));
  if (repair === 'flip')
    return { ...shell, faces: shell.faces.map((face) => (ids.has(face.id) ? flipFace(face) : face)) };
  if (repair === 'mendTrims') {
    const parts = shell.faces.map((face) => [ids.has(face.id) ? withEditedLoops(face, faceLoops(face)) : face]);
    return storedShell(joinDerived(shell, parts));
  }
  const joined = joinShell(shell);
  const diagonal = boxDiagonal(boxOfOutlines(joined.outlines));
  const fine = toleranceForSize(tolerance, diagonal);
  if (repair === 'removeFace') return withoutFaces(joined, ids, fine);
  const edges = faults.flatMap((fault) => fault.edges ?? []).flatMap((index) => joined.edges.at(index) ?? []);
  if (repair === 'closeGap') return closeGaps(joined, edges, fine);
  if (repair === 'cap') return withCaps(joined, edges, fine);
  const within = joinDistance(tolerance, diagonal);
  const partners = nearlyMeeting(openEdges(joined), within);
  const loose = new Set([...edges, ...edges.flatMap((edge) => partners.get(edge) ?? [])]);
  return storeTopology({ ...withLooseEdges(joined, (edge) => loose.has(edge)), joinTolerance: within });
}

/** Edges that the topology leaves out are joined by distance. */
function withLooseEdges(joined: JoinedFaces, isLoose: (edge: JoinedEdge) => boolean): Shell {
  return storedShell({ ...joined, edges: joined.edges.filter((edge) => !isLoose(edge)) });
}

function withoutFaces(joined: JoinedFaces, ids: Set<FaceId | undefined>, tolerance: number): Shell {
  const isKept = (face: number): boolean => !ids.has(joined.outlines[face].face.id);
  const kept = [...joined.outlines.keys()].filter(isKept);
  if (kept.length === 0) return storedShell(joined);
  const bordering = joined.edges.filter(({ uses }) => !uses.every(({ face }) => isKept(face)));
  const widest = bordering.reduce((most, { gap }) => Math.max(most, 3 * gap), tolerance);
  const loose = new Set([...bordering, ...openEdges(joined)]);
  const [rest] = subShells(
    withLooseEdges(joined, (edge) => loose.has(edge)),
    [kept],
  );
  return storeTopology({ ...rest, joinTolerance: widest });
}

/** An opening in the same plane, within or around a chosen one, is capped with it as a ring. */
function withCaps(joined: JoinedFaces, chosen: JoinedEdge[], tolerance: number): Shell {
  const openings = connectedEdges(openEdges(joined), joined).flatMap((edges) => {
    const loop = flatLoop(joined, edges, tolerance);
    return loop ? { edges, loop, box: unionOfBoxes(edges.map(({ uses }) => boxOf(uses[0]))) } : [];
  });
  const wanted = openings
    .filter(({ edges }) => chosen.includes(edges[0]))
    .map((each) => ({ ...each, ...fitPlane(each.loop) }));
  const capped = openings.filter(({ edges, box }) =>
    wanted.some(
      (other) =>
        boxesMeet(box, other.box, tolerance) &&
        edges.every(({ uses }) =>
          [0, 0.3, 0.6].every((at) => Math.abs(worldToPlane(other.plane, pointOnUse(uses[0], at))[2]) <= tolerance),
        ),
    ),
  );
  const caps = facesWithinLoops(
    capped.map(({ loop }) => loop),
    tolerance,
  ).map((cap) => ({ ...cap, id: 'cap' }));
  const closed = joinShell(
    combineShells([storedShell(joined), { faces: caps, joinTolerance: Math.max(tolerance, joined.tolerance) }]),
  );
  const { faces, topology } = storedShell(closed);
  // The caps turn to agree with the faces that were there, however few those are.
  for (const { indices, flips } of connectedParts(closed)) {
    indices.forEach((face, i) => {
      if (face >= joined.outlines.length && flips[i] !== flips[0]) faces[face] = flipFace(faces[face]);
    });
  }
  return { faces, topology };
}
