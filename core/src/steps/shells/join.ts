import { length } from '../options';
import { areLight } from '../preview/are-light';
import { defineStep } from '../step';
import { joinObjects } from './join-objects';
import { joinedParts, joinRequestOf } from './joined-parts';

export const join = defineStep({
  title: 'Join',
  summary: 'Makes one object of surfaces whose edges meet, with all its faces turned the same way.',
  inputs: { takes: 'surfaces', min: 1 },
  consumes: 'all',
  slow: true,
  options: { tolerance: length('Tolerance (0 is automatic)', 0, { min: 0 }) },
  // Joining changes no shape, and the tolerance is the user's word on gaps.
  onlyWarnsOf: (kind) => kind === 'gap' || kind === 'selfIntersection' || kind === 'nonManifoldEdge',
  previewsExactly: areLight,
  build(context) {
    const request = joinRequestOf(context);
    const joined = joinObjects({ ...request, tolerance: context.options.tolerance || undefined });
    const parts = joinedParts(request, joined);
    const apart = `The surfaces do not all meet, and stay ${parts.length} objects.`;
    return { parts, deviation: request.deviation, warnings: parts.length > 1 ? [{ message: apart, places: [] }] : [] };
  },
});
