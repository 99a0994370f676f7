import { boxDiagonal, boxOfPoints } from '../../math/box';
import { add, cross, normalize, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { prepareCage } from '../../mesh/limit/tessellate-cage';
import type { Vec2 } from '../../shell/region/arc';
import { edgeKey } from '../../subdivision/edit/adjacency';
import { faceIdsOf } from '../../subdivision/face-ids';
import { limitOf } from '../../subdivision/limit/cage-limit';
import { createSample } from '../../subdivision/limit/nets';
import type { Patch } from '../../subdivision/limit/patch';
import { faceSize } from '../../subdivision/topology/topology';
import type { Cage } from '../../subdivision/types';
import { componentsAlong, SEARCH_MESH, type ExactSurface, type SurfaceMesh } from '../surface-mesh';

export interface MeshedPolygons {
  mesh: SurfaceMesh;
  /** Where an edge lies on the surface. */
  edgeLine: (from: number, to: number) => Vec3[];
}

/** A crossing is confirmed within one face, so on a small face it must count at less than the tolerance. */
export const DEPTH_PER_SIZE = 0.02;
const DIFFERENCE_STEP = 1e-5;
const LATTICE = 32;

export function meshLimit(cage: Cage, diagonal: number, tolerance: number): MeshedPolygons {
  const limit = limitOf(cage);
  const { topology, sourceFaces } = limit.analysis;
  const [positions, normals, parameters, welded, triangles, owners]: number[][] = [[], [], [], [], [], []];
  const sides = new Map<number, number[]>();
  const sizes: number[] = [];
  const options = { tolerance: SEARCH_MESH.fraction * diagonal, angle: SEARCH_MESH.angle };
  prepareCage(cage, options, (face, { places, triangles: own, sideStarts }, frames, vertices) => {
    const first = welded.length;
    const count = faceSize(topology, face);
    const domains = count === limit.surface.rules.sides ? 1 : count;
    vertices.forEach((vertex, i) => {
      welded.push(vertex);
      positions.push(frames[6 * i], frames[6 * i + 1], frames[6 * i + 2]);
      normals.push(frames[6 * i + 3], frames[6 * i + 4], frames[6 * i + 5]);
      parameters.push(...toFace(domains, places[3 * i], places[3 * i + 1], places[3 * i + 2]));
    });
    sizes[face] = boxDiagonal(boxOfPoints(positions.slice(3 * first)));
    own.forEach((local, corner) => {
      triangles.push(first + local);
      if (corner % 3 === 0) owners.push(face);
    });
    const cornerAt = (side: number): number => topology.cornerVertices[topology.faceStarts[face] + (side % count)];
    for (let side = 0; side < count; side++) {
      const last = first + (sideStarts[side + 1] % sideStarts[count]);
      sides.set(edgeKey(cornerAt(side), cornerAt(side + 1)), [
        first + sideStarts[side],
        first + sideStarts[side + 1],
        last,
      ]);
    }
  }).run();

  const { faceIds } = faceIdsOf(cage);
  const surfaces: ExactSurface[] = [];
  const surfaceOf = (face: number): ExactSurface =>
    (surfaces[face] ??= limitFace(
      limit.surface.domains(face),
      String(faceIds[sourceFaces[face]]),
      Math.min(tolerance, Math.max(DEPTH_PER_SIZE * sizes[face], 1e-6 * diagonal)),
      cage.scheme === 'butterfly',
    ));
  return {
    mesh: {
      positions: new Float64Array(positions),
      normals: new Float64Array(normals),
      triangles: new Uint32Array(triangles),
      welded: new Int32Array(welded),
      triangleFaces: new Uint32Array(owners).map((face) => sourceFaces[face]),
      surfaceOf: (triangle) => surfaceOf(owners[triangle]),
      parametersAt: (corner) => [parameters[2 * triangles[corner]], parameters[2 * triangles[corner] + 1]],
    },
    edgeLine(from, to) {
      const side = sides.get(edgeKey(from, to));
      if (!side) return [pointAt(cage.points, from), pointAt(cage.points, to)];
      const [start, end, last] = side;
      return [...Array.from({ length: end - start }, (_, i) => start + i), last].map((vertex) =>
        pointAt(positions, vertex),
      );
    },
  };
}

/** From the centre of a face with several domains to the middle of the edge before a domain's corner. */
const spoke = (domains: number, domain: number): Vec3 => {
  const angle = (2 * Math.PI * domain) / domains;
  return [Math.cos(angle), Math.sin(angle), 0];
};

/** A face with a domain at each corner gets one pair of parameters, in which the domains are rhombi about the origin. */
function toFace(domains: number, domain: number, u: number, v: number): Vec2 {
  if (domains === 1) return [u, v];
  const [x, y] = add(scale(spoke(domains, domain), 1 - u), scale(spoke(domains, domain + 1), 1 - v));
  return [x, y];
}

function toDomain(domains: number, x: number, y: number): [domain: number, u: number, v: number] {
  if (domains === 1) return [0, x, y];
  const domain = (Math.floor((Math.atan2(y, x) * domains) / (2 * Math.PI)) + domains) % domains || 0;
  const [a, b] = componentsAlong(spoke(domains, domain), spoke(domains, domain + 1), [x, y, 0]);
  return [domain, 1 - a, 1 - b];
}

/** Butterfly has no formula: a point off the dyadic lattice would be refined to great depth, so it is interpolated. */
function betweenLatticePoints(u: number, v: number, exact: (u: number, v: number) => Vec3): Vec3 {
  const i = Math.min(Math.floor(u * LATTICE), LATTICE - 1);
  const j = Math.min(Math.floor(v * LATTICE), LATTICE - 1 - i);
  const [s, t] = [u * LATTICE - i, v * LATTICE - j];
  const at = (di: number, dj: number, weight: number): Vec3 =>
    scale(exact((i + di) / LATTICE, (j + dj) / LATTICE), weight);
  return s + t <= 1 || i + j === LATTICE - 1
    ? add(at(0, 0, 1 - s - t), add(at(1, 0, s), at(0, 1, t)))
    : add(at(1, 1, s + t - 1), add(at(1, 0, 1 - t), at(0, 1, 1 - s)));
}

/** Derivatives are differences, which Butterfly and extraordinary vertices have too. */
function limitFace(patches: Patch[], face: string, tolerance: number, onLattice: boolean): ExactSurface {
  const isTriangle = patches[0].shape.sides === 3;
  const sample = createSample();
  const nearestInside = (x: number, y: number): [domain: number, u: number, v: number] => {
    const [domain, ...place] = toDomain(patches.length, x, y);
    const [u, v] = place.map((value) => (value > 0 ? Math.min(value, 1) : 0));
    const excess = isTriangle ? Math.max(1, u + v) : 1;
    return [domain, u / excess, v / excess];
  };
  const exactPoint = (u: number, v: number, domain = 0): Vec3 => {
    patches[domain].evaluate(u, v, sample);
    return pointAt(sample, 0);
  };
  const pointOf = (x: number, y: number): Vec3 => {
    const [domain, u, v] = nearestInside(x, y);
    return onLattice ? betweenLatticePoints(u, v, exactPoint) : exactPoint(u, v, domain);
  };
  const contains = (x: number, y: number): boolean => {
    const [, u, v] = toDomain(patches.length, x, y);
    return Math.min(u, v) >= -1e-9 && (isTriangle ? u + v : Math.max(u, v)) <= 1 + 1e-9;
  };
  const centre = patches.length > 1 ? 0 : isTriangle ? 1 / 3 : 0.5;
  const surface: ExactSurface = {
    face,
    tolerance,
    contains,
    evaluate(anyU, anyV) {
      const [u, v] = toFace(patches.length, ...nearestInside(anyU, anyV));
      const point = pointOf(u, v);
      const [x, y] = [u, v].map((value) => value + 10 * DIFFERENCE_STEP * (centre - value));
      const base = pointOf(x, y);
      const du = scale(subtract(pointOf(x + DIFFERENCE_STEP, y), base), 1 / DIFFERENCE_STEP);
      const dv = scale(subtract(pointOf(x, y + DIFFERENCE_STEP), base), 1 / DIFFERENCE_STEP);
      return { surface, u, v, point, du, dv, normal: normalize(cross(du, dv)) };
    },
  };
  return surface;
}
