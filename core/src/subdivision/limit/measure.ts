import { gaussLegendre, type QuadratureRule } from '../../math/quadrature';
import { cross, dot, length, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { isSemiSharp } from '../refine/blend';
import { Refiner } from '../refine/refiner';
import { faceCount } from '../topology/topology';
import type { Cage } from '../types';
import { limitOf } from './cage-limit';
import type { LimitSurface } from './limit-surface';
import { createSample, DU, DV } from './nets';
import type { Patch } from './patch';

export interface LimitMeasures {
  area: number;
  /** Means something only if the surface is closed; negative if it faces inwards. */
  volume: number;
  /** The cage's edges with surface on one side only. */
  openEdges: number;
  closed: boolean;
}

/** The larger rule is exact for a bicubic patch's volume; deep patches are nearly flat. */
const RULES = { shallow: gaussLegendre(6), deep: gaussLegendre(3) };
/** Towards a vertex each level adds three patches, but along a crease it doubles them. */
const DEPTHS = { atVertex: 10, alongCrease: 5 };
/** Butterfly has no polynomial pieces, but its refined points lie on the surface. It is refined to this many triangles. */
const BUTTERFLY_TRIANGLES = 40_000;
const QUAD_CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Integrates over the polynomial pieces of the limit surface, and extrapolates from flat triangles over the rest. */
export function measureLimit(cage: Cage): LimitMeasures {
  const { surface, faces, analysis } = limitOf(cage);
  const { topology, holes } = analysis;
  const sums = new Sums(pointAt(cage.points, topology.cornerVertices[0]));

  function visit(patch: Patch, depth: number): void {
    const { net, level } = patch.shape;
    if (net) return sums.addPolynomial(patch, depth < 3 ? RULES.shallow : RULES.deep);
    const isCreased = level.topology.edgeSharpness.some(isSemiSharp);
    if (depth >= (isCreased ? DEPTHS.alongCrease : DEPTHS.atVertex)) return sums.addByTriangles(patch);
    patch.shape.children.forEach((_, index) => visit(patch.child(index), depth + 1));
  }
  if (cage.scheme === 'butterfly') addRefined(sums, surface, faces);
  else for (const face of faces) visit(surface.patch(face), 0);

  const uses = new Int32Array(topology.edgeCorners.length);
  topology.cornerEdges.forEach((edge, corner) => (uses[edge] += 1 - holes[topology.cornerFaces[corner]]));
  const openEdges = uses.filter((count) => count === 1).length;
  const closed = faces.length > 0 && uses.every((count) => count === 0 || count === 2);
  return { area: sums.area, volume: sums.volume, openEdges, closed };
}

/** The error of flat triangles falls fourfold with each split, which Richardson's extrapolation takes out. */
const [COARSE_WEIGHT, FINE_WEIGHT] = [-1 / 3, 4 / 3];

function addRefined(sums: Sums, { topology, rules, points }: LimitSurface, faces: number[]): void {
  const splits = Math.max(Math.ceil(Math.log2(BUTTERFLY_TRIANGLES / Math.max(faceCount(topology), 1)) / 2), 1);
  const refiner = new Refiner(topology, rules, splits);
  refiner.setPoints(points);
  const add = (corners: Int32Array, perFace: number, weight: number): void => {
    for (const face of faces) {
      for (let at = 3 * perFace * face; at < 3 * perFace * (face + 1); at += 3) {
        sums.addPolygon(
          [0, 1, 2].map((k) => pointAt(refiner.points, corners[at + k])),
          weight,
        );
      }
    }
  };
  add(refiner.levels[splits - 1].topology.cornerVertices, 4 ** (splits - 1), COARSE_WEIGHT);
  add(refiner.corners(), 4 ** splits, FINE_WEIGHT);
}

class Sums {
  area = 0;
  volume = 0;
  private readonly sample = createSample();

  /** Volumes are summed from `apex`, so that no digits are lost far from the origin. */
  constructor(private readonly apex: Vec3) {}

  addPolynomial(patch: Patch, { nodes, weights }: QuadratureRule): void {
    const { sample } = this;
    const isTriangle = patch.shape.sides === 3;
    nodes.forEach((u, i) => {
      const height = isTriangle ? 1 - u : 1;
      nodes.forEach((v, j) => {
        patch.evaluate(u, v * height, sample);
        const area = cross(pointAt(sample, DU / 3), pointAt(sample, DV / 3));
        this.add(pointAt(sample, 0), area, weights[i] * weights[j] * height);
      });
    });
  }

  addByTriangles(patch: Patch): void {
    this.addFlat(patch, COARSE_WEIGHT);
    patch.shape.children.forEach((_, index) => this.addFlat(patch.child(index), FINE_WEIGHT));
  }

  private addFlat(patch: Patch, weight: number): void {
    const places = QUAD_CORNERS.filter(([u, v]) => patch.shape.sides === 4 || u + v < 2);
    const corners = places.map(([u, v]) => {
      patch.evaluate(u, v, this.sample);
      return pointAt(this.sample, 0);
    });
    this.addPolygon(corners, weight);
  }

  addPolygon(corners: Vec3[], weight: number): void {
    for (let i = 2; i < corners.length; i++) {
      this.add(corners[0], cross(subtract(corners[i - 1], corners[0]), subtract(corners[i], corners[0])), weight / 2);
    }
  }

  private add(point: Vec3, area: Vec3, weight: number): void {
    this.area += weight * length(area);
    this.volume += (weight * dot(subtract(point, this.apex), area)) / 3;
  }
}
