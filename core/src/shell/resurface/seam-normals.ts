import { add, addScaled, mean, normalize, subtract, type Vec3 } from '../../math/vec3';
import { clampTo } from '../../spline/basis';
import type { Vec2 } from '../region/arc';
import type { OldCoedge } from './coedge';
import { isFittedSide } from './read-shell';

/**
 * Faces of a cage turn by up to a degree across a seam, so their true offsets part. Moving both along one direction
 * there keeps them together, and changes the thickness only by the square of that angle.
 */
export class SeamNormals {
  private readonly previous = new Map<OldCoedge, OldCoedge>();
  private readonly corrections = new Map<OldCoedge, Vec3[]>();

  constructor(coedges: readonly OldCoedge[]) {
    for (const coedge of coedges) this.previous.set(coedge.next, coedge);
  }

  /** For the seams of one face: the common direction at a place, if that lies on one of them. */
  on(seams: readonly OldCoedge[]): (uv: Vec2) => Vec3 | undefined {
    const shared = seams.filter(isShared);
    return (uv) => {
      for (const seam of shared) {
        if (!seam.isoline) continue;
        const { fixed, value, from, to } = seam.isoline;
        const [across, along] = fixed === 'u' ? uv : [uv[1], uv[0]];
        const s = (along - from) / (to - from);
        if (Math.abs(across - value) > 1e-9 * Math.abs(to - from) || s < -1e-9 || s > 1 + 1e-9) continue;
        return this.directionAt(seam, uv, clampTo([0, 1], s));
      }
      return undefined;
    };
  }

  private directionAt(seam: OldCoedge, uv: Vec2, s: number): Vec3 {
    const { twin = seam, support } = seam;
    const { point, normal } = support.at(uv);
    const across = s === 0 || s === 1 ? 1 - s : twin.placeNear(point);
    const [start, end] = this.correctionsOf(seam);
    // Both sides must weigh the ends alike, however their parameters run.
    const fraction = (s + 1 - across) / 2;
    const correction = addScaled(start, subtract(end, start), fraction);
    return normalize(add(mean([normal, twin.footAt(across).normal]), correction));
  }

  /** What turns the mean of its two normals into the common direction of each of its vertices. */
  private correctionsOf(seam: OldCoedge): Vec3[] {
    const { twin = seam } = seam;
    const found =
      this.corrections.get(seam) ??
      [seam, twin].map((side, k) =>
        subtract(this.normalAtStart(side), mean([seam.footAt(k).normal, twin.footAt(1 - k).normal])),
      );
    this.corrections.set(seam, found);
    return found;
  }

  private normalAtStart(coedge: OldCoedge): Vec3 {
    const fan = new Set([coedge]);
    for (const member of fan) {
      const before = this.previous.get(member);
      if (member.kind === 'seam' && member.twin) fan.add(member.twin.next);
      if (before?.kind === 'seam' && before.twin) fan.add(before.twin);
    }
    const exact = [...fan].filter(({ support }) => !support.isFreeForm);
    return normalize(mean((exact.length > 0 ? exact : [...fan]).map((member) => member.footAt(0).normal)));
  }
}

const isShared = (coedge: OldCoedge): boolean =>
  coedge.kind === 'seam' && isFittedSide(coedge) && coedge.twin !== undefined && isFittedSide(coedge.twin);
