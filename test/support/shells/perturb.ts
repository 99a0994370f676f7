import { domainRect, faceLoops } from '@batten/core/shell/face';
import type { StoredShell } from '@batten/core/shell/join/store-topology';
import type { Face } from '@batten/core/shell/types';
import { curveDomain, curvePoint } from '@batten/core/spline/curve/evaluate';
import { seededRandom } from '../cages';

/** The shell with other faces, held together by tolerances that no gap exceeds. */
export const heldTogether = ({ topology }: StoredShell, faces: Face[]): StoredShell => ({
  faces,
  topology: {
    edges: topology.edges.map((edge) => ({ ...edge, tolerance: 1e3 })),
    vertices: topology.vertices.map(() => ({ tolerance: 1e3 })),
  },
});

/**
 * Replaces the trims of about half the faces by polylines whose points stray by up to `amount` of the domain,
 * and shifts the faces by up to `gap`. With `squeeze`, some faces shrink to that fraction of their width in u.
 * With `snap`, points lie on a grid of that many steps, so that loops touch and run along each other.
 */
export function perturb(shell: StoredShell, seed: number, { amount = 0, gap = 0, squeeze = 1, snap = 0 }) {
  const random = seededRandom(seed);
  const stray = (size: number) => size * (2 * random() - 1);
  const faces = shell.faces.map((face): Face => {
    if (shell.faces.length > 1 && random() < 0.5) return face;
    const rect = domainRect(face.surface);
    const width = random() < 0.5 ? squeeze : 1;
    const jitter = (point: number[]) =>
      [0, 1, 2].map((k) => {
        if (k === 2) return 0;
        const size = rect[k + 2] - rect[k];
        const moved = 0.5 + ((point[k] - rect[k]) / size - 0.5) * (k ? 1 : width) + stray(amount);
        return rect[k] + size * Math.max(0, Math.min(1, snap ? Math.round(moved * snap) / snap : moved));
      });
    const loops = faceLoops(face).map(({ hole, curves }) => {
      const starts = curves.map((curve) => jitter(curvePoint(curve, curveDomain(curve)[0])));
      const polylines = curves.map((curve, i) => {
        const [low, high] = curveDomain(curve);
        const steps = 3 + Math.floor(6 * random());
        const inner = Array.from({ length: steps - 1 }, (_, k) => low + ((high - low) * (k + 1)) / steps);
        const points = [starts[i], ...inner.map((t) => jitter(curvePoint(curve, t))), starts[(i + 1) % curves.length]];
        return { degree: 1, knots: [low, low, ...inner, high, high], points: points.flat() };
      });
      return { hole, curves: polylines };
    });
    const shift = [stray(gap), stray(gap), stray(gap)];
    const points = face.surface.points.map((value, i) => value + shift[i % 3]);
    return { ...face, loops, surface: { ...face.surface, points } };
  });
  return heldTogether(shell, faces);
}
