import { createCage } from '@batten/core/subdivision/create-cage';

/** A ring of radius 60 and tube radius 25, with about this many quads: more than the primitive allows. */
export function torus(faces: number) {
  const [around, across] = [Math.round(Math.sqrt(2.5 * faces)), Math.round(Math.sqrt(faces / 2.5))];
  const vertex = (i: number, j: number) => (i % around) * across + (j % across);
  const [points, corners] = [[], []];
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      points.push((60 + 25 * Math.cos(v)) * Math.cos(u), (60 + 25 * Math.cos(v)) * Math.sin(u), 25 * Math.sin(v));
      corners.push(vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1));
    }
  }
  return createCage({ points, corners, faceSizes: Array(around * across).fill(4) });
}
