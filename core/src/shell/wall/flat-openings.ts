// A face that carries on smoothly from the wall never meets the wall's far side, so it cannot hold the rim. Along such
// an edge the wall ends square to its surface.

import { DisjointSets } from '../../math/disjoint-sets';
import { groupBy } from '../../math/group-by';
import { addScaled } from '../../math/vec3';
import { EDGE_FRACTIONS, nameJoint } from '../derived-names';
import { edgeAngle } from '../join/edge-angle';
import { joinShell } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../join/types';
import { outlineFace } from '../outline/face-outline';
import type { OldCoedge } from '../resurface/coedge';
import { readShell } from '../resurface/read-shell';
import { RESOLUTION } from '../resurface/rebuild-faces';
import { isTurnedOver } from '../resurface/vanishing';
import { subShells } from '../topology';
import { ruledStrip } from './border';

/** In radians. An opening at a flatter angle to the wall would leave it a knife edge five times as wide as it is thick. */
const MIN_RIM_ANGLE = 0.2;
/** At a steeper angle, a square end would be too near to the opening to be cut by it. */
const MAX_LEDGE_ANGLE = 1;
/** As a fraction of the tolerance. */
const PRECISION = 1e-3;

export interface Openings {
  joined: JoinedFaces;
  openings: ReadonlySet<number>;
  /** The edges, as the wall has them, along which an opening that stays is flat. */
  ledges: OldCoedge[];
}

/** Takes away the openings that have no edge for a rim, which leaves the shell open there. */
export function withoutFlatOpenings(
  joined: JoinedFaces,
  openings: ReadonlySet<number>,
  offset: number,
  tolerance: number,
): Openings {
  if (openings.size === 0) return { joined, openings, ledges: [] };
  const changes = joined.outlines.map((_, face) => (openings.has(face) ? undefined : { offset }));
  const { faces, coedges } = readShell(joined, changes);
  const boundaries = groupBy(coedges, ({ support }) => support);
  const groups = new DisjointSets(faces.length);
  for (const { uses } of joined.edges)
    if (uses.length > 1 && uses.every(({ face }) => openings.has(face))) groups.unite(uses[0].face, uses[1].face);
  const beside = coedges.filter(
    ({ owner, twin }) => twin && openings.has(twin.owner.index) && !openings.has(owner.index),
  );
  const angles = ({ edge }: OldCoedge): number[] => [0.1, 0.5, 0.9].map((at) => edgeAngle(joined, edge, at));
  const isFlat = (wall: OldCoedge): boolean =>
    Math.min(...angles(wall)) < MIN_RIM_ANGLE &&
    !isTurnedOver(boundaries.get(wall.support) ?? [], RESOLUTION * tolerance);

  const [rimless, ledges] = [new Set<number>(), [] as OldCoedge[]];
  for (const [group, around] of groupBy(beside, ({ twin }) => groups.find(twin?.owner.index ?? 0))) {
    const flat = around.filter(isFlat);
    if (flat.length === around.length || flat.some((wall) => Math.max(...angles(wall)) > MAX_LEDGE_ANGLE))
      rimless.add(group);
    else ledges.push(...flat);
  }
  if (rimless.size === 0) return { joined, openings, ledges };
  const left = [...faces.keys()].filter((face) => !rimless.has(groups.find(face)));
  const others = new Set(left.flatMap((face, index) => (openings.has(face) ? index : [])));
  return withoutFlatOpenings(joinShell(subShells(storedShell(joined), [left])[0]), others, offset, tolerance);
}

/**
 * Puts a face along each ledge, square to the wall and after all the others. It joins the wall's edge, which has yet
 * to move, to the opening's. So the result serves only to be rebuilt.
 */
export function withLedges({ joined, ledges }: Openings, offset: number, tolerance: number): JoinedFaces {
  const replaced = new Set(ledges.map(({ edge }) => edge));
  const outlines = [...joined.outlines];
  const edges = joined.edges.filter((edge) => !replaced.has(edge));
  const ends = ledges.flatMap((wall) => {
    const rowAt = (s: number): number[] => {
      const { point, normal } = wall.footAt(s);
      return [...addScaled(point, normal, offset), ...point];
    };
    const name = nameJoint(
      'border',
      [wall.owner.face],
      EDGE_FRACTIONS.map((s) => wall.oldPoint(s)),
    );
    const outline = outlineFace({
      ...name,
      surface: ruledStrip(rowAt, PRECISION * tolerance),
      loops: [],
      reversed: true,
    });
    const face = outlines.push(outline) - 1;
    const [inner, last, outer, first] = outline.trims.map((trim): JoinedUse => ({
      face,
      curve: trim.index,
      from: trim.start,
      to: trim.end,
      trim,
      corners: [0, 0],
    }));
    const { edge, use } = wall;
    edges.push({ ...edge, uses: [use, inner] }, { ...edge, uses: [wall.twin?.use ?? use, outer] });
    const [start, end] = wall.from === use.from ? [edge.start, edge.end] : [edge.end, edge.start];
    return [
      { vertex: start, use: first },
      { vertex: end, use: last },
    ];
  });
  const joints = [...groupBy(ends, ({ vertex }) => vertex)].flatMap(([vertex, own]): JoinedEdge[] =>
    (own.length === 2 ? [own] : own.map((one) => [one])).map((sides) => ({
      uses: sides.map(({ use }) => use),
      start: vertex,
      end: vertex,
      collapsed: false,
      gap: 0,
    })),
  );
  const [shared, free] = [2, 1].map((count) => joints.filter(({ uses }) => uses.length === count));
  return { ...joined, outlines, edges: [...edges, ...shared], idleEdges: [...joined.idleEdges, ...free] };
}
