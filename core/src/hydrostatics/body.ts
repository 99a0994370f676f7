import { boxCenter, boxesMeet, boxOfPoints, type Box } from '../math/box';
import { TriangleTree } from '../math/triangle-tree';
import { add, dot, length, mean, packPoints, pointAt, subtract, type Vec3 } from '../math/vec3';
import { weldTriangles, type IndexedTriangles } from '../mesh/weld';
import { holdTriangles } from './holds';
import { areaVector, cornersOf } from './polygons';
import { reversedEdge, type Assembly, type OpenEdge } from './seams';
import { missingTransoms } from './transoms';

/** A hollow counts as a hold, not a dent, from this fraction of its body's height. */
const MIN_HOLD_DEPTH = 0.1;

/** One connected surface, facing outwards: a hull, a keel or a float. */
export interface Body extends IndexedTriangles {
  box: Box;
  /** 0 for a flat sheet. */
  volume: number;
  openings: OpenEdge[];
  /** The corners of each stand-in for a missing transom. They are among the triangles too. */
  transoms: Vec3[][];
  contains: (point: Vec3) => boolean;
}

function mergedMesh({ members }: Assembly): IndexedTriangles {
  const triangles = new Uint32Array(members.reduce((sum, { patch }) => sum + patch.triangles.length, 0));
  const positions: number[] = [];
  let at = 0;
  for (const { patch, sense } of members) {
    const numbers = new Map<number, number>();
    for (const vertex of sense > 0 ? patch.triangles : patch.triangles.toReversed()) {
      const number = numbers.get(vertex) ?? positions.push(...pointAt(patch.positions, vertex)) / 3 - 1;
      numbers.set(vertex, (triangles[at++] = number));
    }
  }
  return weldTriangles({ positions: Float64Array.from(positions), triangles });
}

/** Takes out the linings of holds, and gives the edges that this leaves open. */
function openHolds(mesh: IndexedTriangles, minDepth: number): OpenEdge[] {
  const { positions, triangles } = mesh;
  const lining = holdTriangles(mesh, minDepth);
  if (lining.size === 0) return [];
  const edges = [...lining].flatMap((t) =>
    [0, 1, 2].map((k) => [triangles[3 * t + k], triangles[3 * t + ((k + 1) % 3)]]),
  );
  const keys = new Set(edges.map(([a, b]) => a * positions.length + b));
  mesh.triangles = triangles.filter((_, corner) => !lining.has(Math.floor(corner / 3)));
  return edges
    .filter(([a, b]) => !keys.has(b * positions.length + a))
    .map(([a, b]) => ({ ends: [pointAt(positions, b), pointAt(positions, a)], inward: [0, 0, 1] }));
}

function withTriangles({ positions, triangles }: IndexedTriangles, corners: Vec3[]): IndexedTriangles {
  if (corners.length === 0) return { positions, triangles };
  return {
    positions: Float64Array.from([...positions, ...packPoints(corners)]),
    triangles: Uint32Array.from([...triangles, ...corners.map((_, i) => positions.length / 3 + i)]),
  };
}

/** A point is inside if a ray from it leaves through the back of a face. The ray must point away from any opening. */
function insideTest(mesh: IndexedTriangles, box: Box, direction: Vec3, gap: number): Body['contains'] {
  let tree: TriangleTree | undefined;
  return (origin) => {
    if (!boxesMeet(box, { min: origin, max: origin }, gap)) return false;
    tree ??= new TriangleTree(Float32Array.from(mesh.positions), mesh.triangles);
    const hit = tree.cast({ origin, direction }, 0, Infinity);
    return hit !== undefined && dot(areaVector(cornersOf(mesh, hit.triangle)), direction) > 0;
  };
}

export function bodyOf(assembly: Assembly, gap: number): Body {
  const mesh = mergedMesh(assembly);
  const box = boxOfPoints(mesh.positions);
  // A cone from here closes the openings, which is enough to tell the inside from the outside.
  const apex = assembly.openings.length > 0 ? mean(assembly.openings.flatMap(({ ends }) => ends)) : boxCenter(box);
  let [volume, area] = [0, 0];
  let facing: Vec3 = [0, 0, 0];
  for (let t = 0; 3 * t < mesh.triangles.length; t++) {
    const corners = cornersOf(mesh, t);
    const normal = areaVector(corners);
    volume += dot(subtract(corners[0], apex), normal) / 6;
    area += length(normal) / 2;
    facing = add(facing, normal);
  }
  if (volume < 0) mesh.triangles.reverse();

  const isFlat = Math.abs(volume) <= 1e-6 * area ** 1.5;
  const holds = isFlat ? [] : openHolds(mesh, MIN_HOLD_DEPTH * (box.max[2] - box.min[2]));
  const axis = facing.map(Math.abs).indexOf(Math.max(...facing.map(Math.abs)));
  const direction: Vec3 = [0, 0, 0];
  if (assembly.openings.length > 0 && length(facing) > 1e-3 * area) direction[axis] = Math.sign(facing[axis] * volume);
  else direction[2] = -1;
  const border = volume < 0 ? assembly.openings.map(reversedEdge) : assembly.openings;
  const transoms = isFlat ? [] : missingTransoms(border, box, gap);
  const spanned = new Set(transoms.flatMap(({ edges }) => edges));
  const closed = withTriangles(
    mesh,
    transoms.flatMap(({ corners }) => corners),
  );
  return {
    ...closed,
    transoms: transoms.map(({ corners }) => corners),
    box,
    volume: isFlat ? 0 : Math.abs(volume),
    openings: [...border.filter((edge) => !spanned.has(edge)), ...holds],
    contains: insideTest(closed, box, direction, gap),
  };
}
