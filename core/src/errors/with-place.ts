import type { Vec3 } from '../math/vec3';

/** To six digits. A coordinate that is only noise beside the largest is 0. */
export function formatPlace(place: Vec3): string {
  const noise = 1e-9 * Math.max(...place.map(Math.abs));
  return `(${place.map((x) => (Math.abs(x) < noise ? 0 : +x.toPrecision(6))).join(', ')})`;
}

/** A message that ends with its first place, for where there is no viewport to mark that in. */
export function withPlace({ message, places }: { message: string; places: readonly Vec3[] }): string {
  return places.length === 0 ? message : `${message} Look near ${formatPlace(places[0])}.`;
}
