// Hidden lines are found against a fine mesh. Each segment is clipped exactly by the triangles in front of it, so the
// only error is the mesh's own.

import { BoxTree } from '../math/box-tree';
import { pointAt, type Vec3 } from '../math/vec3';
import type { Interval } from '../spline/basis';
import type { NurbsCurve } from '../spline/types';
import { fitSegments } from './fit-segments';
import { edgeSegments, silhouetteSegments, type EdgedMesh } from './mesh-edges';
import { clip, flatBox, flatDistance, gapsBetween, partOf, withoutOverlaps, type LineSegment } from './segments';

/** As fractions of the tolerance. Two meshings of one curve may each stray by the whole of it. */
export const ROUNDING = 1e-4;
export const SAME_LINE = 2;

/** Anticlockwise in the view. */
type Triangle = [Vec3, Vec3, Vec3];

export interface ViewLines {
  visible: NurbsCurve[];
  tangent: NurbsCurve[];
  hidden: NurbsCurve[];
}

const doubleArea = (a: Vec3, b: Vec3, c: Vec3): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Without those seen edge-on, which hide nothing. */
function trianglesOf({ positions, triangles }: EdgedMesh, rounding: number): Triangle[] {
  const points = Array.from({ length: positions.length / 3 }, (_, i) => pointAt(positions, i));
  const found: Triangle[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]]];
    const area = doubleArea(a, b, c);
    if (Math.abs(area) <= rounding * (flatDistance(a, b) + flatDistance(a, c))) continue;
    found.push(area > 0 ? [a, b, c] : [a, c, b]);
  }
  return found;
}

function hiddenPart([p, q]: LineSegment, [a, b, c]: Triangle, tolerance: number): Interval | undefined {
  if (Math.max(a[2], b[2], c[2]) < Math.min(p[2], q[2]) + tolerance) return undefined;
  const area = doubleArea(a, b, c);
  const part: Interval = [0, 1];
  let [depthP, depthQ] = [-p[2] - tolerance, -q[2] - tolerance];
  const clipsBySide = (from: Vec3, to: Vec3, opposite: Vec3): boolean => {
    const [atP, atQ] = [doubleArea(from, to, p), doubleArea(from, to, q)];
    depthP += (atP / area) * opposite[2];
    depthQ += (atQ / area) * opposite[2];
    // The overlap lets no line show through the joint of two triangles.
    const overlap = 1e-2 * ROUNDING * tolerance * flatDistance(from, to);
    return clip(part, atP + overlap, atQ + overlap);
  };
  const isInside = clipsBySide(a, b, c) && clipsBySide(b, c, a) && clipsBySide(c, a, b);
  return isInside && clip(part, depthP, depthQ) ? part : undefined;
}

/** The parts of each segment that can be seen. */
function visibleParts(segments: LineSegment[], triangles: Triangle[], tolerance: number): Interval[][] {
  const count = segments.length;
  const boxes = new Float64Array(6 * (count + triangles.length));
  segments.forEach((segment, i) => boxes.set(flatBox(segment, ROUNDING * tolerance), 6 * i));
  triangles.forEach(([a, b, c], i) => {
    for (const axis of [0, 1]) {
      boxes[6 * (count + i) + axis] = Math.min(a[axis], b[axis], c[axis]);
      boxes[6 * (count + i) + axis + 3] = Math.max(a[axis], b[axis], c[axis]);
    }
  });
  const hidden = segments.map((): Interval[] => []);
  new BoxTree(boxes, new Int32Array(boxes.length / 6).fill(1, count)).forEachPair((i, j) => {
    const segment = Math.min(i, j);
    const part = hiddenPart(segments[segment], triangles[Math.max(i, j) - count], tolerance);
    if (part) hidden[segment].push(part);
    return false;
  });
  return hidden.map(gapsBetween);
}

/** The edges and silhouettes of projected meshes, seen from +z. No two lines of the result lie on each other. */
export function hiddenLineView(
  meshes: EdgedMesh[],
  tolerance: number,
  wanted: { hidden: boolean; tangent: boolean },
): ViewLines {
  const kinds = [
    meshes.flatMap((mesh) => edgeSegments(mesh, 'sharp')),
    meshes.flatMap((mesh) => silhouetteSegments(mesh, ROUNDING * tolerance)),
    wanted.tangent ? meshes.flatMap((mesh) => edgeSegments(mesh, 'tangent')) : [],
  ];
  const triangles = meshes.flatMap((mesh) => trianglesOf(mesh, ROUNDING * tolerance));
  const parts = visibleParts(kinds.flat(), triangles, tolerance);
  const starts = [0, kinds[0].length, kinds[0].length + kinds[1].length];
  const cut = (kind: number, choose: (visible: Interval[]) => Interval[]): LineSegment[] =>
    kinds[kind].flatMap((segment, i) => choose(parts[starts[kind] + i]).map((part) => partOf(segment, part)));
  const groups = [
    ...[0, 1, 2].map((kind) => cut(kind, (visible) => visible)),
    ...[0, 1].map((kind) => (wanted.hidden ? cut(kind, gapsBetween) : [])),
  ];
  const [edges, silhouettes, tangent, ...hidden] = withoutOverlaps(groups, SAME_LINE * tolerance).map((group) =>
    fitSegments(group, tolerance),
  );
  return { visible: [...edges, ...silhouettes], tangent, hidden: hidden.flat() };
}
