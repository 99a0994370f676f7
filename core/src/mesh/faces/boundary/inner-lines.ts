import { pointAt } from '../../../math/vec3';
import { TrimCurve } from '../../../shell/outline/trim-curve';
import type { Vec2 } from '../../../shell/region/arc';
import { parameterLine } from '../../../shell/region/curve-arcs';
import type { NurbsCurve } from '../../../spline/types';
import { constrainAcross } from '../../triangulation/constraints';
import { FIXED } from '../../triangulation/triangulation';
import type { FaceTriangulation } from '../face-triangulation';
import { gridSamples } from '../edges/fixed-samples';
import { EdgeSampler, edgeTargets } from '../edges/sample-edge';
import { insideStretches, type Crossing, type Stroke } from './scan-lines';

/** A kink is inside the face where the lines this far to both sides of it are. */
const BESIDE = 1e-6;
const SAME_VERTEX = 1e-7;

/**
 * Makes the surface's kinks, and the face's embedded curves and points, part of the triangulation.
 * `vertices` has the vertex of each boundary point.
 */
export function addInnerLines(triangulation: FaceTriangulation, boundary: () => Stroke[], vertices: number[]): void {
  const { kinksU, kinksV, face } = triangulation.outline;
  const strokes = kinksU.length + kinksV.length > 0 ? boundary() : [];
  for (const u of kinksU) addKink(triangulation, strokes, vertices, u, true);
  for (const v of kinksV) addKink(triangulation, strokes, vertices, v, false);
  if (!face.embedded) return;
  for (const curve of face.embedded.curves)
    connect(triangulation, addPlaces(triangulation, placesAlong(triangulation, curve), 0));
  for (let i = 0; i < face.embedded.points.length / 3; i++) {
    const [u, v] = pointAt(face.embedded.points, i);
    addPlaces(triangulation, [[u, v]], 0);
  }
}

function addKink(
  triangulation: FaceTriangulation,
  strokes: Stroke[],
  vertices: number[],
  knot: number,
  upright: boolean,
): void {
  const level = upright ? triangulation.xOf(knot) : triangulation.yOf(knot);
  const placeAt = ({ at }: Crossing): Vec2 => (upright ? [knot, triangulation.vOf(at)] : [triangulation.uOf(at), knot]);
  const vertexAt = ({ stroke: { x0, y0, x1, y1, from, to } }: Crossing): number =>
    vertices[Math.abs((upright ? x0 : y0) - level) <= Math.abs((upright ? x1 : y1) - level) ? from : to];
  const [below, above] = insideStretches(strokes, [level - BESIDE, level + BESIDE], upright);
  for (const first of below) {
    for (const second of above) {
      const start = first[0].at > second[0].at ? first[0] : second[0];
      const end = first[1].at < second[1].at ? first[1] : second[1];
      if (end.at - start.at < 10 * BESIDE) continue;
      const places = placesAlong(triangulation, parameterLine(placeAt(start), placeAt(end))).slice(1, -1);
      connect(triangulation, [vertexAt(start), ...addPlaces(triangulation, places, vertexAt(start)), vertexAt(end)]);
    }
  }
}

function placesAlong({ outline, targets }: FaceTriangulation, curve: NurbsCurve): Vec2[] {
  const trim = new TrimCurve(outline, curve, 0);
  const { grid } = targets;
  const fixed = grid === undefined ? trim.corners : [...trim.corners, ...gridSamples(outline, trim, grid)];
  const sampler = new EdgeSampler(
    [{ trim, from: trim.start, to: trim.end, outline, fixed }],
    edgeTargets([outline], targets),
  );
  return sampler.sample(1).map(({ parameters }) => {
    trim.curve.evaluate(parameters[0]);
    return [trim.curve.u, trim.curve.v];
  });
}

/** The vertex at each place, or -1 where that is outside the face. */
function addPlaces(triangulation: FaceTriangulation, places: Vec2[], near: number): number[] {
  const { mesh } = triangulation;
  return places.map(([u, v]) => {
    const [x, y] = [triangulation.xOf(u), triangulation.yOf(v)];
    if (!(Math.abs(x) < 2 && Math.abs(y) < 2)) return -1;
    const vertex = triangulation.addVertex(x, y);
    const triangle = mesh.locate(vertex, near);
    const same = mesh.cornerAt(triangle, vertex, SAME_VERTEX);
    if (same >= 0) return (near = same);
    return mesh.windings[triangle] > 0 && mesh.insert(vertex, triangle) ? (near = vertex) : -1;
  });
}

/** Inner lines may cut each other, but never the boundary, which other faces share. */
function connect(triangulation: FaceTriangulation, vertices: number[]): void {
  const { mesh } = triangulation;
  for (let i = 1; i < vertices.length; i++) {
    if (vertices[i - 1] < 0 || vertices[i] < 0) continue;
    constrainAcross(
      mesh,
      [vertices[i - 1], vertices[i], 0],
      (x, y) => triangulation.addVertex(x, y),
      (edge) => mesh.marks[edge] === FIXED,
    );
  }
}
