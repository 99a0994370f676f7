// A vertex that only one bevelled edge reaches.

import { cross, dot, length, lerp, mean, scale, type Vec3 } from '../../../math/vec3';
import {
  cornerAtAngle,
  FLAT_BEND,
  pointedRail,
  railOf,
  SHARP_BEND,
  unfoldFan,
  type Rail,
  type Spoke,
  type UnfoldedFan,
} from '../fan-steps';
import type { Corner } from '../types';
import type { BevelStrips } from './bevel-strips';

/** Onwards from a bevel's end, over the edges that it does not slide on. Between several ridges the vertex stays. */
function tipStep(onward: Spoke[]): Vec3 {
  const [sharp, bent] = [SHARP_BEND, FLAT_BEND].map((least) => onward.filter(({ bend }) => bend > least));
  if (sharp.length > 1) return [0, 0, 0];
  return mean(([sharp, bent].find((some) => some.length > 0) ?? onward).map(({ direction }) => direction));
}

/** Where the vertex stays and the rails run straight across it, the cap between them would have no area. */
function needsPoint({ spokes }: UnfoldedFan, [left, right]: Rail[]): boolean {
  const onward = spokes.slice(left.passed + 1, spokes.length - 1 - right.passed);
  if (onward.length === 0 || length(tipStep(onward)) > 0) return false;
  const [between, along] = [lerp(left.step, right.step, 0.5), spokes[0].direction];
  return dot(between, along) < 0.15 && length(cross(between, along)) < 0.15 * length(left.step);
}

/** `corners` go once round the vertex, from the bevelled side. */
export function endBevel(strips: BevelStrips, corners: number[]): void {
  const { editor, replacements } = strips;
  const [side, count] = [corners[0], corners.length];
  const [fan, backwards] = [unfoldFan(editor.source, corners), unfoldFan(editor.source, corners, true)];
  // With two bends the faces between them are one plane, in which the strip can end even behind a reflex corner.
  const endsInPlane = fan.spokes.filter(({ bend }) => bend > FLAT_BEND).length === 2;
  const rails = [fan, backwards].map((each) => railOf(each, { closed: true, allowReflex: endsInPlane }));
  const [leftRail, rightRail] = needsPoint(fan, rails)
    ? [pointedRail(fan, rails[0]), pointedRail(backwards, rails[1])]
    : rails;
  let [first, last] = [leftRail.passed, count - 1 - rightRail.passed];
  if (first > last) {
    // With no edge to run out on, the strip narrows to the vertex.
    strips.tails.set(side, Array<Corner>(strips.segments + 1).fill(editor.corner(side)));
    return;
  }
  const sharpnessOf = (rail: Rail, spoke: number): number =>
    rail.passed > 0 ? editor.sideSharpness(corners[spoke]) : 0;
  const [leftSharpness, rightSharpness] = [sharpnessOf(leftRail, first), sharpnessOf(rightRail, last + 1)];
  let tipLength = 1;
  if (endsInPlane && leftRail.bent && rightRail.bent) {
    // The face in the middle takes the profile. If an edge lies there, neither neighbour has the better claim.
    const middle = (fan.spokes[first].angle + fan.spokes[last + 1].angle) / 2;
    if (leftRail.reflex) last = first;
    else if (rightRail.reflex) first = last;
    else [first, last] = [cornerAtAngle(fan, middle - 1e-6), cornerAtAngle(fan, middle + 1e-6)];
    tipLength = Math.max(length(leftRail.step), length(rightRail.step));
  }
  const [left, right] = [leftRail, rightRail].map(({ step }) => strips.stepFrom(side, step));
  const slid = (i: number, to: number): Corner => editor.slidCorner(corners[i], to, corners);
  const replace = (i: number, vertices: number[]): unknown =>
    replacements.set(
      corners[i],
      vertices.map((to) => slid(i, to)),
    );
  const profile = strips.arc(side, slid(count - 1, right), slid(0, left), false);
  strips.tails.set(side, profile);
  for (let i = 0; i < count; i++) replace(i, [i < first ? left : right]);
  if (first === last) {
    replace(
      first,
      profile.map(({ vertex }) => vertex),
    );
    return strips.sharpenAlong(profile, Math.min(leftSharpness, rightSharpness));
  }
  const tip = strips.stepFrom(side, scale(tipStep(fan.spokes.slice(first + 1, last + 1)), tipLength));
  for (let i = first; i <= last; i++) replace(i, i === first ? [tip, left] : i === last ? [right, tip] : [tip]);
  if (first === leftRail.passed) editor.sharpen(tip, left, leftSharpness);
  if (last === count - 1 - rightRail.passed) editor.sharpen(tip, right, rightSharpness);
  strips.caps.push(editor.addFace([slid(first, tip), ...profile]));
}

/** The bevelled border is the open fan's last side if it `arrives`, and else its first. The outline stays as it is. */
export function endBorderBevel(strips: BevelStrips, corners: number[], arrives: boolean): void {
  const { editor, replacements } = strips;
  const { step, passed } = railOf(unfoldFan(editor.source, corners, arrives), { closed: false, allowReflex: false });
  const ordered = arrives ? corners.toReversed() : corners;
  const inner = strips.stepFrom(ordered[0], step);
  const slid = (corner: number, to: number): Corner => editor.slidCorner(corner, to, corners);
  const profile = strips.line(editor.corner(ordered[0]), slid(ordered[0], inner));
  if (arrives) strips.heads.set(editor.adjacency.previous(ordered[0]), profile);
  else strips.tails.set(ordered[0], profile);
  for (const corner of ordered.slice(0, passed)) replacements.set(corner, [slid(corner, inner)]);
  if (passed === ordered.length) return;
  const beside = ordered[passed];
  const run = profile.map(({ vertex }) => slid(beside, vertex));
  replacements.set(beside, arrives ? run.reverse() : run);
  if (passed > 0) strips.sharpenAlong(profile, editor.sideSharpness(arrives ? ordered[passed - 1] : beside));
}
