import { boxDiagonal } from '../../math/box';
import { groupBy } from '../../math/group-by';
import { addScaled, length, unpackPoints, type Vec3 } from '../../math/vec3';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { nameWithSources, sourcesOf } from '../face-sources';
import { boxOfOutlines, widestGap } from '../join/join-faces';
import type { JoinedEdge, JoinedFaces } from '../join/types';
import { compareText } from '../name-faces';
import type { Face, FaceName } from '../types';
import { withLoops } from '../with-loops';
import type { OldCoedge, OldFace } from './coedge';
import { solveCorners } from './corners';
import { fitOffset } from './fit-offset';
import { contract, linksOf, type Link } from './links';
import { LoopBuilder, type NewTrim } from './loops';
import { faceWithin, regionsOf } from './new-faces';
import { boundaryPieces } from './pieces';
import { findSeams, readShell, type OldShell } from './read-shell';
import { SeamNormals } from './seam-normals';
import { Seams } from './seams';
import type { Support } from './support';
import type { FaceChange, Tolerances } from './types';
import { crossEdges, isTurnedOver } from './vanishing';

/** As a fraction of the tolerance. */
export const RESOLUTION = 0.05;
/** As a multiple of the largest displacement. Faces that meet at 15° need this much. */
const REACH = 4;

/** What an open edge has become: a trim of a new face, or a point. */
export type NewBorder = { surface: NurbsSurface; curve: NurbsCurve } | { point: Vec3 };

export interface RebuiltFaces {
  /** They are not joined yet. Each has the name of the face that it stands for, so ids may repeat. */
  faces: { face: Face; support: Support }[];
  old: OldShell;
  /** Each runs as its old coedge does. */
  borders: Map<JoinedEdge, NewBorder>;
  /** The largest error found in the distance of a fitted offset. */
  deviation: number;
  tolerances: Tolerances;
}

/** The faces of a shell on their new surfaces, trimmed where they now meet. Joined faces must face the same way. */
export function rebuildFaces(
  joined: JoinedFaces,
  changes: readonly (FaceChange | undefined)[],
  tolerance: number,
  progress: (fraction: number) => void = () => {},
): RebuiltFaces {
  const old = readShell(joined, changes);
  const moves = old.coedges.map((coedge) =>
    changes[coedge.owner.index]?.removed ? coedge.length : length(coedge.displacementAt(0.5)),
  );
  const reach = Math.min(
    REACH * moves.reduce((a, b) => Math.max(a, b), 0),
    10 * boxDiagonal(boxOfOutlines(joined.outlines)),
  );
  const tolerances = { tolerance, resolution: RESOLUTION * tolerance, miss: tolerance / 4 + widestGap(joined), reach };
  findSeams(old.coedges, tolerance);
  const { loops, borders } = findLoops(old, markVanishing(old, changes, tolerances), tolerances);

  const normals = new SeamNormals(old.coedges);
  const owners = groupBy(old.faces, ({ support }) => support);
  let deviation = 0;
  const faces = [...loops].flatMap(([support, own], index) => {
    progress(index / loops.size);
    return regionsOf(support, own).map((region) => {
      const base = faceWithin(support, region, tolerances.resolution);
      const trims = region.flat();
      const fit = offsetOf(base, support, trims, normals, tolerance);
      deviation = Math.max(deviation, fit.deviation);
      const curves = base.loops.flatMap((loop) => loop.curves);
      trims.forEach(({ old: coedge }, i) => {
        if (coedge?.kind === 'open') borders.set(coedge.edge, { surface: fit.surface, curve: curves[i] });
      });
      const face = { ...nameOf(owners.get(support) ?? []), ...base, surface: fit.surface };
      return { face: base.loops[0].curves.length === 4 ? withLoops(face, face.loops) : face, support };
    });
  });
  return { faces, old, borders, deviation, tolerances };
}

/** Marks the faces that are removed or that the offset turns over, and gives their edges that shrink to points. */
function markVanishing(
  { coedges }: OldShell,
  changes: readonly (FaceChange | undefined)[],
  { resolution }: Tolerances,
): OldCoedge[] {
  return [...groupBy(coedges, ({ owner }) => owner)].flatMap(([owner, boundary]) => {
    owner.isGone = Boolean(changes[owner.index]?.removed) || isTurnedOver(boundary, resolution);
    return owner.isGone ? crossEdges(boundary, changes[owner.index]?.isChamfer) : [];
  });
}

function findLoops(
  { faces, coedges }: OldShell,
  shrinking: readonly OldCoedge[],
  tolerances: Tolerances,
): { loops: Map<Support, NewTrim[][]>; borders: Map<JoinedEdge, NewBorder> } {
  for (;;) {
    const gone = coedges.filter(({ owner }) => owner.isGone);
    for (const coedge of gone) if (coedge.twin) coedge.kind = coedge.twin.kind = 'sharp';
    const seams = new Seams(coedges, tolerances);
    const { links, made } = linksOf(coedges);
    for (const coedge of [...shrinking, ...gone.filter(({ twin }) => twin?.owner.isGone)]) {
      const link = made.get(coedge);
      if (link) contract(link);
    }
    const pieces = boundaryPieces(solveCorners(links, seams, tolerances), seams, tolerances);
    const builder = new LoopBuilder(pieces, seams, tolerances);
    const { reversedSeams } = builder;
    const reversed = new Set(reversedSeams.flatMap(({ support, twin }) => [support, twin?.support]));
    for (const face of faces) face.isGone ||= reversed.has(face.support);
    if (reversedSeams.length > 0) continue;
    const supports = [...new Set(faces.flatMap(({ isGone, support }) => (isGone ? [] : support)))];
    return { loops: builder.loops(supports), borders: new Map(links.flatMap(shrunkBorder)) };
  }
}

function shrunkBorder(link: Link): [JoinedEdge, NewBorder][] {
  if (!link.open || !link.isOutside || !link.isDead) return [];
  let after = link;
  while (after.isDead && after.next !== after) after = after.next;
  return [[link.open.edge, { point: after.point }]];
}

function offsetOf(
  face: Face,
  { plane, offset }: Support,
  trims: readonly NewTrim[],
  normals: SeamNormals,
  tolerance: number,
): { surface: NurbsSurface; deviation: number } {
  const { surface } = face;
  if (offset === 0) return { surface, deviation: 0 };
  if (!plane) return fitOffset(face, offset, tolerance, normals.on(trims.flatMap(({ old }) => old ?? [])));
  const points = unpackPoints(surface.points).flatMap((point) => addScaled(point, plane.normal, offset));
  return { surface: { ...surface, points }, deviation: 0 };
}

/** A flat face has new parameters, and may stand for several old faces, so it answers to all their sources. */
export function nameOf(owners: readonly OldFace[]): FaceName {
  const faces = owners.map(({ face }) => face).sort((a, b) => compareText(a.id ?? '', b.id ?? ''));
  const { id, material, sources } = faces[0];
  if (owners[0].support.plane)
    return nameWithSources(
      faces[0],
      faces.flatMap((face) => [...sourcesOf(face)]),
    );
  return { id, ...(material && { material }), ...(sources && { sources }) };
}
