import { transformPoints, type Affine } from '@batten/core/math/affine';
import { domainRect, faceLoops } from '@batten/core/shell/face';
import { mapCurve } from '@batten/core/shell/region/curve-arcs';
import type { Face, TrimLoop } from '@batten/core/shell/types';
import { parameterAt } from '@batten/core/spline/basis';
import { curveDomain } from '@batten/core/spline/curve/evaluate';
import { reverseCurve, splitCurve } from '@batten/core/spline/curve/split';
import { reverseSurface, transposeSurface } from '@batten/core/spline/surface/split';

export const moveFaces = (faces: Face[], map: Affine): Face[] =>
  faces.map((face) => ({ ...face, surface: { ...face.surface, points: transformPoints(map, face.surface.points) } }));

const mapLoops = (loops: TrimLoop[], map: Parameters<typeof mapCurve>[1]) =>
  loops.map(({ hole, curves }) => ({ hole, curves: curves.map((curve) => mapCurve(curve, map)) }));

/**
 * The same shape as another program might write it: other parameters, windings, front sides, cuts in the trim
 * curves and order of faces. Each face is also shifted by up to `gap` / 2.
 */
export function scramble(faces: Face[], seed: number, gap = 0): Face[] {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const rewrite = (face: Face): Face => {
    let { surface } = face;
    let loops = faceLoops(face).map(({ hole, curves }) => {
      const cut = curves.flatMap((curve) =>
        random() < 0.3 ? splitCurve(curve, parameterAt(curveDomain(curve), 0.1 + 0.8 * random())) : [curve],
      );
      return { hole, curves: random() < 0.5 ? cut : cut.map(reverseCurve).reverse() };
    });
    if (random() < 0.5) {
      const [u0, , u1] = domainRect(surface);
      [surface, loops] = [reverseSurface(surface, 'u'), mapLoops(loops, ([u, v]) => [u0 + u1 - u, v])];
    }
    if (random() < 0.5) [surface, loops] = [transposeSurface(surface), mapLoops(loops, ([u, v]) => [v, u])];
    const shift = [0, 1, 2].map(() => (gap * (random() - 0.5)) / Math.sqrt(3));
    const points = surface.points.map((value, i) => value + shift[i % 3]);
    return { surface: { ...surface, points }, loops, reversed: random() < 0.5 };
  };
  return faces
    .map((face) => ({ face: rewrite(face), rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ face }) => face);
}
