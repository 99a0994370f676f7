import type { Level } from '../refine/schemes/rules';
import { fanAt, nextCorner, nextVertex, previousVertex, sectorAt, vertexCount } from '../topology/topology';
import { mix, packStencils, type Stencil, type Stencils } from './stencils';

const MAX_STEPS = 400;
const CONVERGED = 2e-15;
/** A pinned vertex has no tangent plane, and its faces steepen without end towards it. Its normals are taken this deep. */
const PINNED_STEPS = 3;

/**
 * The weights for the limit point of corner 0 and two tangents there, in a neighbourhood that `step` refines
 * into itself. They are the dominant left eigenvectors of that step, found by iteration, which serves every
 * scheme and also darts, creases and corners, for most of which no formula is known.
 */
export function vertexMasks(level: Level, step: Stencils): Stencils {
  const count = vertexCount(level.topology);
  const dense = (stencil: Stencil): Float64Array => new Float64Array(count).map((_, point) => stencil.get(point) ?? 0);
  const position = iterate(dense(mix([1, 0])), MAX_STEPS, (mask) => stepBack(step, mask));
  const { seeds, steps } = tangentSeeds(level);
  const [first, second] = seeds.map((seed) =>
    iterate(dense(seed), steps, (mask) => {
      const next = stepBack(step, mask);
      // Rounding leaks in some of the position mask, which would outgrow the tangent.
      const leak = next.reduce((sum, weight) => sum + weight);
      const tangent = next.map((weight, point) => weight - leak * position[point]);
      const size = Math.sqrt(tangent.reduce((sum, weight) => sum + weight * weight, 0)) || 1;
      return tangent.map((weight) => weight / size);
    }),
  );
  return packStencils([position, first, second].map((mask) => new Map(mask.entries())));
}

function iterate(start: Float64Array, steps: number, advance: (mask: Float64Array) => Float64Array): Float64Array {
  let mask = start;
  let lastChange = Infinity;
  for (let step = 0; step < steps; step++) {
    const next = advance(mask);
    const change = next.reduce((most, weight, point) => Math.max(most, Math.abs(weight - mask[point])), 0);
    // Once it has settled, a growing change is rounding that feeds another mode.
    if (change > lastChange && lastChange < 1e-9) break;
    mask = next;
    lastChange = change;
    if (change < CONVERGED) break;
  }
  return mask;
}

/** The weights on a level's points that equal `mask` on the points of the next. */
function stepBack({ starts, sources, weights }: Stencils, mask: Float64Array): Float64Array {
  const result = new Float64Array(mask.length);
  for (let row = 0; row < mask.length; row++) {
    if (mask[row] === 0) continue;
    for (let k = starts[row]; k < starts[row + 1]; k++) result[sources[k]] += mask[row] * weights[k];
  }
  return result;
}

/** Two differences with the symmetry of the tangents, so that each converges to its own eigenvector. */
function tangentSeeds({ topology, blend }: Level): { seeds: Stencil[]; steps: number } {
  const spoke = (corner: number): Stencil => mix([1, nextVertex(topology, corner)], [-1, 0]);
  const lastSpoke = (corner: number): Stencil => mix([1, previousVertex(topology, corner)], [-1, 0]);
  if (blend.smooth[0] === 0 && blend.crease[0] === 0) return { seeds: [spoke(0), lastSpoke(0)], steps: PINNED_STEPS };

  const { corners, closed } = (blend.crease[0] > 0 ? sectorAt : fanAt)(topology, 0);
  // A dart is symmetric only about its sharp edge.
  const members = closed ? sectorAt(topology, 0).corners : corners;
  const angle = ((closed ? 2 : 1) * Math.PI) / members.length;
  const wave = (shape: (angle: number) => number): Stencil =>
    mix(
      ...members.flatMap((corner, i): [number, Stencil | number][] => {
        const inFace = shape((i + 0.5) * angle);
        const opposite = nextVertex(topology, nextCorner(topology, corner));
        const isQuad = opposite !== previousVertex(topology, corner);
        const diagonal = isQuad ? mix([1, opposite], [-1, 0]) : mix([1, spoke(corner)], [1, lastSpoke(corner)]);
        return [
          [shape(i * angle), spoke(corner)],
          [inFace / 4, diagonal],
        ];
      }),
    );
  const along = closed ? wave(Math.cos) : mix([1, spoke(members[0])], [-1, lastSpoke(members[members.length - 1])]);
  return { seeds: [along, wave(Math.sin)], steps: MAX_STEPS };
}
