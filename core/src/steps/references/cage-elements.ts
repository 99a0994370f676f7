import { distance, type Vec3 } from '../../math/vec3';
import { distanceToSegment, footOnSegment } from '../../shell/outline/chord';
import { evenBreaks } from '../../spline/knots/knot-vector';
import { faceLineages } from '../../subdivision/face-ids';
import { limitOf, type CageLimit } from '../../subdivision/limit/cage-limit';
import { closestPointOnLimit } from '../../subdivision/limit/closest-point';
import { limitCurve } from '../../subdivision/limit/limit-curve';
import { usesTriangles } from '../../subdivision/topology/analyse';
import { isPermanent, nextVertex, turnLeft } from '../../subdivision/topology/topology';
import { PERMANENT_SHARPNESS, type Cage } from '../../subdivision/types';
import { nearest } from './choose';
import type { EdgeElement, Elements, FaceElement, SideSources } from './types';

const SEGMENTS = 8;
const OPEN: SideSources = { own: ['open'], all: ['open'] };

/** A cage is not converted for this: most of its edges would lie inside NURBS faces. */
export function cageElements(cage: Cage): Elements {
  const limit = limitOf(cage);
  const { topology, holes, diagonals, sourceFaces } = limit.analysis;
  const { cornerFaces, cornerTwins, cornerEdges } = topology;
  const hasSurface = (corner: number): boolean => corner >= 0 && !holes[cornerFaces[corner]];
  const corners = [...cornerFaces.keys()].filter(
    (corner) =>
      hasSurface(corner) &&
      !diagonals[cornerEdges[corner]] &&
      (!hasSurface(cornerTwins[corner]) || corner < cornerTwins[corner]),
  );
  const sources = faceLineages(cage).map((all): SideSources => ({ own: all.slice(0, 1), all }));
  const edges = corners.map((corner) => {
    const faces = [corner, cornerTwins[corner]].filter(hasSurface).map((each) => sourceFaces[cornerFaces[each]]);
    return edgeElement(limit, corner, faces, [sources[faces[0]], faces.length > 1 ? sources[faces[1]] : OPEN]);
  });
  return {
    faces: sources.map((own, face): FaceElement => {
      const points = (): Vec3[] => limit.parts(face).map((_, part) => limit.evaluate(face, 0.4, 0.4, part).point);
      return { sources: () => own, points, closestTo: (point) => nearest(points(), (each) => distance(each, point)) };
    }),
    edges,
    continuations: continuationsOf(limit, corners, edges, usesTriangles(cage) ? 6 : 4),
    isCage: true,
    nearestFace: (point) => closestPointOnLimit(cage, point).face,
  };
}

function edgeElement(
  limit: CageLimit,
  corner: number,
  faces: number[],
  sides: [SideSources, SideSources],
): EdgeElement {
  const { topology } = limit.analysis;
  const ends = [topology.cornerVertices[corner], nextVertex(topology, corner)];
  const pointAt = (t: number): Vec3 => limit.cornerJets(corner)(t).point;
  const points = (): Vec3[] => evenBreaks(SEGMENTS, [0, 1]).map(pointAt);
  return {
    kind: faces.length === 1 ? 'open' : isPermanent(topology, corner) ? 'sharp' : 'smooth',
    faces,
    numbers: [[Math.min(...ends), Math.max(...ends)]],
    sources: () => [sides],
    points,
    innerPoints: () => [pointAt(0.4813)],
    closestTo(point) {
      const line = points();
      const i = nearest([...line.keys()].slice(1), (end) => distanceToSegment(point, line[end - 1], line[end])) - 1;
      return pointAt((i + footOnSegment(point, line[i], line[i + 1])) / SEGMENTS);
    },
    curve: () => limitCurve(limit.cornerJets(corner)),
  };
}

/** The rules of subdivision say where the limit edges are in line, so moving points changes no chain. */
function continuationsOf(
  { analysis: { topology } }: CageLimit,
  corners: number[],
  edges: EdgeElement[],
  regularValence: number,
): Map<number, number> {
  const { cornerEdges, cornerVertices, edgeVertices, edgeSharpness, vertexSharpness, vertexCorners } = topology;
  const elementOf = new Map(corners.map((corner, element) => [cornerEdges[corner], element]));
  const continuations = new Map<number, number>();
  const link = (vertex: number, pair: number[]): void => {
    const [a, b] = pair.map((edge) => elementOf.get(edge));
    if (a === undefined || b === undefined || edges[a].kind !== edges[b].kind) return;
    const [first, second] = [a, b].map((element) => 2 * element + Number(cornerVertices[corners[element]] !== vertex));
    continuations.set(first, second).set(second, first);
  };
  const creases = Array.from(vertexCorners, (): number[] => []);
  edgeVertices.forEach((vertex, end) => {
    if (edgeSharpness[end >> 1] >= PERMANENT_SHARPNESS) creases[vertex].push(end >> 1);
  });
  vertexCorners.forEach((first, vertex) => {
    if (first < 0 || vertexSharpness[vertex] >= PERMANENT_SHARPNESS) return;
    if (creases[vertex].length === 2) link(vertex, creases[vertex]);
    if (creases[vertex].length > 0) return;
    const ring = [cornerEdges[first]];
    for (let corner = turnLeft(topology, first); corner >= 0 && corner !== first; corner = turnLeft(topology, corner))
      ring.push(cornerEdges[corner]);
    const half = regularValence / 2;
    if (ring.length === regularValence) for (let i = 0; i < half; i++) link(vertex, [ring[i], ring[i + half]]);
  });
  return continuations;
}
