// A vertex where bevelled edges meet each other, or where one runs into a border.

import { lerp, mean } from '../../../math/vec3';
import { insetOf, railOf, splitCorner, unfoldFan } from '../fan-steps';
import { arrivingSide, type Fan } from '../fans';
import type { Corner } from '../types';
import type { BevelStrips } from './bevel-strips';
import { addFan } from './fill';
import { innerSharpness } from './region';

/** From a rounded corner's border towards the old vertex. On a box, this fraction lands on the sphere that the arcs lie on. */
const CORNER_LIFT = 0.28;

/** A run of faces between bevelled edges, with what took the place of its first and last corner. */
interface Sector extends Fan {
  first: Corner;
  last: Corner;
}

function drawBack(strips: BevelStrips, corners: number[], maySplit: boolean): Sector {
  const { editor, sides } = strips;
  const cage = editor.source;
  const fan = { corners, closed: false };
  const [leaves, arrives] = [corners[0], arrivingSide(editor.adjacency, fan)].map((side) => sides.has(side));
  const towardsBorder = (): ReturnType<typeof railOf> => {
    const unfolded = unfoldFan(cage, corners, arrives);
    const rail = railOf(unfolded, { closed: false, allowReflex: true });
    return rail.passed === corners.length ? rail : railOf(unfolded, { closed: false, allowReflex: false });
  };
  const inset = leaves && arrives ? insetOf(cage, corners) : { step: towardsBorder().step };
  const split = maySplit && (!strips.options.keepQuads || inset.split?.opposed) ? inset.split : undefined;
  const added = (split?.steps ?? [inset.step]).map((step) => strips.stepFrom(corners[0], step));
  const runs = corners.map((corner, i) =>
    (split ? splitCorner(split, i, added) : added).map((vertex) => editor.slidCorner(corner, vertex, corners)),
  );
  corners.forEach((corner, i) => strips.replacements.set(corner, runs[i]));
  if (split) editor.sharpen(added[0], added[1], editor.sideSharpness(corners[split.at]));
  return { ...fan, first: runs[0][runs[0].length - 1], last: runs[runs.length - 1][0] };
}

/** The end of a bevelled border's strip, from the border inwards. It makes way for the strip of the next bevelled edge. */
function borderProfile(strips: BevelStrips, sector: Sector, arrives: boolean): Corner[] {
  const { editor } = strips;
  const { corners } = sector;
  const corner = arrives ? corners[corners.length - 1] : corners[0];
  const rail = railOf(unfoldFan(editor.source, corners, !arrives), { closed: false, allowReflex: false });
  const outer = rail.passed === corners.length ? strips.stepFrom(corner, rail.step) : editor.source.corners[corner];
  return strips.line(editor.slidCorner(corner, outer, corners), arrives ? sector.last : sector.first);
}

/** Quads round a new centre, laid out alike on every profile and from both its ends. An odd count leaves a triangle. */
function addRoundCap(strips: BevelStrips, ring: Corner[], vertex: number): void {
  const { editor, segments } = strips;
  const middle = lerp(mean(ring.map((corner) => editor.point(corner.vertex))), editor.point(vertex), CORNER_LIFT);
  const cuts = [...ring.keys()].filter(
    (i) => (segments % 2 === 0 ? i : (Math.abs(2 * (i % segments) - segments) - 1) / 2) % 2 === 0,
  );
  strips.caps.push(...addFan(editor, ring, cuts, editor.addVertex(middle, vertex)));
}

/** A closed fan starts with a bevelled side. */
export function joinBevels(strips: BevelStrips, fan: Fan): void {
  const { editor, sides, tails, heads } = strips;
  const { corners, closed } = fan;
  const runs: number[][] = [];
  for (const corner of corners) {
    if (runs.length === 0 || sides.has(corner)) runs.push([]);
    runs[runs.length - 1].push(corner);
  }
  const sectors = runs.map((run) => drawBack(strips, run, runs.length > 1));
  const [start, end] = [sectors[0], sectors[sectors.length - 1]];
  const arriving = arrivingSide(editor.adjacency, fan);
  if (!closed && sectors.length === 1) {
    const [outer, otherOuter] = [corners[0], corners[corners.length - 1]].map((corner) => editor.corner(corner));
    const tail = strips.line(outer, start.first);
    tails.set(corners[0], tail);
    heads.set(arriving, strips.shared(tail, otherOuter, start.last));
    return strips.sharpenAlong(tail, innerSharpness(editor, fan));
  }

  const isSplit = sectors.some(({ first, last }) => first.vertex !== last.vertex);
  const ring: Corner[] = [];
  const follow = (profile: Corner[]): void => {
    for (const corner of profile) if (!ring.some(({ vertex }) => vertex === corner.vertex)) ring.push(corner);
  };
  const [leaves, arrives] = [corners[0], arriving].map((side) => !closed && sides.has(side));
  if (leaves) tails.set(corners[0], borderProfile(strips, start, false));
  if (leaves) follow(tails.get(corners[0]) ?? []);
  for (let i = closed ? 0 : 1; i < sectors.length; i++) {
    const [before, sector] = [sectors[(i + sectors.length - 1) % sectors.length], sectors[i]];
    const side = sector.corners[0];
    // Along a loop, the two strips that meet share their end.
    const isShared = closed && sectors.length === 2 && !isSplit;
    const other = isShared ? tails.get(corners[0]) : undefined;
    const profile = other
      ? strips.shared(other.toReversed(), before.last, sector.first)
      : strips.arc(
          side,
          before.last,
          sector.first,
          sectors.length > 2 || leaves || arrives,
          isShared ? before.corners[0] : side,
        );
    tails.set(side, profile);
    strips.sharpenAlong(profile, Math.min(innerSharpness(editor, before), innerSharpness(editor, sector)));
    follow(profile);
  }
  if (arrives) heads.set(arriving, borderProfile(strips, end, true));
  if (arrives) follow(heads.get(arriving)?.toReversed() ?? []);
  if (sectors.length === 2 && !isSplit && !leaves && !arrives) return;
  if (closed && !isSplit && strips.segments > 1) addRoundCap(strips, ring, editor.source.corners[corners[0]]);
  else strips.caps.push(editor.addFace(ring));
}
