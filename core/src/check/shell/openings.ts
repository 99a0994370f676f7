import { DisjointSets } from '../../math/disjoint-sets';
import { memoize } from '../../math/memoize';
import { worldToPlane } from '../../math/plane';
import { unpackPoints } from '../../math/vec3';
import { stretchCurve } from '../../shell/edges';
import { fitPlane } from '../../shell/fill/planar-faces';
import { connectedParts } from '../../shell/join/connected-parts';
import { edgeMiddle, openEdges } from '../../shell/join/join-faces';
import type { JoinedEdge, JoinedFaces } from '../../shell/join/types';
import { curveSize } from '../../spline/curve/evaluate';
import { chainCurves } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { joinDistance, type Findings } from '../findings';
import { NON_MANIFOLD, openingMessage } from '../messages';
import { edgeLine, faceIdsOf, forEachNearPair, lengthOf, runTogether } from './edge-queries';

/** Exact edges are one edge within this fraction of the tolerance. Farther apart, they may bound a thin wall. */
const SAME_EDGE = 0.01;

const partsOf = memoize(connectedParts);

/** Edges that meet at their ends. */
export function connectedEdges(edges: JoinedEdge[], { vertices }: JoinedFaces): JoinedEdge[][] {
  const linked = new DisjointSets(vertices.length);
  for (const { start, end } of edges) linked.unite(start, end);
  return linked.groups(edges, ({ start }) => start);
}

/** Open edges, one fault for each opening, and edges with more than two faces. */
export function checkEdges(joined: JoinedFaces, diagonal: number, tolerance: number, findings: Findings): void {
  const crowded = nonManifoldEdges(joined, tolerance);
  for (const edges of connectedEdges([...crowded.keys()], joined)) {
    if (edges.every((edge) => crowded.get(edge) !== edge)) continue;
    findings.add('nonManifoldEdge', () => ({
      message: NON_MANIFOLD,
      place: edgeMiddle(edges[0]),
      faces: faceIdsOf(
        joined,
        [...crowded].flatMap(([edge, first]) => (edges.includes(first) ? edge : [])),
      ),
      lines: edges.map(edgeLine),
    }));
  }
  if (!findings.wants('openEdges')) return;
  const open = openEdges(joined).filter((edge) => !crowded.has(edge));
  const joinable = nearlyMeeting(open, joinDistance(findings.tolerance, diagonal));
  for (const edges of connectedEdges(open, joined)) {
    findings.add('openEdges', () => {
      const near = edges.find((edge) => joinable.has(edge));
      const repair = near ? 'join' : flatLoop(joined, edges, tolerance) && 'cap';
      const longest = edges.reduce((a, b) => (lengthOf(b.uses[0]) > lengthOf(a.uses[0]) ? b : a));
      return {
        message: openingMessage(edges.length),
        place: edgeMiddle(near ?? longest),
        faces: faceIdsOf(joined, edges),
        lines: edges.map(edgeLine),
        edges: edges.map((edge) => joined.edges.indexOf(edge)),
        ...(repair && { repair }),
      };
    });
  }
}

/** An edge has at most two uses, so more faces show as edges that coincide. Each maps to one edge that stands for all. */
function nonManifoldEdges({ edges }: JoinedFaces, tolerance: number): Map<JoinedEdge, JoinedEdge> {
  const crowded = new Map<JoinedEdge, JoinedEdge>();
  forEachNearPair(
    // An edge about as short as the tolerance is a vertex, and lies on every edge that ends there.
    edges.filter(({ collapsed, uses }) => !collapsed && lengthOf(uses[0]) > 2 * tolerance),
    tolerance,
    (a, b) => {
      const uses = a.uses.length + b.uses.length;
      // The two sides of a sliver coincide too.
      if (uses < 3 || a.uses.some(({ face }) => b.uses.some((use) => use.face === face))) return;
      if (!runTogether(a, b, Math.min(tolerance, SAME_EDGE * tolerance + a.gap + b.gap))) return;
      const first = crowded.get(a) ?? crowded.get(b) ?? (a.uses[0].face < b.uses[0].face ? a : b);
      crowded.set(a, first).set(b, first);
    },
  );
  return crowded;
}

/** The open edges that run along another, each with those others. */
export function nearlyMeeting(open: JoinedEdge[], within: number): Map<JoinedEdge, JoinedEdge[]> {
  const partners = new Map<JoinedEdge, JoinedEdge[]>();
  forEachNearPair(open, within, (a, b) => {
    const shorter = Math.min(lengthOf(a.uses[0]), lengthOf(b.uses[0]));
    if (!runTogether(a, b, Math.min(within, shorter / 11))) return;
    partners.set(a, [...(partners.get(a) ?? []), b]).set(b, [...(partners.get(b) ?? []), a]);
  });
  return partners;
}

/** The curves of an opening, head to tail, if a flat face would close it and not just lie on the faces around it. */
export function flatLoop(joined: JoinedFaces, edges: JoinedEdge[], tolerance: number): NurbsCurve[] | undefined {
  const faces = edges.map(({ uses }) => joined.outlines[uses[0].face].face);
  const curves = edges.map(({ uses }, i) => stretchCurve(faces[i], uses[0]));
  const gap = Math.max(tolerance, joined.tolerance);
  const chains = chainCurves(
    curves.filter((curve) => curveSize(curve) > gap),
    gap,
  );
  if (chains.length !== 1 || !chains[0].closed) return undefined;
  const { plane, deviation, area } = fitPlane(chains[0].curves);
  if (deviation > tolerance / 2 || area <= tolerance ** 2) return undefined;
  const part = partsOf(joined).find(({ indices }) => indices.includes(edges[0].uses[0].face));
  const leavesPlane = (face: number): boolean =>
    unpackPoints(joined.outlines[face].face.surface.points).some(
      (point) => Math.abs(worldToPlane(plane, point)[2]) > tolerance,
    );
  return part?.indices.some(leavesPlane) ? chains[0].curves : undefined;
}
