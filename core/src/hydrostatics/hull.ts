import { ModelError } from '../errors/model-error';
import { boxCenter, boxCorners, boxDiagonal, boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { counted } from '../math/counted';
import { addScaled, lerp, type Vec3 } from '../math/vec3';
import { weldTriangles, type IndexedTriangles } from '../mesh/weld';
import { bodyOf, type Body } from './body';
import { outerSurface } from './outer-surface';
import { patchesOf } from './patches';
import { appendFan, cornersOf, partBelow } from './polygons';
import { assemble } from './seams';
import { endsHull } from './transoms';
import type { Hull } from './types';

const DIAGONALS = boxCorners({ min: [-1, -1, -1], max: [1, 1, 1] });

const boxOfMeshes = (meshes: IndexedTriangles[]): Box =>
  unionOfBoxes(meshes.map(({ positions }) => boxOfPoints(positions)));

/** What lies on one side of y = 0, and its mirror image. Faces in that plane would be inside the hull, and go. */
function mirrored(meshes: IndexedTriangles[]): IndexedTriangles[] {
  const box = boxOfMeshes(meshes);
  const [port, starboard] = [box.max[1], -box.min[1]];
  if (Math.min(port, starboard) > Math.max(port, starboard) / 2) {
    throw new ModelError('This is no half hull: it lies on both sides of y = 0.');
  }
  const [side, rounding] = [port > starboard ? 1 : -1, 1e-8 * boxDiagonal(box)];
  return meshes.flatMap((mesh) => {
    const corners: number[] = [];
    for (let t = 0; 3 * t < mesh.triangles.length; t++) {
      // Clipping at a point that rounding has put just past the plane would leave slivers.
      const triangle = cornersOf(mesh, t).map(([x, y, z]): Vec3 => [x, Math.abs(y) < rounding ? 0 : y, z]);
      const heights = triangle.map(([, y]) => -side * y);
      if (Math.min(...heights) < 0) appendFan(corners, partBelow(triangle, heights));
    }
    const half = weldTriangles({
      positions: Float64Array.from(corners),
      triangles: new Uint32Array(corners.length / 3).map((_, i) => i),
    });
    return [half, { ...half, positions: half.positions.map((x, i) => (i % 3 === 1 ? -x : x)) }];
  });
}

/**
 * The open edges that lie neither in nor on another body, as the root of a keel does. A smaller body closes only an
 * open end: a rail along the sheer does not close the deck.
 */
function uncoveredEdges(bodies: Body[], gap: number): Hull['openings'] {
  return bodies.flatMap((body, index) => {
    const [larger, others] = [bodies.slice(0, index), bodies.filter((other) => other !== body)];
    return body.openings.flatMap((edge) => {
      const around = DIAGONALS.map((diagonal) => addScaled(lerp(...edge.ends, 0.5), diagonal, gap));
      return (endsHull(edge) ? others : larger).some(({ contains }) => around.some(contains)) ? [] : [edge.ends];
    });
  });
}

/** Makes one hull of meshes that may face either way, meet along borders that are `gap` apart, and overlap. */
export function hullOf(parts: IndexedTriangles[], half: boolean, gap: number): Hull {
  const meshes = half ? mirrored(parts) : parts.map(weldTriangles);
  const box = boxOfMeshes(meshes);
  const [origin, size] = [boxCenter(box), boxDiagonal(box)];
  const patches = meshes.flatMap(({ positions, triangles }) =>
    patchesOf({ positions: positions.map((x, i) => x - origin[i % 3]), triangles }),
  );
  const all = assemble(patches, gap, size).map((assembly) => bodyOf(assembly, gap));
  const bodies = all.filter(({ volume }) => volume > 0).sort((a, b) => b.volume - a.volume);
  if (bodies.length === 0) throw new ModelError('The surfaces enclose no volume: they are flat, or lie on each other.');

  const sheets = all.length - bodies.length;
  const { min, max } = unionOfBoxes(bodies.map((body) => body.box));
  return {
    origin,
    corners: outerSurface(bodies, gap, size),
    openings: uncoveredEdges(bodies, gap),
    transoms: bodies.flatMap(({ transoms }) => transoms),
    gap,
    size,
    bottom: min[2],
    top: max[2],
    warnings: sheets > 0 ? [`Left out: ${counted(sheets, 'flat sheet')} that enclosed nothing.`] : [],
  };
}
