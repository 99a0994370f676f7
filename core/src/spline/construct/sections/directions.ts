// Which way each section must run, and a frame for each in which they can be compared.

import { rotation, transformVector } from '../../../math/affine';
import { planeFromNormal, type Plane } from '../../../math/plane';
import { angleBetween, cross, distance, dot, length, normalize, subtract, type Vec3 } from '../../../math/vec3';
import { curveEnd, curveStart } from '../../curve/evaluate';
import type { NurbsCurve } from '../../types';
import { lengthSamples, normalOf, outlineOf } from './outline';

/** From -1 to 1, and positive if the curves run the same way. Rulings that cross are longer than those that do not. */
export function openAgreement(a: NurbsCurve, b: NurbsCurve): number {
  const [first, second] = [a, b].map((curve) => lengthSamples(curve, 24));
  const [along, against] = [second, second.toReversed()].map((points) =>
    points.reduce((sum, point, i) => sum + distance(point, first[i]), 0),
  );
  return (against - along) / (against + along) + 1e-10;
}

function closedAgreement(a: NurbsCurve, b: NurbsCurve): number {
  const [from, to] = [normalOf(a), normalOf(b)];
  if (!from || !to) return openAgreement(a, b);
  const [first, second] = [outlineOf(a), outlineOf(b)];
  const travel = subtract(second.centre, first.centre);
  const facing = dot(from, to);
  // Round a bend the normals may be far apart, but the path still goes through both sections from the same side.
  const [leaving, arriving] = [from, to].map((normal) => dot(normal, normalize(travel)));
  const isApart = length(travel) > (first.radius + second.radius) / 2;
  const isBend = Math.abs(facing) < (isApart ? 0.95 : 0.7) && Math.min(Math.abs(leaving), Math.abs(arriving)) > 0.1;
  return isBend ? leaving * arriving : facing;
}

/** For each curve, whether it must be reversed to run like the first. */
export function reversals(curves: readonly NurbsCurve[], closed: boolean, cyclic: boolean): boolean[] {
  const links = curves
    .slice(0, cyclic ? undefined : -1)
    .map((curve, i) => (closed ? closedAgreement : openAgreement)(curve, curves[(i + 1) % curves.length]));
  const turns = links.map((link) => link < 0);
  if (cyclic && turns.filter(Boolean).length % 2 === 1) {
    // A ring must come back the way that it left, so the least certain link gives way.
    const weakest = links.map(Math.abs).indexOf(Math.min(...links.map(Math.abs)));
    turns[weakest] = !turns[weakest];
  }
  let reversed = false;
  return curves.map((_, i) => (reversed = i > 0 && reversed !== turns[i - 1]));
}

const turned = (vector: Vec3, axis: Vec3, angle: number): Vec3 =>
  length(axis) > 1e-12 ? transformVector(rotation([0, 0, 0], axis, angle), vector) : vector;

export const turnFrame = ({ origin, normal, xAxis }: Plane, angle: number): Plane =>
  planeFromNormal(origin, normal, turned(xAxis, normal, angle));

/** The frame after the least turn that gives it this normal. */
function carried({ normal, xAxis }: Plane, origin: Vec3, next: Vec3): Plane {
  return planeFromNormal(origin, next, turned(xAxis, cross(normal, next), angleBetween(normal, next)));
}

const angleAbout = (axis: Vec3, from: Vec3, to: Vec3): number => Math.atan2(dot(cross(from, to), axis), dot(from, to));

/** About each curve's centre, without twist from one to the next. The normal is along an open curve's chord. */
export function sectionFrames(curves: readonly NurbsCurve[], closed: boolean, cyclic: boolean): Plane[] {
  const axisOf = (curve: NurbsCurve): Vec3 | undefined => {
    if (closed) return normalOf(curve);
    const chord = subtract(curveEnd(curve), curveStart(curve));
    return length(chord) > 0.01 * outlineOf(curve).radius ? normalize(chord) : undefined;
  };
  const frames = [planeFromNormal(outlineOf(curves[0]).centre, curves.map(axisOf).find(Boolean) ?? [0, 0, 1])];
  curves.slice(1).forEach((curve, i) => {
    const frame = carried(frames[i], outlineOf(curve).centre, axisOf(curve) ?? frames[i].normal);
    const [from, to] = closed ? [] : [normalOf(curves[i]), normalOf(curve)];
    if (from && to) {
      // The planes of open curves turn about their chords. Which side they bulge to does not matter.
      const angle = angleAbout(frames[i].normal, frames[i].xAxis, from) - angleAbout(frame.normal, frame.xAxis, to);
      frames.push(turnFrame(frame, Math.PI * Math.round(angle / Math.PI) - angle));
    } else frames.push(frame);
  });
  if (!cyclic || !closed) return frames;
  const [first, last] = [frames[0], frames[frames.length - 1]];
  const gap = angleAbout(first.normal, carried(last, first.origin, first.normal).xAxis, first.xAxis);
  return frames.map((frame, i) => turnFrame(frame, (gap * i) / frames.length));
}
