import { areLight } from '../preview/are-light';
import { defineStep } from '../step';
import { capObjects } from './cap-objects';
import { joinedParts, joinRequestOf } from './joined-parts';

const TWISTED = 'The marked openings are too twisted to cap. Fill them with a patch, then join.';

export const cap = defineStep({
  title: 'Cap',
  summary: 'Joins surfaces where they meet, and closes their openings with flat faces or patches.',
  inputs: { takes: 'surfaces', min: 1 },
  consumes: 'all',
  slow: true,
  options: {},
  previewsExactly: areLight,
  build(context) {
    const request = joinRequestOf(context);
    const { capped, leftOpen } = capObjects(request);
    return {
      parts: joinedParts(request, capped),
      deviation: request.deviation,
      warnings: leftOpen.length > 0 ? [{ message: TWISTED, places: leftOpen }] : [],
    };
  },
});
