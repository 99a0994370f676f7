import { shellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { blendEdges, type BlendOptions } from '../../solid/operations/blend';
import type { EdgeChain } from '../references/chains';
import { resolveEdge } from '../references/edges';
import type { Built, StepContext } from '../step';
import { inputBodies } from './input-bodies';

const pointsOn = (chains: EdgeChain[]): Vec3[] =>
  chains.flatMap(({ links }) => links.flatMap(({ edge }) => edge.innerPoints()));

/** A fillet or a chamfer on the edges that the references mean, or without any on every sharp edge. */
export async function blend(
  context: Omit<StepContext, 'options'>,
  options: Omit<BlendOptions, 'near'>,
): Promise<Built> {
  const [input] = context.inputs;
  const chains = context.references.map((reference) => resolveEdge(input, reference));
  // A smooth edge of a cage may lie inside a NURBS face, where its points would pick some other edge.
  const sharp = chains.filter(({ links }) => links[0].edge.kind === 'sharp');
  const warnings = (['smooth', 'open'] as const).flatMap((kind) => {
    const places = pointsOn(chains.filter(({ links }) => links[0].edge.kind === kind));
    const message = {
      smooth: `There is no corner to ${options.kind}: the faces meet smoothly along these edges.`,
      open: `These edges of “${input.name}” do not lie between two faces. Join its faces first.`,
    }[kind];
    return places.length > 0 ? { message, places } : [];
  });
  if (sharp.length === 0 && warnings.length > 0) throw new ModelError(warnings[0].message, warnings[0].places);
  const { bodies, deviation } = inputBodies(context);
  const near = sharp.length > 0 ? pointsOn(sharp) : undefined;
  const blended = await blendEdges(bodies[0], { ...options, near }, context.progress);
  return { parts: [shellGeometry(blended)], deviation, warnings };
}
