import { asShell, shellFaces } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { pointOnEdge } from '../../shell/border/border';
import { measureSeam, requireSeam } from '../../shell/border/seam-miss';
import { matchBorder } from '../../shell/continuity/match-border';
import { openedSeams } from '../../shell/inspect/open-seams';
import { storeTopology } from '../../shell/join/store-topology';
import { sameData } from '../../math/same-data';
import { choice, toggle } from '../options';
import { defineStep } from '../step';
import { CONTACTS, pickedEdges, seamReport, twoBorders } from './picked-borders';
import { reshapeShell } from './reshape-shell';

export const matchEdges = defineStep({
  title: 'Match',
  summary: 'Bends a surface so that a chain of its untrimmed edges carries on a chain of edges of a second surface.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  consumes: 'first',
  options: { continuity: choice('Continuity', 'G1', CONTACTS), chains: toggle('Whole chains', true) },
  build(context) {
    const { options, tolerance } = context;
    const picked = pickedEdges(context, options);
    const [moving, target] = twoBorders(picked, context);
    const shared = moving.edges.find(({ face }) => target.edges.some((other) => sameData(face, other.face)));
    if (shared) {
      throw new ModelError('Both edges belong to one face. Select the second on the face to meet.', [
        pointOnEdge(shared, shared.from),
      ]);
    }
    const matched = matchBorder(moving, target, options.continuity, tolerance);
    const made = moving.edges.map(({ edge }, i) => ({ face: matched[i], edge }));
    const miss = measureSeam([target], made);
    requireSeam(miss, options.continuity, tolerance, 'Split the surface opposite that point, or ask for G0.');

    const [shell] = picked.shells;
    const changed = new Map(moving.edges.map(({ face }, i) => [face, matched[i]]));
    const faces = shellFaces(shell).map((face) => changed.get(face) ?? face);
    const torn = openedSeams(asShell(shell), faces);
    if (torn.length > 0)
      throw new ModelError(
        'Matching would tear the surface at the marked seams. Pick the edges of those faces too.',
        torn,
      );
    const report = seamReport(miss, options.continuity, tolerance);
    return {
      parts: [reshapeShell(shell, storeTopology({ ...asShell(shell), faces }, { joinOpenEdges: true }))],
      ...report,
      deviation: report.deviation + picked.deviation,
    };
  },
});
