import type { Vec3 } from '../../math/vec3';

/** What the chord of a short stretch of curve leaves out. */
export interface ChordError {
  /** The largest distance between curve and chord. */
  sag: number;
  /** How far the tangent turns, in radians. */
  turn: number;
}

/** Judges a stretch by its ends and the points a third and two thirds along, which also reveal an S-bend. */
export function chordError(start: Vec3, first: Vec3, second: Vec3, end: Vec3): ChordError {
  const toFirst = distanceToSegment(first, start, end);
  const toSecond = distanceToSegment(second, start, end);
  const firstTurn = turnAt(start, first, second);
  const secondTurn = turnAt(first, second, end);
  const bendsBack = turnBetween(start, first, second, end) < 0.7 * (firstTurn + secondTurn);
  return {
    sag: Math.max(toFirst, toSecond) * (bendsBack ? 1.3 : 1.125),
    turn: 1.5 * (firstTurn + secondTurn),
  };
}

const turnAt = (a: Vec3, b: Vec3, c: Vec3): number => turnBetween(a, b, b, c);

/** The angle from the direction a → b to the direction c → d; 0 if either has no length. */
function turnBetween(a: Vec3, b: Vec3, c: Vec3, d: Vec3): number {
  const px = b[0] - a[0];
  const py = b[1] - a[1];
  const pz = b[2] - a[2];
  const qx = d[0] - c[0];
  const qy = d[1] - c[1];
  const qz = d[2] - c[2];
  const sine = Math.sqrt((py * qz - pz * qy) ** 2 + (pz * qx - px * qz) ** 2 + (px * qy - py * qx) ** 2);
  const cosine = px * qx + py * qy + pz * qz;
  if (sine < 0.1 * cosine) return sine / cosine;
  return sine === 0 && cosine === 0 ? 0 : Math.atan2(sine, cosine);
}

/** How far along the segment, from 0 to 1, it comes nearest to the point. */
export function footOnSegment(point: Vec3, a: Vec3, b: Vec3): number {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const z = b[2] - a[2];
  const fraction = ((point[0] - a[0]) * x + (point[1] - a[1]) * y + (point[2] - a[2]) * z) / (x * x + y * y + z * z);
  return fraction > 0 ? Math.min(1, fraction) : 0;
}

export function distanceToSegment(point: Vec3, a: Vec3, b: Vec3): number {
  const fraction = footOnSegment(point, a, b);
  const x = point[0] - a[0] - fraction * (b[0] - a[0]);
  const y = point[1] - a[1] - fraction * (b[1] - a[1]);
  const z = point[2] - a[2] - fraction * (b[2] - a[2]);
  return Math.sqrt(x * x + y * y + z * z);
}
