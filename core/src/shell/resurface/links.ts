// The sharp and open edges as a half-edge structure whose "faces" are whole smooth regions. Seams are not in it,
// so that an edge can slide across them.

import { add, angleBetween, cross, dot, length, scale, type Vec3 } from '../../math/vec3';
import type { OldCoedge } from './coedge';
import { NEARLY_TANGENT } from './meet';
import type { Foot } from './support';
import type { GuidePoint } from './types';

/** In radians. Edges that turn by more at a vertex are not one chain. */
const MAX_TURN = 0.3;

/** One side of a chain of edges, with its region on the left. */
export class Link {
  twin: Link = this;
  next: Link = this;
  previous: Link = this;
  /** Its start, once the corner there is solved. */
  point: Vec3;
  /** On both sides of an open edge. */
  open?: OldCoedge;
  /** It runs along the far side of an open edge. */
  isOutside = false;
  isDead = false;
  /** Its loop has lost a link. */
  hasShrunk = false;
  /** It was made by splitting a corner. */
  isNew = false;
  endsOnPole = false;

  /** `feet` lie at its start and its end. There are none beyond an open edge, or on a face that is gone. */
  constructor(
    public guide: GuidePoint[],
    public feet: Foot[],
  ) {
    this.point = guide[0].point;
  }

  /** The links that leave its start, each to the right of the one before. */
  fan(): Link[] {
    const links: Link[] = [this];
    for (let link = this.twin.next; link !== this; link = link.twin.next) links.push(link);
    return links;
  }
}

export function chain(first: Link, second: Link): void {
  first.next = second;
  second.previous = first;
}

export function pair(first: Link, second: Link): void {
  first.twin = second;
  second.twin = first;
}

export const reverseGuide = (guide: readonly GuidePoint[]): GuidePoint[] =>
  guide.map(({ point, tangent }) => ({ point, tangent: scale(tangent, -1) })).reverse();

const hasMoved = ({ owner }: OldCoedge): boolean => owner.surface !== owner.face.surface;

/** An edge slides over a plane, but goes where a curved face takes it, above all one that has moved. */
const claimOf = (coedge: OldCoedge): number => (coedge.support.plane ? 0 : 2) + Number(hasMoved(coedge));

/** Where the other face has carried the edge off along this one, the search starts under the edge's new ends. */
function feetOf(coedge: OldCoedge | undefined, guide: readonly GuidePoint[]): Foot[] {
  if (!coedge || coedge.owner.isGone) return [];
  const { twin, support } = coedge;
  return [0, 1].map((end) => {
    const foot = coedge.footAt(end);
    if (!twin || !hasMoved(twin)) return foot;
    const slides = support.plane ?? angleBetween(foot.normal, twin.footAt(1 - end).normal) < NEARLY_TANGENT;
    return slides ? support.project(guide[end * (guide.length - 1)].point, foot.uv) : foot;
  });
}

/** The links of all sharp and open edges, and which old coedge each was made from. */
export function linksOf(coedges: readonly OldCoedge[]): { links: Link[]; made: Map<OldCoedge, Link> } {
  const made = new Map<OldCoedge, Link>();
  const guideOf = (coedge: OldCoedge): GuidePoint[] => coedge.steps().map((s) => coedge.guideAt(s));
  const links: Link[] = [];
  for (const coedge of coedges) {
    const { kind, twin } = coedge;
    if ((kind !== 'sharp' && kind !== 'open') || made.has(coedge)) continue;
    const guide = twin && claimOf(twin) > claimOf(coedge) ? reverseGuide(guideOf(twin)) : guideOf(coedge);
    const back = reverseGuide(guide);
    const [own, other] = [new Link(guide, feetOf(coedge, guide)), new Link(back, feetOf(twin, back))];
    pair(own, other);
    made.set(coedge, own);
    if (twin) made.set(twin, other);
    else own.open = other.open = coedge;
    other.isOutside = !twin;
    links.push(own, other);
  }
  for (const [coedge, link] of made) {
    let next = coedge.next;
    for (; !made.has(next); next = (next.twin ?? next).next) link.endsOnPole ||= next.kind === 'pole';
    chain(link, made.get(next) ?? link);
  }
  for (const link of made.values()) {
    if (!link.open) continue;
    let before = link.previous;
    while (!before.open) before = before.twin.previous;
    chain(link.twin, before.twin);
  }
  return { links, made };
}

/** Shrinks an edge to a point, which makes one corner of its two. */
export function contract(edge: Link): void {
  if (edge.isDead) return;
  for (const link of [edge, edge.twin]) {
    chain(link.previous, link.next);
    link.isDead = link.next.hasShrunk = true;
  }
}

/** Removes the regions that contractions have left without area, and makes chains of edges that carry on smoothly. */
export function tidy(links: readonly Link[]): void {
  for (let isChanging = true; isChanging;) {
    isChanging = false;
    for (const change of [removeLoop, joinWithNext]) {
      for (const link of links) if (!link.isDead && change(link)) isChanging = true;
    }
  }
}

/** Two edges that run alongside each other turn opposite ways. Those of a circle or a D do not, and enclose something. */
function bulges(link: Link): boolean {
  let turn: Vec3 = [0, 0, 0];
  for (const { guide } of new Set([link, link.next]))
    for (let i = 1; i < guide.length; i++) turn = add(turn, cross(guide[i - 1].tangent, guide[i].tangent));
  return length(turn) > MAX_TURN;
}

function removeLoop(link: Link): boolean {
  const { next } = link;
  if (link.isOutside || next.next !== link) return false;
  if (link.feet.length > 0 && (!(link.hasShrunk || next.hasShrunk) || bulges(link))) return false;
  if (next === link || next === link.twin) {
    if (!link.hasShrunk) return false;
    contract(link);
    return true;
  }
  const [first, second] = [link.twin, next.twin];
  if (first.open ?? second.open) return false;
  link.isDead = next.isDead = true;
  pair(first, second);
  // The two flanks of a rib that is too thin never meet, so the rib goes too.
  const [a, b] = [first.feet.at(0), second.feet.at(1)];
  if (a && b && dot(a.normal, b.normal) < -Math.cos(NEARLY_TANGENT)) contract(first);
  return true;
}

function joinWithNext(link: Link): boolean {
  const { next, twin } = link;
  if (next === link || next === twin || next.twin.next !== twin || (link.open ?? next.open)) return false;
  const [left, right] = [link.feet.at(1), twin.feet.at(0)];
  if (left && right) {
    const turn = angleBetween(link.guide[link.guide.length - 1].tangent, next.guide[0].tangent);
    const isTangent = angleBetween(left.normal, right.normal) < 2 * NEARLY_TANGENT;
    if (link.endsOnPole || next.twin.endsOnPole || isTangent || turn > MAX_TURN) return false;
  }
  const before = next.twin;
  for (const [first, second] of [
    [link, next],
    [before, twin],
  ]) {
    first.guide = [...first.guide, ...second.guide.slice(1)];
    first.feet = [...first.feet.slice(0, 1), ...second.feet.slice(1)];
    first.endsOnPole = second.endsOnPole;
    first.hasShrunk ||= second.hasShrunk;
    second.isDead = true;
    chain(first, second.next);
  }
  pair(link, before);
  return true;
}
