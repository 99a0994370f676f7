import { counted } from '../../math/counted';
import { SCHEME_NAMES } from '../scheme-names';
import { PERMANENT_SHARPNESS, type Cage } from '../types';
import { connect, type Connection } from './connect';
import { facesAgainstWinding, usableFaces, type FaceList } from './repair';
import { hasRhinoRule, sectorWeightsOf } from './sector-weights';
import { endSharpnessOf, snapped } from './tapers';
import { edgeCount, faceSize, fanAt, previousCorner, vertexCount, type Topology } from './topology';
import { triangulateFaces } from './triangulate';

/** A cage made fit for its scheme. Its vertices keep their numbers; its faces may not. */
export interface CageTopology extends Omit<FaceList, 'faceStarts'> {
  topology: Topology;
  /** 1 for each face that gives no surface. */
  holes: Uint8Array;
  /** 1 for each edge that triangulation added. */
  diagonals: Uint8Array;
  warnings: string[];
}

export const usesTriangles = ({ scheme }: Pick<Cage, 'scheme'>): boolean => scheme === 'loop' || scheme === 'butterfly';

const hasFractionalCreases = ({ scheme }: Cage): boolean => scheme === 'catmull-clark' || scheme === 'loop';

export function analyseCage(cage: Cage): CageTopology {
  const warnings: string[] = [];
  const { faces, connection } = connectCage(cage, warnings);
  const { topology, edgeUses, lastCorners } = connection;
  const { sourceFaces, sourceCorners } = faces;
  applyTags(cage, topology, warnings);
  const tagged = new Set(cage.holes);
  const holes = Uint8Array.from(sourceFaces, (face) => Number(tagged.has(face)));
  if (cage.boundary === 'none' && hasFractionalCreases(cage)) hideBorderFaces(connection, holes);
  sharpenBorders(connection, warnings);
  const sourceAt = (corner: number): number => sourceFaces[topology.cornerFaces[corner]];
  const diagonals = new Uint8Array(edgeCount(topology));
  if (usesTriangles(cage)) {
    topology.edgeCorners.forEach((corner, edge) => {
      diagonals[edge] = Number(edgeUses[edge] === 2 && sourceAt(corner) === sourceAt(lastCorners[edge]));
    });
  }
  pinVertices(topology, diagonals, cage.boundary === 'edgesAndCorners', warnings);
  if (hasRhinoRule(cage)) topology.edgeSharpness.set(topology.edgeSharpness.map(snapped));
  topology.endSharpness = endSharpnessOf(cage, topology);
  topology.sectorWeights = sectorWeightsOf(cage, topology);
  return { topology, sourceFaces, sourceCorners, holes, diagonals, warnings };
}

function connectCage(cage: Cage, warnings: string[]): { faces: FaceList; connection: Connection } {
  const connectFaces = ({ faceStarts, sourceCorners }: FaceList): Connection =>
    connect(
      faceStarts,
      sourceCorners.map((corner) => cage.corners[corner]),
      cage.points.length / 3,
    );
  let faces = usableFaces(cage, warnings);
  let connection = connectFaces(faces);
  const flipped = facesAgainstWinding(connection);
  if (flipped.length > 0) {
    const { faceStarts, sourceCorners } = faces;
    for (const face of flipped) sourceCorners.subarray(faceStarts[face], faceStarts[face + 1]).reverse();
    connection = connectFaces(faces);
    warnings.push(`Turned ${counted(flipped.length, 'face')} over to wind like the rest.`);
  }
  if (usesTriangles(cage)) {
    const { topology } = connection;
    const others = faces.sourceFaces.filter((_, face) => faceSize(topology, face) > 3).length;
    if (others > 0) {
      faces = triangulateFaces(faces, topology, cage.points);
      connection = connectFaces(faces);
      const name = SCHEME_NAMES[cage.scheme];
      warnings.push(`Triangulated ${counted(others, 'face')} first, because ${name} subdivision needs triangles.`);
    }
  }
  return { faces, connection };
}

