import { ModelError } from '../../errors/model-error';
import { requireCount, requirePositive } from '../../errors/require';
import { planeToWorld, WORLD_XY, type Plane } from '../../math/plane';
import { add, addScaled, length, normalize, scale, unpackPoints, type Vec3 } from '../../math/vec3';
import { cosineAndSine, FULL_TURN } from '../../spline/curve/primitives';
import { createCage } from '../create-cage';
import type { Cage } from '../types';
import { adjacencyOf } from './adjacency';
import { CageEditor } from './cage-editor';
import { MAX_DIVISIONS } from './limits';
import { addCap, type CapStyle } from './operations/fill';
import type { Corner, Uv } from './types';

/** Builds a cage from grids of quads whose vertices are named by whole numbers, so that the grids join up. */
class Lattice {
  readonly editor = new CageEditor(
    createCage({ points: [], faceSizes: [], corners: [], uvs: { values: [], indices: [] } }),
  );
  private readonly vertices = new Map<string, number>();

  constructor(private readonly place: (name: number[]) => Vec3) {}

  corner(name: number[], uv: Uv): Corner {
    const vertex = this.vertices.get(name.join()) ?? this.editor.addVertex(this.place(name));
    this.vertices.set(name.join(), vertex);
    return { vertex, uv };
  }

  addGrid(
    columns: number,
    rows: number,
    nameOf: (i: number, j: number) => number[],
    toIsland = (uv: Uv): Uv => uv,
  ): void {
    const at = (i: number, j: number): Corner => this.corner(nameOf(i, j), toIsland([i / columns, j / rows]));
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) this.editor.addFace([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }

  finish(frame: Plane): Cage {
    return placed(this.editor.finish().cage, frame);
  }
}

function placed(cage: Cage, frame: Plane): Cage {
  return { ...cage, points: unpackPoints(cage.points).flatMap((point) => planeToWorld(frame, point)) };
}

function requireDivisions(counts: number[], least = 1): void {
  for (const count of counts) requireCount(count, 'number of faces', least, MAX_DIVISIONS);
}

/** A regular polygon of this many sides must be so much larger than the circle that its smooth curve should follow. */
const ringFactor = (sides: number): number => 3 / (2 + Math.cos(FULL_TURN / sides));

function ringPoint(radius: number, index: number, sides: number): [number, number] {
  const [cos, sin] = cosineAndSine((FULL_TURN * index) / sides);
  return [radius * cos, radius * sin];
}

/** From the frame's origin along its x and y axes. */
export function planeCage(size: [number, number], divisions: [number, number], frame = WORLD_XY): Cage {
  size.forEach((extent, axis) => requirePositive(extent, ['length', 'width'][axis]));
  requireDivisions(divisions);
  const lattice = new Lattice(([i, j]) => [(size[0] * i) / divisions[0], (size[1] * j) / divisions[1], 0]);
  lattice.addGrid(...divisions, (i, j) => [i, j]);
  return lattice.finish(frame);
}

/** From the frame's origin along its three axes. The six sides lie three by two in UV space. */
export function boxCage(size: Vec3, divisions: Vec3 = [1, 1, 1], frame = WORLD_XY): Cage {
  size.forEach((extent, axis) => requirePositive(extent, ['length', 'width', 'height'][axis]));
  requireDivisions(divisions);
  const lattice = new Lattice((name) => name.map((step, axis) => (size[axis] * step) / divisions[axis]) as Vec3);
  for (const axis of [0, 1, 2]) {
    for (const far of [0, 1]) {
      const [across, up] = [(axis + 2 - far) % 3, (axis + 1 + far) % 3];
      const nameOf = (i: number, j: number): number[] =>
        divisions.map((count, k) => (k === across ? i : k === up ? j : far * count));
      const toIsland = ([u, v]: Uv): Uv => [(axis + 0.02 + 0.96 * u) / 3, (far + 0.02 + 0.96 * v) / 2];
      lattice.addGrid(divisions[across], divisions[up], nameOf, toIsland);
    }
  }
  return lattice.finish(frame);
}

export interface CylinderOptions {
  /** Of the smooth wall; the cage is a little wider. */
  radius: number;
  height: number;
  around: number;
  along: number;
  caps: CapStyle | 'open';
}

/** Stands on the frame's origin. */
export function cylinderCage({ radius, height, around, along, caps }: CylinderOptions, frame = WORLD_XY): Cage {
  requirePositive(radius, 'radius');
  requirePositive(height, 'height');
  requireDivisions([around], 3);
  requireDivisions([along]);
  const lattice = new Lattice(([i, j]) => [...ringPoint(radius * ringFactor(around), i, around), (height * j) / along]);
  lattice.addGrid(
    around,
    along,
    (i, j) => [i % around, j],
    ([u, v]) => [u, v / 2],
  );
  for (const top of [0, 1]) {
    const ring = Array.from({ length: around }, (_, k) => {
      const [u, v] = ringPoint(0.24, k, around);
      return lattice.corner([top ? k : (around - k) % around, top * along], [0.25 + top / 2 + u, 0.75 + v]);
    });
    if (caps !== 'open') addCap(lattice.editor, ring, caps);
  }
  return lattice.finish(frame);
}

/** All quads, like an inflated box. The Catmull-Clark limit of every vertex lies on the sphere. */
export function sphereCage(radius: number, divisions: number, frame = WORLD_XY): Cage {
  requirePositive(radius, 'radius');
  const box = boxCage([2, 2, 2], [divisions, divisions, divisions]);
  const adjacency = adjacencyOf(box);
  // The tangent spaces the vertices by equal angles.
  const directions = unpackPoints(box.points.map((x) => Math.tan(((x - 1) * Math.PI) / 4))).map(normalize);
  let points = directions;
  const limitOf = (vertex: number): Vec3 => {
    const corners = adjacency.cornersAt(vertex);
    let sum = scale(points[vertex], corners.length ** 2);
    for (const corner of corners) {
      sum = add(addScaled(sum, points[adjacency.head(corner)], 4), points[adjacency.head(adjacency.next(corner))]);
    }
    return scale(sum, 1 / (corners.length * (corners.length + 5)));
  };
  for (let round = 0; round < (divisions > 16 ? 2 : 24); round++) {
    points = points.map((point, vertex) => scale(point, 1 / length(limitOf(vertex))));
  }
  return placed({ ...box, points: points.flatMap((point) => scale(point, radius)) }, frame);
}

export interface TorusOptions {
  /** Both radii are those of the smooth surface. */
  radius: number;
  tubeRadius: number;
  around: number;
  aroundTube: number;
}

export function torusCage({ radius, tubeRadius, around, aroundTube }: TorusOptions, frame = WORLD_XY): Cage {
  requirePositive(radius, 'radius');
  requirePositive(tubeRadius, 'radius of the tube');
  if (tubeRadius >= radius) throw new ModelError('The radius of the tube must be less than the radius of the ring.');
  requireDivisions([around, aroundTube], 3);
  const lattice = new Lattice(([i, j]) => {
    const [out, up] = ringPoint(tubeRadius * ringFactor(aroundTube), j, aroundTube);
    return [...ringPoint((radius + out) * ringFactor(around), i, around), up];
  });
  lattice.addGrid(around, aroundTube, (i, j) => [i % around, j % aroundTube]);
  return lattice.finish(frame);
}
