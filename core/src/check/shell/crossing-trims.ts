import { BoxTree } from '../../math/box-tree';
import { distance, type Vec3 } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import type { FaceOutline } from '../../shell/outline/face-outline';
import { arcEnd, arcPoint, arcRect, arcStart, distance2, type Arc, type Rect, type Vec2 } from '../../shell/region/arc';
import { levelCrossings, straightPieces } from '../../shell/region/arc-queries';
import { arcContacts } from '../../shell/region/contacts';
import { closedChain, fromUnitSquare, mapCurve, toUnitSquare } from '../../shell/region/curve-arcs';
import type { Findings } from '../findings';
import { footOn, polylineOf, type Stretch } from './edge-queries';

/** A nearly straight part of a loop, in the unit square about the face's loops. */
interface Span {
  arc: Arc;
  rect: Rect;
  loop: number;
  /** 1 if the face should lie to its left, else -1. */
  side: number;
}

/** Shorter spans only close the rounding between one curve and the next. */
const MIN_SPAN = 1e-6;
const MAX_SCAN_LINES = 400;

/**
 * Sound loops wind once about the face and not at all about the rest. Where they cross, some region has another
 * winding number. That is a fault if a ball as wide as the tolerance fits into the region, so touching is none.
 */
export function checkTrims(outline: FaceOutline, tolerance: number, findings: Findings): void {
  const { face, rect, loops, trims, compiled } = outline;
  if (face.loops.length === 0 || loops.length === 0 || !(rect[2] > rect[0] && rect[3] > rect[1])) return;
  const spans = faceLoops(face).flatMap(({ curves }, loop) =>
    closedChain(curves.map((curve) => mapCurve(curve, (point) => toUnitSquare(rect, point))))
      .flatMap((arc) => straightPieces(arc))
      .map(({ arc }): Span => ({ arc, rect: arcRect(arc), loop, side: loops[loop][0].faceOnLeft ? 1 : -1 })),
  );
  const contacts = contactsAmong(spans.filter(({ arc }) => distance2(arcStart(arc), arcEnd(arc)) > MIN_SPAN));
  if (contacts.length === 0 && loops.length === 1) return;

  const inSpace = (point: Vec2): Vec3 => {
    compiled.evaluatePoint(...fromUnitSquare(rect, point));
    return [compiled.x, compiled.y, compiled.z];
  };
  const stretches = trims.map((trim): Stretch => ({ trim, from: trim.start, to: trim.end }));
  for (const [axis, level] of scanLines(spans, contacts)) {
    const inside = miswoundOn(spans, axis, level)
      .map(inSpace)
      .find((point) => !stretches.some((stretch) => footOn(stretch, point, tolerance / 2)));
    if (!inside) continue;
    const places = contacts.map(inSpace).sort((a, b) => distance(a, inside) - distance(b, inside));
    const crossing = stretches.filter((stretch) => places.length === 0 || footOn(stretch, places[0], tolerance));
    return findings.add('crossingTrims', () => ({
      message:
        places.length > 0 ? 'The trim loops of a face cross.' : 'A trim loop lies outside its face, or within a hole.',
      place: places.at(0) ?? inside,
      faces: [face.id ?? ''],
      lines: crossing.map(polylineOf),
      repair: 'mendTrims',
    }));
  }
}

/** Where spans meet, other than each with the next. */
function contactsAmong(spans: Span[]): Vec2[] {
  const contacts: Vec2[] = [];
  const follows = (a: number, b: number): boolean =>
    spans[a].loop === spans[b].loop &&
    (b === a + 1 || (spans[a + 1]?.loop !== spans[a].loop && spans[b - 1]?.loop !== spans[b].loop));
  const boxes = spans.flatMap(({ rect }) => [rect[0], rect[1], 0, rect[2] + 1e-9, rect[3] + 1e-9, 0]);
  new BoxTree(boxes).forEachPair((a, b) => {
    const [first, second] = [spans[a].arc, spans[b].arc];
    const joints = [...(follows(a, b) ? [arcEnd(first)] : []), ...(follows(b, a) ? [arcEnd(second)] : [])];
    if (joints.length > 0 && chordCosine(first, second) > -0.5) return false;
    const { ends, crossings } = arcContacts(first, second, 1e-9);
    contacts.push(
      ...[...ends, ...crossings].filter((point) => joints.every((joint) => distance2(point, joint) > 10 * MIN_SPAN)),
    );
    return contacts.length > MAX_SCAN_LINES;
  });
  return contacts;
}

function chordCosine(a: Arc, b: Arc): number {
  const [[a0, a1], [b0, b1]] = [a, b].map((arc) => [arcStart(arc), arcEnd(arc)]);
  const product = (a1[0] - a0[0]) * (b1[0] - b0[0]) + (a1[1] - a0[1]) * (b1[1] - b0[1]);
  return product / (distance2(a0, a1) * distance2(b0, b1));
}

/** Lines of constant u or v: one through each loop, and if loops meet, between the contacts and through the spans near them. */
function scanLines(spans: Span[], contacts: Vec2[]): [axis: 0 | 1, level: number][] {
  const loopRects = new Map<number, [number, number]>();
  for (const { loop, rect } of spans) {
    const [low, high] = loopRects.get(loop) ?? [Infinity, -Infinity];
    loopRects.set(loop, [Math.min(low, rect[0]), Math.max(high, rect[2])]);
  }
  const lines = [...loopRects.values()].map(([low, high]): [0 | 1, number] => [0, 0.53 * low + 0.47 * high]);
  if (contacts.length === 0) return lines;
  const nearest = spans
    .map(({ arc }) => arcPoint(arc, 0.47))
    .map((point) => ({ point, gap: Math.min(...contacts.map((contact) => distance2(contact, point))) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MAX_SCAN_LINES);
  for (const axis of [0, 1] as const) {
    const levels = [...contacts, ...nearest.map(({ point }) => point)]
      .map((point) => point[axis])
      .sort((a, b) => a - b);
    levels.forEach((level, i) => {
      if (level - levels[i - 1] > MIN_SPAN) lines.push([axis, 0.53 * levels[i - 1] + 0.47 * level]);
    });
  }
  return lines;
}

/** The middles of the stretches of a line that the loops wind about neither once nor not at all. */
function miswoundOn(spans: Span[], axis: 0 | 1, level: number): Vec2[] {
  const crossings: { at: number; change: number }[] = [];
  for (const { arc, rect, side } of spans) {
    if (level < rect[axis] || level > rect[2 + axis]) continue;
    let change = (arc[axis] > level === (axis === 1) ? 1 : -1) * side;
    for (const t of levelCrossings(arc, axis, level)) {
      crossings.push({ at: arcPoint(arc, t)[1 - axis], change });
      change = -change;
    }
  }
  crossings.sort((a, b) => a.at - b.at);
  let winding = 0;
  return crossings.slice(0, -1).flatMap(({ at, change }, i): Vec2[] => {
    winding += change;
    const middle = (at + crossings[i + 1].at) / 2;
    return winding === 0 || winding === 1 ? [] : [axis === 0 ? [level, middle] : [middle, level]];
  });
}