function applyTags(cage: Cage, topology: Topology, warnings: string[]): void {
  const { edgeVertices, edgeSharpness, vertexSharpness } = topology;
  const least = hasFractionalCreases(cage) ? 0 : PERMANENT_SHARPNESS;
  let ignored = 0;
  const usable = (sharpness: number): number => {
    if (sharpness > 0 && sharpness < least) ignored++;
    return sharpness >= least ? Math.min(sharpness, PERMANENT_SHARPNESS) : 0;
  };
  for (const [vertex, sharpness] of cage.sharpVertices) vertexSharpness[vertex] = usable(sharpness);
  if (cage.creases.length > 0) {
    const key = (a: number, b: number): number => Math.min(a, b) * vertexCount(topology) + Math.max(a, b);
    const creases = new Map(cage.creases.map(([from, to, sharpness]) => [key(from, to), sharpness]));
    for (let edge = 0; edge < edgeSharpness.length; edge++) {
      edgeSharpness[edge] = usable(creases.get(key(edgeVertices[2 * edge], edgeVertices[2 * edge + 1])) ?? 0);
    }
  }
  if (ignored > 0) {
    warnings.push(`Ignored ${counted(ignored, 'crease')} below sharpness 10: this scheme keeps only fully sharp ones.`);
  }
}

/** Under the boundary rule `none`, a face that touches a border gives no surface unless that border was sharpened. */
function hideBorderFaces({ topology, edgeUses }: Connection, holes: Uint8Array): void {
  const { edgeVertices, edgeSharpness, cornerVertices, cornerFaces } = topology;
  const onBorder = new Uint8Array(vertexCount(topology));
  edgeVertices.forEach((vertex, end) => {
    if (edgeUses[end >> 1] === 1 && edgeSharpness[end >> 1] < PERMANENT_SHARPNESS) onBorder[vertex] = 1;
  });
  cornerVertices.forEach((vertex, corner) => (holes[cornerFaces[corner]] |= onBorder[vertex]));
}

function sharpenBorders({ topology, edgeUses }: Connection, warnings: string[]): void {
  let nonManifold = 0;
  topology.edgeCorners.forEach((corner, edge) => {
    if (topology.cornerTwins[corner] >= 0) return;
    topology.edgeSharpness[edge] = PERMANENT_SHARPNESS;
    if (edgeUses[edge] > 1) nonManifold++;
  });
  if (nonManifold > 0) warnings.push(`Treated ${counted(nonManifold, 'non-manifold edge')} as sharp.`);
}

/**
 * Pins unused vertices, and those where several fans meet unless all the fans hang on one crease. No rule
 * then needs more than one fan.
 */
function pinVertices(topology: Topology, diagonals: Uint8Array, pinCorners: boolean, warnings: string[]): void {
  const { cornerVertices, cornerEdges, vertexCorners, vertexSharpness, edgeVertices, edgeSharpness } = topology;
  const sharpEdges = new Int32Array(vertexCorners.length);
  edgeVertices.forEach((vertex, end) => (sharpEdges[vertex] += Number(edgeSharpness[end >> 1] > 0)));
  const fans = new Int32Array(vertexCorners.length);
  const standsAlone = new Uint8Array(vertexCorners.length);
  const uses = new Int32Array(vertexCorners.length);
  const seen = new Uint8Array(cornerVertices.length);
  cornerVertices.forEach((vertex, corner) => {
    // The corner of a polygon stays one when the polygon is triangulated.
    uses[vertex] += 1 - diagonals[cornerEdges[corner]];
    if (seen[corner]) return;
    const fan = fanAt(topology, corner);
    for (const member of fan.corners) seen[member] = 1;
    fans[vertex]++;
    const last = previousCorner(topology, fan.corners[fan.corners.length - 1]);
    if (cornerEdges[fan.corners[0]] !== cornerEdges[last]) return;
    standsAlone[vertex] = 1;
    // A fan that is cut open along a single edge meets itself.
    if (!fan.closed) fans[vertex]++;
  });
  let nonManifold = 0;
  for (let vertex = 0; vertex < vertexCorners.length; vertex++) {
    const isNonManifold = fans[vertex] > 1 && (standsAlone[vertex] === 1 || sharpEdges[vertex] !== 2);
    if (isNonManifold) nonManifold++;
    if (isNonManifold || uses[vertex] <= Number(pinCorners)) vertexSharpness[vertex] = PERMANENT_SHARPNESS;
  }
  if (nonManifold > 0) {
    warnings.push(`Treated ${counted(nonManifold, 'non-manifold vertex', 'non-manifold vertices')} as sharp.`);
  }
}
