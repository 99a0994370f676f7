import { addScaled, cross, dot, length, scale, type Vec3 } from '../../math/vec3';
import { surfaceDerivatives } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import { arcJet, type Arc } from '../region/arc';

interface Linearised {
  errors: [number, number];
  gradients: [Vec3, Vec3];
}

/**
 * patch(u, v) = arc(t), for a patch and an arc in one plane, both over [0, 1]. Its solutions (u, v, t) form curves that stay smooth
 * even where the patch folds over at its silhouette.
 */
export class ShadowEquation {
  /** The size of the coordinates, which sets that of their rounding errors. */
  private readonly extent: number;

  constructor(
    private readonly patch: NurbsSurface,
    private readonly arc: Arc,
    private readonly patchSize: number,
  ) {
    this.extent = Math.max(patchSize, ...arc.map((value, i) => (i % 3 < 2 ? Math.abs(value) : 0)));
  }

  /** The unit tangent of the solution through a point; nothing where the solutions form no curve. */
  tangent(point: Vec3): Vec3 | undefined {
    const [a, b] = this.linearise(point).gradients;
    const along = cross(a, b);
    const size = length(along);
    return size > 1e-10 * this.patchSize * Math.hypot(this.patchSize, a[2], b[2]) ? scale(along, 1 / size) : undefined;
  }

  /** Newton's method within the plane that has this normal; without one, towards the nearest solution. */
  solve(start: Vec3, normal?: Vec3): Vec3 | undefined {
    let point = start;
    for (let step = 0; step < (normal ? 10 : 25); step++) {
      const { errors, gradients } = this.linearise(point);
      if (Math.hypot(...errors) <= 1e-14 * this.extent) return point;
      const [a, b] = gradients;
      const across = normal ?? cross(a, b);
      const move = scale(
        addScaled(scale(cross(b, across), errors[0]), cross(across, a), errors[1]),
        1 / dot(a, cross(b, across)),
      );
      if (!Number.isFinite(length(move))) return undefined;
      point = addScaled(point, move, -Math.min(1, 0.25 / length(move)));
      if (length(move) < 1e-13) return point;
      if (point.some((value) => Math.abs(value - 0.5) > 1.2)) return undefined;
    }
    return undefined;
  }

  private linearise([u, v, t]: Vec3): Linearised {
    const { point, du, dv } = surfaceDerivatives(this.patch, u, v);
    const [x, y, dx, dy] = arcJet(this.arc, t);
    return {
      errors: [point[0] - x, point[1] - y],
      gradients: [
        [du[0], dv[0], -dx],
        [du[1], dv[1], -dy],
      ],
    };
  }
}
