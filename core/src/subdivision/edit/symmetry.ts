import { boxDiagonal, boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import { PointTree } from '../../math/point-tree';
import { distance, mean, pointAt, type Vec3 } from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf, edgeBetween, edgeKey, type Edge } from './adjacency';
import { faceVertices, vertexFaces } from './queries';
import type { CageElements } from './types';

/** How far a point may be from its partner's mirror image, as a fraction of the diagonal. */
export const MIRROR_SLACK = 1e-4;

/** In the plane where this coordinate is zero. A factor of 0 projects onto that plane. */
export const mirrored = (place: Vec3, axis: number, factor = -1): Vec3 =>
  place.map((value, k) => (k === axis ? factor * value : value)) as Vec3;

const searchOf = memoize((points: number[]) => ({
  tree: new PointTree(points),
  slack: MIRROR_SLACK * boxDiagonal(boxOfPoints(points)),
}));

/** Finds the mirror images of a cage's parts by their places. The cage need be symmetric only where it is asked. */
export class Symmetry {
  constructor(
    readonly polygons: Polygons,
    readonly axis: number,
  ) {}

  /** 1 or -1 for the side of the plane that the centre of these vertices is on, and 0 on the plane. */
  sideOf(vertices: readonly number[]): number {
    const height = mean(vertices.map((vertex) => pointAt(this.polygons.points, vertex)))[this.axis];
    return 2 * Math.abs(height) <= searchOf(this.polygons.points).slack ? 0 : Math.sign(height);
  }

  /** The nearest first. There are several where vertices coincide, as after extruding by nothing. */
  vertexImages(vertex: number): number[] {
    const { points } = this.polygons;
    const { tree, slack } = searchOf(points);
    const place = mirrored(pointAt(points, vertex), this.axis);
    const gap = (other: number): number => distance(pointAt(points, other), place);
    return tree.near(place, slack).sort((a, b) => gap(a) - gap(b));
  }

  /** Each runs from the image of `from` to that of `to`. */
  edgeImages([from, to]: readonly [number, number]): [number, number][] {
    const ends = this.vertexImages(to);
    return this.vertexImages(from)
      .flatMap((start) => ends.map((end): [number, number] => [start, end]))
      .filter((edge) => adjacencyOf(this.polygons).sidesOn(edge).length > 0);
  }

  faceImages(face: number): number[] {
    const { polygons } = this;
    const images = faceVertices(polygons, face).map((vertex) => this.vertexImages(vertex));
    return [...new Set(images[0].flatMap((vertex) => vertexFaces(polygons, vertex)))].filter((other) => {
      const vertices = faceVertices(polygons, other);
      return (
        vertices.length === images.length &&
        images.every((some) => some.some((image) => vertices.includes(image))) &&
        vertices.every((vertex) => images.some((some) => some.includes(vertex)))
      );
    });
  }

  /** Adds the image of each element that has none among them yet. */
  complete({ vertices, edges, faces }: CageElements): CageElements {
    function completed<T>(all: T[], imagesOf: (each: T) => T[], key: (each: T) => number): T[] {
      const present = new Set(all.map(key));
      const missing = all.map(imagesOf).filter((images) => !images.some((image) => present.has(key(image))));
      return [
        ...new Map(
          [...all, ...missing.flatMap((images) => images.slice(0, 1))].map((each) => [key(each), each]),
        ).values(),
      ];
    }
    const edgeImages = (edge: Edge): Edge[] => this.edgeImages(edge).map((image) => edgeBetween(...image));
    return {
      vertices: completed(vertices, (vertex) => this.vertexImages(vertex), Number),
      edges: completed(edges, edgeImages, (edge) => edgeKey(...edge)),
      faces: completed(faces, (face) => this.faceImages(face), Number),
    };
  }

  /** Each vertex's image among the same vertices, if all have one there. */
  pairUp(vertices: readonly number[]): Map<number, number> | undefined {
    const present = new Set(vertices);
    const pairs = new Map<number, number>();
    for (const vertex of present) {
      const image = this.vertexImages(vertex).find((other) => present.has(other));
      if (image === undefined) return undefined;
      pairs.set(vertex, image);
    }
    return pairs;
  }
}
