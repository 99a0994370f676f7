import { addObject, createDocument, type Geometry } from '@batten/core';
import type { Sample } from './sample';
import newell from './teapot.json';

const MILLIMETRES_PER_NEWELL_UNIT = 40;

type BezierSet = Omit<Extract<Geometry, { kind: 'bezierSet' }>, 'kind'>;

/** Martin Newell's 32 bicubic patches, or those with the given numbers, at the size of a real teapot. */
export function newellTeapot(numbers = [...newell.patches.keys()]): BezierSet {
  const points: number[] = [];
  const indexByPlace = new Map<string, number>();
  const share = (index: number): number => {
    const point = newell.points
      .slice(3 * index, 3 * index + 3)
      .map((x) => +(x * MILLIMETRES_PER_NEWELL_UNIT).toFixed(6));
    const shared = indexByPlace.get(point.join()) ?? points.push(...point) / 3 - 1;
    indexByPlace.set(point.join(), shared);
    return shared;
  };
  const patches = numbers.map((i) => ({ degreeU: 3, degreeV: 3, indices: newell.patches[i].map(share), loops: [] }));
  return { points, patches, seams: [] };
}

export default {
  title: 'Utah teapot',
  description: 'Bézier set, by Martin Newell',
  order: 1,
  build() {
    const document = createDocument();
    addObject(document, { kind: 'bezierSet', ...newellTeapot() }, { name: 'Teapot' });
    return document;
  },
} satisfies Sample;
