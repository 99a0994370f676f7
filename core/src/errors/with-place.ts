import type { Vec3 } from '../math/vec3';

/** A message that ends with its first place, for where there is no viewport to mark that in. */
export function withPlace({ message, places }: { message: string; places: readonly Vec3[] }): string {
  return places.length === 0
    ? message
    : `${message} Look near (${places[0].map((x) => +x.toPrecision(6)).join(', ')}).`;
}
