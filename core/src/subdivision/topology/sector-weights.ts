import { toDegrees, toRadians } from '../../math/angles';
import { angleBetween, pointAt, subtract } from '../../math/vec3';
import { PERMANENT_SHARPNESS, type Cage } from '../types';
import { isPermanent, nextVertex, previousVertex, sectorAt, startEnd, type Topology } from './topology';

/*
 * Rhino's rule, after Biermann, Levin and Zorin. A smooth edge that leaves a dart, a crease or a corner weighs
 * that end with w = 1/2 + cos(θ)/3 and the other with 1 - w, where θ is the angle of one face of the sector. An end
 * at a smooth vertex has the weight 0, and an edge with a weight at both ends ignores them for one step.
 */

const EVEN = 0.5;
/** In degrees. Rhino rounds the angle of a corner to this. */
const ANGLE_STEP = 5;
/** And it takes an angle whose sine is above this as a right angle. */
const RIGHT_ANGLE_SINE = 0.999;

export const hasRhinoRule = ({ creaseMethod, scheme }: Cage): boolean =>
  creaseMethod === 'rhino' && scheme === 'catmull-clark';

export function hasSectorEffect(weights: ArrayLike<number>): boolean {
  for (let end = 0; end < weights.length; end++) if (weights[end] !== 0 && weights[end] !== EVEN) return true;
  return false;
}

/** One for each edge end, unless they change nothing. At corners they depend on where the cage's points are. */
export function sectorWeightsOf(cage: Cage, topology: Topology): Float64Array | undefined {
  if (!hasRhinoRule(cage)) return undefined;
  const { cornerVertices, edgeVertices, edgeSharpness, vertexSharpness } = topology;
  const creases = new Int32Array(vertexSharpness.length);
  edgeVertices.forEach((vertex, end) => (creases[vertex] += Number(edgeSharpness[end >> 1] >= PERMANENT_SHARPNESS)));
  const weights = new Float64Array(edgeVertices.length);
  cornerVertices.forEach((vertex, corner) => {
    // Each sector is met once, at the crease with which it starts.
    if (!isPermanent(topology, corner)) return;
    const { corners } = sectorAt(topology, corner);
    const isCorner = creases[vertex] > 2 || vertexSharpness[vertex] >= PERMANENT_SHARPNESS;
    const angle = isCorner ? cornerAngle(cage, topology, corners) : (2 * Math.PI) / creases[vertex];
    const cosine = Math.cos(angle / corners.length);
    const weight = Math.abs(cosine) < 1e-9 ? EVEN : EVEN + cosine / 3;
    for (const member of corners.slice(1)) weights[startEnd(topology, member)] = weight;
  });
  return hasSectorEffect(weights) ? weights : undefined;
}

/** Between the two creases of a sector, on the side where it is less than half a turn. */
function cornerAngle({ points }: Cage, topology: Topology, corners: number[]): number {
  const centre = pointAt(points, topology.cornerVertices[corners[0]]);
  const ends = [nextVertex(topology, corners[0]), previousVertex(topology, corners[corners.length - 1])];
  const [first, last] = ends.map((vertex) => subtract(pointAt(points, vertex), centre));
  const angle = angleBetween(first, last) || 0;
  if (Math.sin(angle) >= RIGHT_ANGLE_SINE) return Math.PI / 2;
  if (-Math.cos(angle) >= RIGHT_ANGLE_SINE) return Math.PI;
  return toRadians(ANGLE_STEP * Math.max(1, Math.round(toDegrees(angle) / ANGLE_STEP)));
}

/** How far an edge's point moves from Catmull and Clark's, as a fraction of the way from its second end to its first. */
export function sectorPull(weights: Float64Array, edge: number): number {
  const [first, second] = [weights[2 * edge], weights[2 * edge + 1]];
  if (first > 0 === second > 0) return 0;
  return 0.75 * (first > 0 ? first - EVEN : EVEN - second);
}

/** After a split, the half at each edge end has that end's number, and starts there. */
export function childSectorWeights(weights: Float64Array, childEnds: number): Float64Array {
  const inherited = new Float64Array(childEnds);
  weights.forEach((weight, end) => (inherited[2 * end] = weight === EVEN ? 0 : weight));
  return inherited;
}
