import { memoize } from '../../math/memoize';
import { joinChain } from '../../spline/curve/join';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import { together } from './choose';
import type { Candidate, EdgeElement, Elements } from './types';

export interface Link {
  edge: EdgeElement;
  forwards: boolean;
}

/** Edges of one kind that carry on from each other smoothly, head to tail. A user sees them as one edge. */
export interface EdgeChain extends Candidate {
  links: Link[];
  closed: boolean;
}

export const chainsOf = memoize(({ edges, continuations }: Elements): EdgeChain[] => {
  const unused = new Set(edges.keys());
  /** The edges beyond an end, each running away from it. */
  const beyond = (start: number): Link[] => {
    const links: Link[] = [];
    for (let end = continuations.get(start); end !== undefined && unused.delete(end >> 1);) {
      links.push({ edge: edges[end >> 1], forwards: end % 2 === 0 });
      end = continuations.get(end ^ 1);
    }
    return links;
  };
  const chains: EdgeChain[] = [];
  for (const seed of unused) {
    unused.delete(seed);
    const [after, before] = [beyond(2 * seed + 1), beyond(2 * seed)];
    const links = [...reversed(before), { edge: edges[seed], forwards: true }, ...after];
    const closed = before.length === 0 && continuations.has(2 * seed);
    chains.push({ links, closed, ...together(links.map(({ edge }) => edge)) });
  }
  return chains;
});

export const reversed = (links: readonly Link[]): Link[] =>
  links.map(({ edge, forwards }) => ({ edge, forwards: !forwards })).reverse();

export function chainCurve({ links, closed }: EdgeChain): NurbsCurve {
  const curves = links.map(({ edge, forwards }) => (forwards ? edge.curve() : reverseCurve(edge.curve())));
  return curves.length === 1 ? curves[0] : joinChain({ curves, closed });
}
