import { faceEdgeOf, isShell } from '../../document/shell-geometry';
import { nurbsGeometry } from '../../document/splines/set-shape';
import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { blendEdges as blendFaces } from '../../shell/continuity/blend-edges';
import type { FaceEdge } from '../../shell/edges';
import { closestPointOnEdge } from '../../shell/locate';
import { choice, number } from '../options';
import { lost, nearest } from '../references/choose';
import { resolveEdge } from '../references/edges';
import { resolveFace } from '../references/faces';
import { defineStep, type StepContext } from '../step';

const BULGE = { min: 0.1, max: 3, step: 0.05 };

/** A reference means a whole chain of edges, and a blend leaves one face. A reference to a face says which. */
function faceEdgeIn({ inputs, references }: Pick<StepContext, 'inputs' | 'references'>, slot: number): FaceEdge {
  const input = inputs[slot];
  const { geometry, name } = input;
  if (!isShell(geometry))
    throw new ModelError(
      `“${name}” is a ${geometry.kind}, and a blend needs the edge of a NURBS surface or a Bézier set.`,
    );
  const [toEdge, toFace] = ['edge', 'face'].map((kind) =>
    references.find((each) => each.input === slot && each.kind === kind),
  );
  if (!toEdge) throw new ModelError(`Pick an edge of “${name}”.`);
  const faces = toFace && resolveFace(input, toFace);
  const edges = resolveEdge(input, toEdge)
    .links.flatMap(({ edge }) => edge.numbers)
    .filter(([face]) => faces?.includes(face) ?? true)
    .map((numbers) => faceEdgeOf(geometry, numbers));
  if (edges.length === 0) throw lost(toEdge, name);
  return nearest(edges, (edge) => distance(closestPointOnEdge(edge, toEdge.point).point, toEdge.point));
}

export const blendEdges = defineStep({
  title: 'Blend',
  summary: 'Bridges an edge of each of two surfaces with one that carries on both in tangent or curvature.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  options: {
    continuity: choice('Continuity', 'G2', { G1: 'G1 tangent', G2: 'G2 curvature' }),
    first: number('First bulge', 1, BULGE),
    second: number('Second bulge', 1, BULGE),
  },
  build(context) {
    const { continuity, first, second } = context.options;
    const { face, deviation } = blendFaces(faceEdgeIn(context, 0), faceEdgeIn(context, 1), {
      order: continuity === 'G1' ? 1 : 2,
      bulge: [first, second],
      tolerance: context.tolerance,
    });
    return { parts: [nurbsGeometry([{ id: 'blend', ...face }])], deviation };
  },
});
