import { asShell, shellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { edgesOfUse } from '../../shell/border/border';
import { extendEdges } from '../../shell/extend/extend-edges';
import { openEdges } from '../../shell/join/join-faces';
import { choice, length } from '../options';
import { areLight } from '../preview/are-light';
import { defineStep } from '../step';
import { pickedEdges } from './picked-borders';

export const extendSurface = defineStep({
  title: 'Extend surface',
  summary: 'Carries a surface on past open edges, trimmed or not, by a length: past all, or the picked ones.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'edges',
  slow: true,
  options: {
    length: length('Length', 5, { min: 0 }),
    style: choice('Shape', 'smooth', { straight: 'Straight', smooth: 'Smooth' }),
  },
  sizeOption: () => 'length',
  previewsExactly: areLight,
  build(context) {
    const { options, tolerance, references } = context;
    requirePositive(options.length, 'length');
    const picked = pickedEdges(context, { mustBeOpen: 'That edge has a face on both sides. Pick an open edge.' });
    const [joined] = picked.joined;
    const edges =
      references.length > 0 ? picked.edges[0] : openEdges(joined).flatMap(({ uses }) => edgesOfUse(joined, uses[0]));
    if (edges.length === 0) throw new ModelError('This is closed, so it has no edge to extend.');
    const { shell, deviation } = extendEdges({
      shell: asShell(picked.shells[0]),
      joined,
      edges,
      length: options.length,
      smooth: options.style === 'smooth',
      tolerance,
    });
    return {
      parts: [shellGeometry(shell)],
      deviation: picked.deviation + (deviation > 1e-6 * tolerance ? deviation : 0),
    };
  },
});
