import { boxDiagonal } from '@batten/core/math/box';
import { cross, length, pointAt, subtract } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';

const MAX_SAMPLES = 20_000;
/** Small fillets and poles would otherwise leave everything else one colour. */
const FRACTION_OF_AREA = 0.8;

/** A limit either side of zero that covers most of the selection's area, or of the scene's. Nothing until curvatures arrive. */
export function curvatureLimit({ displays, selection, store }: Editor, type: 'gaussian' | 'mean'): number | undefined {
  const chosen = selection.owners('nurbs', 'bezierSet', 'cage').map(({ id }) => id);
  const ids = chosen.length > 0 ? chosen : Object.keys(store.document().objects);
  const stride = Math.ceil(displays.triangleCount() / MAX_SAMPLES);
  const samples: { value: number; area: number }[] = [];
  for (const { data } of ids.flatMap((id) => [...(displays.get(id)?.chunks.values() ?? [])])) {
    const { curvatures, triangles, positions } = data;
    for (let corner = 0; curvatures && corner < triangles.length; corner += 3 * stride) {
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[corner + k]));
      const [first, second] = curvatures.subarray(2 * triangles[corner]);
      const value = Math.abs(type === 'gaussian' ? first * second : (first + second) / 2);
      samples.push({ value, area: length(cross(subtract(b, a), subtract(c, a))) });
    }
  }
  if (samples.length === 0) return undefined;
  let left = FRACTION_OF_AREA * samples.reduce((sum, { area }) => sum + area, 0);
  const typical = samples.sort((a, b) => a.value - b.value).find(({ area }) => (left -= area) <= 0)?.value ?? 0;
  // On flat or developable surfaces, rounding must not be blown up into colours.
  const gentle = boxDiagonal(displays.boxOf(ids)) ** (type === 'gaussian' ? -2 : -1);
  return Number(Math.max(1.1 * typical, gentle).toPrecision(2));
}
