import type { Reference } from '../../document/construction/types';
import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import type { StepInput } from '../step';
import { chainsOf, reversed, type EdgeChain, type Link } from './chains';
import { choose, gapTo, holdsMost, lost, nearest, ownNames, withRanks, type Fits } from './choose';
import { elementsOf } from './elements';
import { anchorsOf, liesInRegion, scopeOf } from './regions';
import type { EdgeElement, Elements, SideSources } from './types';

const SIDES = [0, 1];
const FIT = { none: 0, region: 1, someSources: 2, mostSources: 3 };

const sourcesAlong = memoize((edge: EdgeElement) => edge.sources());

/** Left and right, as the links run. */
const sourcesBeside = (links: readonly Link[]): SideSources[][] =>
  links.flatMap(({ edge, forwards }) => sourcesAlong(edge).map((pair) => (forwards ? pair : pair.toReversed())));

const faceBeside = ({ edge, forwards }: Link, side: number): number | undefined =>
  edge.faces.at(forwards ? side : 1 - side);

function fitOf(elements: Elements, links: readonly Link[], { faces, regions }: Reference): number {
  const pairs = sourcesBeside(links);
  const shared = pairs.filter((pair) =>
    SIDES.every((side) => pair[side].all.some((name) => faces[side].includes(name))),
  );
  const sideOf = (side: number): SideSources[] => shared.map((pair) => pair[side]);
  if (2 * shared.length > pairs.length && SIDES.every((side) => holdsMost(sideOf(side), faces[side])))
    return FIT.mostSources;
  if (shared.length > 0) return FIT.someSources;
  if (regions?.length !== 2) return FIT.none;
  const isBetween = (link: Link): boolean =>
    SIDES.every((side) => liesInRegion(elements, faceBeside(link, side), [...faces[side], ...regions[side]]));
  return links.some(isBetween) ? FIT.region : FIT.none;
}

function chainsFitting(elements: Elements, reference: Reference): Fits<EdgeChain> {
  const chains = chainsOf(elements);
  const fits = chains.map(({ links }) =>
    Math.max(fitOf(elements, links, reference), fitOf(elements, reversed(links), reference)),
  );
  return {
    exact: chains.filter((_, i) => fits[i] === FIT.mostSources),
    loose: chains.filter((_, i) => fits[i] > FIT.none),
  };
}

/** Names the chain that holds the edge. `point` lies on it. */
export function edgeReference(elements: Elements, edge: EdgeElement, input: number, point: Vec3): Reference {
  const chain = chainWith(elements, edge);
  const pairs = sourcesBeside(chain.links);
  // A crease or a seam within one input stays where it is, so another in the same region is not the same edge.
  const slides = edge.kind === 'open' || pairs.some(([left, right]) => scopeOf(left.all[0]) !== scopeOf(right.all[0]));
  const anchors = (side: number): string[] =>
    anchorsOf(
      elements,
      chain.links.map((link) => faceBeside(link, side)),
    );
  const reference: Reference = {
    input,
    kind: 'edge',
    faces: SIDES.map((side) => ownNames(pairs.map((pair) => pair[side]))),
    ...(slides && !elements.isCage && { regions: SIDES.map(anchors) }),
    point,
  };
  return withRanks(reference, chain, chainsFitting(elements, reference));
}

function chainWith(elements: Elements, edge: EdgeElement): EdgeChain {
  return chainsOf(elements).filter(({ links }) => links.some((link) => link.edge === edge))[0];
}

/** The chain that the reference now means, running the way that it did. A closed one starts where it was picked. */
export function resolveEdge({ geometry, name }: Pick<StepInput, 'geometry' | 'name'>, reference: Reference): EdgeChain {
  if (reference.kind !== 'edge' || reference.faces.length !== 2) throw lost(reference, name);
  const elements = elementsOf(geometry);
  const chain = choose(reference, chainsFitting(elements, reference), name);
  const back = reversed(chain.links);
  const links = fitOf(elements, back, reference) > fitOf(elements, chain.links, reference) ? back : chain.links;
  const first = chain.closed ? links.indexOf(nearest(links, ({ edge }) => gapTo(edge, reference.point))) : 0;
  return { ...chain, links: [...links.slice(first), ...links.slice(0, first)] };
}
