import { DisjointSets } from '../../math/disjoint-sets';
import { worldToPlane } from '../../math/plane';
import { angleBetween, distance, dot, unpackPoints } from '../../math/vec3';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { curveSize } from '../../spline/curve/evaluate';
import { FLATNESS, planeOf } from '../../spline/surface/plane-of';
import type { JoinedFaces } from '../join/types';
import { sideUnder } from '../sides';
import { OldCoedge, type CoedgeKind, type OldFace } from './coedge';
import { Support } from './support';
import type { FaceChange } from './types';

/** Dense at the ends, where the seams of a cage turn most. */
const SEAM_SAMPLES = [0.001, 0.01, 0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95, 0.99, 0.999];
/** In radians. Fitted faces can be drawn together across a seam that turns by up to this. */
const MAX_SEAM_ANGLE = 0.035;
/** Other faces may part by this fraction of the tolerance. */
const MAX_PARTING = 0.2;

export interface OldShell {
  faces: OldFace[];
  /** Without the idle ones. */
  coedges: OldCoedge[];
}

/** Gives each face its support, and links the sides of the edges into loops. They are all sharp until classified. */
export function readShell(joined: JoinedFaces, changes: readonly (FaceChange | undefined)[]): OldShell {
  const faces = joined.outlines.map(({ face, compiled }, index): OldFace => {
    const { surface = face.surface, offset = 0 } = changes[index] ?? {};
    const sense = face.reversed ? -1 : 1;
    const plane = planeOf(surface, sense);
    const support = plane ? Support.flat(plane, offset) : new Support(surface, sense, offset);
    support.carriesCorners = !plane && surface !== face.surface;
    const own = surface === face.surface ? compiled : new CompiledSurface(surface);
    return { index, face, surface, compiled: own, support, isGone: false };
  });
  sharePlanes(joined, faces, changes);
  const all = linkCoedges(joined, faces);
  const coedges = all.filter(({ kind }) => kind !== 'idle');
  for (const coedge of coedges) {
    while (coedge.next.kind === 'idle') coedge.next = (coedge.next.twin ?? coedge.next).next;
  }
  return { faces, coedges };
}

/** Flat neighbours that end up in one plane become one face, so that no crease between them is in the way. */
function sharePlanes({ edges }: JoinedFaces, faces: OldFace[], changes: readonly (FaceChange | undefined)[]): void {
  const sets = new DisjointSets(faces.length);
  const liesOn = ({ surface, support }: OldFace, { plane, offset }: Support): boolean => {
    if (!plane || !support.plane || offset !== support.offset || dot(plane.normal, support.plane.normal) < 0)
      return false;
    const limit = 10 * FLATNESS * curveSize(surface);
    return unpackPoints(surface.points).every((point) => Math.abs(worldToPlane(plane, point)[2]) <= limit);
  };
  for (const { uses } of edges) {
    if (uses.length < 2 || uses.some(({ face }) => changes[face]?.removed)) continue;
    const [a, b] = uses.map(({ face }) => faces[face]);
    if (liesOn(a, b.support) && liesOn(b, a.support)) sets.unite(a.index, b.index);
  }
  for (const face of faces) face.support = faces[sets.find(face.index)].support;
}

function linkCoedges({ outlines, edges, idleEdges }: JoinedFaces, faces: OldFace[]): OldCoedge[] {
  const onTrims = outlines.map(({ trims }) => trims.map((): OldCoedge[] => []));
  const idle = new Set(idleEdges);
  const all = [...edges, ...idleEdges].flatMap((edge) => {
    const sides = edge.uses.map((use) => {
      const [low, high] = [Math.min(use.from, use.to), Math.max(use.from, use.to)];
      const rises = use.trim.faceOnLeft !== Boolean(faces[use.face].face.reversed);
      const coedge = new OldCoedge(faces[use.face], edge, use, rises ? low : high, rises ? high : low);
      onTrims[use.face][use.curve].push(coedge);
      return coedge;
    });
    const isInPlane = sides.every(({ support }) => support.plane && support === sides[0].support);
    let kind: CoedgeKind = edge.collapsed ? 'pole' : sides.length === 1 ? 'open' : 'sharp';
    if (idle.has(edge) || (isInPlane && kind !== 'open')) kind = 'idle';
    sides.forEach((side, k) => {
      side.kind = kind;
      side.twin = edge.collapsed || sides.length === 1 ? undefined : sides[1 - k];
    });
    return sides;
  });
  outlines.forEach(({ loops }, face) => {
    for (const trims of loops) {
      const loop = trims.flatMap(({ index }) => onTrims[face][index].sort((a, b) => a.from + a.to - b.from - b.to));
      if (loop.length > 0 && loop[0].from > loop[0].to) loop.reverse();
      loop.forEach((coedge, i) => (coedge.next = loop[(i + 1) % loop.length]));
    }
  });
  return all;
}

/** Whether its face will be fitted, with this edge as a side that the fit can place. */
export function isFittedSide({ support, curve }: OldCoedge): boolean {
  return support.isFreeForm && support.offset !== 0 && sideUnder(support.domain, curve) !== undefined;
}

/** Tells the seams from the sharp edges. */
export function findSeams(coedges: readonly OldCoedge[], tolerance: number): void {
  const seen = new Set<OldCoedge>();
  for (const coedge of coedges) {
    const { twin } = coedge;
    if (!twin || seen.has(coedge)) continue;
    seen.add(twin);
    const canBend = isFittedSide(coedge) && isFittedSide(twin);
    const parting = MAX_PARTING * tolerance + (canBend ? MAX_SEAM_ANGLE * Math.abs(coedge.support.offset) : 0);
    const holds = (s: number): boolean => {
      const across = twin.placeNear(coedge.oldPoint(s));
      return (
        angleBetween(coedge.footAt(s).normal, twin.footAt(across).normal) <= MAX_SEAM_ANGLE &&
        distance(coedge.displacementAt(s), twin.displacementAt(across)) <= parting
      );
    };
    coedge.kind = twin.kind = SEAM_SAMPLES.every(holds) ? 'seam' : 'sharp';
  }
}
