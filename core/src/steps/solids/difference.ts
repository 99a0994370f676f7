import { ModelError } from '../../errors/model-error';
import { boxCenter } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import { originOf, withFaceIds } from '../../shell/face-ids';
import { deriveFace } from '../../shell/face-sources';
import { measureFaces } from '../../shell/measure';
import type { Face } from '../../shell/types';
import { looseBox, type Body } from '../../solid/body';
import { booleanOf } from '../../solid/operations/boolean';
import { previewBoolean } from '../preview/solid-previews';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

/** Volumes agree this closely after a trip through Open CASCADE. */
const SAME_VOLUME = 1e-7;

/** The body may have faces of the tool already, from an earlier step. */
function hasLeftFaces({ faces, label }: Body, before: Face[], after: Face[]): boolean {
  const ids = new Set(
    withFaceIds(faces).map((face) => originOf(deriveFace(face, (name) => `${label}/${name}`).id ?? '')),
  );
  const [was, is] = [before, after].map((all) => all.filter(({ id = '' }) => ids.has(originOf(id))).length);
  return is > was;
}

export const difference = defineStep({
  title: 'Difference',
  summary: 'Takes the other closed objects away from the first.',
  inputs: { takes: 'surfaces', min: 2 },
  consumes: 'all',
  slow: true,
  options: {},
  givesSolids: () => true,
  preview: (context) => previewBoolean('difference', context),
  async build(context) {
    const { bodies, deviation } = inputBodies(context);
    const [body, ...tools] = bodies;
    const solids = await booleanOf('difference', [body], tools, context.progress);
    const faces = solids.flatMap((solid) => solid.faces);
    const idle = tools.filter((tool) => !hasLeftFaces(tool, body.faces, faces));
    const placeOf = (tool: Body): Vec3 => boxCenter(looseBox([tool]));
    if (idle.length < tools.length) {
      const warnings = idle.map((tool) => ({
        message: `“${tool.name}” leaves no mark on “${body.name}”.`,
        places: [placeOf(tool)],
      }));
      return { parts: solidParts(solids), deviation, warnings };
    }
    // A tool that swallows a separate solid leaves no face either.
    const remaining = measureFaces(faces).volume / Math.abs(measureFaces(body.faces).volume);
    if (Math.abs(remaining - 1) > SAME_VOLUME) return { parts: solidParts(solids), deviation };
    const others = tools.length > 1 ? 'its cutters' : `“${tools[0].name}”`;
    throw new ModelError(
      `“${body.name}” and ${others} do not overlap, so there is nothing to take away.`,
      tools.map(placeOf),
    );
  },
});
