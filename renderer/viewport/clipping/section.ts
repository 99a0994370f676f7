import { boxCenter, boxCorners, type Box } from '@batten/core/math/box';
import { planeToWorld, worldToPlane, type Plane } from '@batten/core/math/plane';
import { add, addScaled, lerp, pointAt, setPoint, type Vec3 } from '@batten/core/math/vec3';
import type { DisplayChunk } from '@batten/core/mesh/display/types';
import type { ObjectDisplay } from '../display/object-display';
import { distanceBeyond } from './clipping-plane';
import { fillOutline } from './fill-outline';

/** The cut of a plane through an object's display mesh. */
export interface Section {
  /** Positions are relative to it. */
  origin: Vec3;
  positions: Float32Array;
  /** Pairs of vertices. */
  outline: Uint32Array;
  /** The cap. An open object has no inside, and so none. */
  triangles: Uint32Array;
}

/** Vertices no more than `tolerance` beyond the plane count as kept. Nothing if the plane misses the object. */
export function sectionOf(display: ObjectDisplay, plane: Plane, tolerance: number): Section | undefined {
  const chunks = [...display.chunks.values()];
  const centre = boxCenter(display.box);
  const origin = addScaled(centre, plane.normal, -distanceBeyond(plane, centre));
  const local = { ...plane, origin };
  const segments = chunks
    .filter(({ box }) => straddles(box, plane, tolerance))
    .flatMap(({ data }) => cutTriangles(data, local, tolerance));
  if (segments.length === 0) return undefined;

  const corners = chunks.some(({ data }) => data.openEdges.includes(1)) ? [] : fillOutline(segments);
  const flat = segments.concat(corners);
  const positions = new Float32Array(1.5 * flat.length);
  const axes: Plane = { ...plane, origin: [0, 0, 0] };
  for (let i = 0; i < flat.length; i += 2) setPoint(positions, i / 2, planeToWorld(axes, [flat[i], flat[i + 1], 0]));
  const first = segments.length / 2;
  return {
    origin,
    positions,
    outline: new Uint32Array(first).map((_, i) => i),
    triangles: new Uint32Array((6 * corners.length) / 8).map((_, i) => first + 4 * Math.floor(i / 6) + QUAD[i % 6]),
  };
}

const QUAD = [0, 1, 2, 0, 2, 3];

function straddles(box: Box, plane: Plane, tolerance: number): boolean {
  const beyond = boxCorners(box).map((corner) => distanceBeyond(plane, corner) > tolerance);
  return beyond.includes(true) && beyond.includes(false);
}

/** Segments (x, y, x, y) in the plane's coordinates, all running the same way round the material. */
function cutTriangles({ origin, positions, triangles }: DisplayChunk, plane: Plane, tolerance: number): number[] {
  const [x, y, z] = plane.normal;
  const offset = distanceBeyond(plane, origin) - tolerance;
  const heights = new Float64Array(positions.length / 3).map(
    (_, i) => offset + x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2],
  );
  // Always from the kept end, so that the two triangles of an edge find the very same point.
  const crossing = (kept: number, gone: number): number[] => {
    const fraction = heights[kept] / (heights[kept] - heights[gone]);
    return worldToPlane(plane, add(origin, lerp(pointAt(positions, kept), pointAt(positions, gone), fraction))).slice(
      0,
      2,
    );
  };
  const segments: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    let [leaves, returns] = [-1, -1];
    for (let k = 0; k < 3; k++) {
      const isGone = heights[triangles[at + k]] > 0;
      if (isGone === heights[triangles[at + ((k + 1) % 3)]] > 0) continue;
      if (isGone) returns = k;
      else leaves = k;
    }
    if (leaves < 0) continue;
    const corner = (k: number): number => triangles[at + (k % 3)];
    segments.push(...crossing(corner(leaves), corner(leaves + 1)), ...crossing(corner(returns + 1), corner(returns)));
  }
  return segments;
}
