import { toDegrees } from '../../math/angles';
import { DisjointSets } from '../../math/disjoint-sets';
import { add, addScaled, angleBetween, cross, dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import type { Patch } from '../../subdivision/limit/patch';
import { isPermanent } from '../../subdivision/topology/topology';
import { capOf, type Cap } from './cap';
import { isStationary } from './knots';

/** In degrees; the promise is 1. */
const SEAM_TARGET = 0.75;
const SEAM_SAMPLES = [0, 0.01, 0.06, 0.15, 0.25, 0.4, 0.6];
/** The samples may miss the very peak of the deviation. */
const TOLERANCE_FRACTION = 0.85;
/**
 * Most seams are smooth enough before flattening is tried. Past the second count, shorter knot spans
 * trouble other programs more than a kink does, and past the third rounding takes over.
 */
const HALVINGS = { flattenFrom: 6, forSeams: 12, most: 30 };

/** The quarters of the faces around one vertex, each with the vertex at its corner 0. */
export interface VertexStar {
  quarters: Patch[];
  /** The v side of the first quarter meets the u side of the second, and should do so smoothly. */
  seams: [number, number][];
  /** The true surface has no tangent plane here, so no seam can be smooth to its very end. */
  pointed: boolean;
}

export interface CappedVertex {
  /** For each quarter; none where the limit surface itself serves. */
  caps: (Cap | undefined)[];
  /** A cap is its quarter halved this many times. */
  halvings: number;
  deviation: number;
  /** In degrees. */
  seamAngle: number;
}

/** Shrinks the caps at a vertex, all together so that they share their sides, until they are close and smooth enough. */
export function capVertex(star: VertexStar, tolerance: number): CappedVertex | undefined {
  const { seams, pointed } = star;
  let patches = star.quarters;
  for (let halvings = 1; ; halvings++, patches = patches.map((patch) => patch.child(0))) {
    if (patches.every(({ shape }) => shape.net)) return undefined;
    if (!patches.every(({ shape }) => shape.net ?? isStationary(shape))) continue;
    const attempt = (caps: CappedVertex['caps'], mostAngle: number): CappedVertex | undefined => {
      const angle = seams.reduce((most, [a, b]) => Math.max(most, angleAlongSeam(caps[a], caps[b])), 0);
      if (angle > mostAngle) return undefined;
      const deviation = caps.reduce((most, cap) => Math.max(most, cap?.deviation() ?? 0), 0);
      if (deviation > TOLERANCE_FRACTION * tolerance && halvings < HALVINGS.most) return undefined;
      return { caps, halvings, deviation, seamAngle: pointed && angle > SEAM_TARGET ? 0 : angle };
    };
    const caps = patches.map(capOf);
    const plain = caps.map((cap, i) => (patches[i].shape.net ? undefined : cap));
    const flat = !pointed && halvings >= HALVINGS.flattenFrom ? flatten(caps, patches, seams) : undefined;
    const flatWillDo = flat && seams.every(([a, b]) => angleAlongSeam(flat[a], flat[b]) <= SEAM_TARGET);
    const isLast = halvings >= (flatWillDo ? HALVINGS.most : HALVINGS.forSeams);
    const found = attempt(plain, isLast ? Infinity : SEAM_TARGET) ?? (flat && attempt(flat, SEAM_TARGET));
    if (found) return found;
  }
}

/**
 * At a high valence, a dart or a crowded crease, halving smooths the seams too slowly. Pressing the caps
 * between sharp edges into one plane makes them exactly smooth; the sharp edges become straight there.
 */
function flatten(caps: Cap[], patches: Patch[], seams: VertexStar['seams']): Cap[] {
  const sectors = new DisjointSets(caps.length);
  for (const [a, b] of seams) sectors.unite(a, b);
  const sharpSides = patches.map(({ shape: { level } }) => [0, 3].map((side) => isPermanent(level.topology, side)));
  const areas = caps.map((): Vec3 => [0, 0, 0]);
  const creases: (Vec3 | undefined)[] = [];
  caps.forEach((cap, index) => {
    const sector = sectors.find(index);
    areas[sector] = add(areas[sector], cross(cap.spoke(3, 0), cap.spoke(0, 3)));
    areas[sector] = addScaled(areas[sector], cap.normal(0.8, 0.8), 1);
    if (sharpSides[index][0]) creases[sector] = normalize(cap.spoke(1, 0));
    if (sharpSides[index][1]) creases[sector] = normalize(cap.spoke(0, 1));
  });
  return caps.map((cap, index) => {
    const sector = sectors.find(index);
    const crease = creases[sector] ?? [0, 0, 0];
    const normal = normalize(addScaled(areas[sector], crease, -dot(areas[sector], crease)));
    return cap.reshaped((i, j) => {
      const spoke = cap.spoke(i, j);
      const onCrease = (j === 0 && sharpSides[index][0]) || (i === 0 && sharpSides[index][1]);
      return onCrease ? scale(crease, dot(spoke, crease)) : addScaled(spoke, normal, -dot(spoke, normal));
    });
  });
}

function angleAlongSeam(first: Cap | undefined, second: Cap | undefined): number {
  if (!first || !second) return 0;
  // Where control points coincide, the normal is rounding noise.
  const noise = 1e-7 * length(first.normal(1, 1));
  const angle = (a: Vec3, b: Vec3): number => (Math.min(length(a), length(b)) > noise ? angleBetween(a, b) : 0);
  return toDegrees(Math.max(...SEAM_SAMPLES.map((t) => angle(first.normal(0, t), second.normal(t, 0)))));
}
