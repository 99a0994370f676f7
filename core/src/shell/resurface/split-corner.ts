// Four or more faces that met in a point seldom do so once they have moved. Each way to replace the corner by
// corners of three is a triangulation of the polygon that has a vertex for each face.

import { cross, distance, dot, length, mean, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { chain, Link, pair, reverseGuide } from './links';
import { NEARLY_TANGENT, type Meeting, type Section } from './meet';
import type { Foot } from './support';
import type { Tolerances } from './types';

/** Eight faces have 132 triangulations, and each further one about triples that. */
const MAX_FACES = 8;

/** Positions in the fan, ascending. */
type Triple = [number, number, number];

/** The new links, if there is a way to split the corner that twists no face's boundary. */
export function splitCorner(
  fan: Link[],
  solve: (feet: Foot[], section: Section) => Meeting,
  { resolution, miss }: Tolerances,
): Link[] | undefined {
  if (fan.length < 4 || fan.length > MAX_FACES || fan.some(({ open }) => open)) return undefined;
  const solved = new Map<string, Meeting>();
  const cornerOf = (triple: Triple): Meeting => {
    const feet = triple.map((i) => fan[i].feet[0]);
    const section = { origin: mean(feet.map(({ point }) => point)), isBeforeOffset: true };
    const meeting = solved.get(triple.join()) ?? solve(feet, section);
    solved.set(triple.join(), meeting);
    return meeting;
  };
  const spread = (triples: Triple[]): number =>
    triples.reduce((sum, triple) => sum + distance(cornerOf(triple).point, fan[0].point), 0);
  const best = triangulations(0, fan.length - 1)
    .filter((triples) => triples.every((triple) => cornerOf(triple).miss <= miss))
    .filter((triples) => fan.every((_, face) => isUntwisted(fan, face, triples, cornerOf, resolution)))
    .sort((a, b) => spread(a) - spread(b))
    .at(0);
  return best && insertLinks(fan, best, cornerOf);
}

/** In each, a triangle comes after those that lie on its two shorter sides. */
function triangulations(first: number, last: number): Triple[][] {
  if (last - first < 2) return [[]];
  return Array.from({ length: last - first - 1 }, (_, k) => first + 1 + k).flatMap((apex) =>
    triangulations(first, apex).flatMap((left) =>
      triangulations(apex, last).map((right): Triple[] => [...left, ...right, [first, apex, last]]),
    ),
  );
}

function headingOf({ guide: [{ tangent }], feet, twin }: Link): Vec3 {
  const along = cross(feet[0].normal, twin.feet[1].normal);
  return length(along) > NEARLY_TANGENT ? scale(along, Math.sign(dot(along, tangent))) : tangent;
}

/** A boundary that makes a loop on its way through the new corners turns by a whole turn more than it did. */
function isUntwisted(
  fan: Link[],
  face: number,
  triples: Triple[],
  cornerOf: (triple: Triple) => Meeting,
  resolution: number,
): boolean {
  const count = fan.length;
  const order = (triple: Triple): number => triple.reduce((sum, i) => sum + ((i - face + count) % count), 0);
  const own = triples.filter((triple) => triple.includes(face)).sort((a, b) => order(b) - order(a));
  const points = own.map((triple) => cornerOf(triple).point);
  const steps = points.slice(1).map((point, i) => subtract(point, points[i]));
  const [arrival, departure] = [scale(headingOf(fan[(face + count - 1) % count]), -1), headingOf(fan[face])];
  const headings = [arrival, ...steps.filter((step) => length(step) > resolution), departure];
  const { normal } = fan[face].feet[0];
  const turn = (a: Vec3, b: Vec3): number => Math.atan2(dot(cross(a, b), normal), dot(a, b));
  const turns = headings.slice(1).map((heading, i) => turn(headings[i], heading));
  const total = turns.reduce((sum, each) => sum + each);
  // A face that ended in a cusp turned left.
  const direct = turn(arrival, departure);
  const expected = direct < 0.1 - Math.PI ? direct + 2 * Math.PI : direct;
  return turns.every((each) => Math.abs(each) < Math.PI - 1e-3) && Math.abs(total - expected) < 1;
}

function insertLinks(fan: Link[], triples: Triple[], cornerOf: (triple: Triple) => Meeting): Link[] {
  // For a run of faces, by its first: the link that has that face on its left and the run's last on its right.
  const leaving = [...fan];
  return triples.slice(0, -1).flatMap((triple) => {
    const [first, apex] = triple;
    const { point, feet } = cornerOf(triple);
    const parent = triples.find((other) => other !== triple && other.includes(first) && other.includes(triple[2]));
    const start = cornerOf(parent ?? triple).point;
    const tangent = normalize(subtract(point, start));
    const guide = [start, point].map((end) => ({ point: end, tangent }));
    const [out, back] = [new Link(guide, [feet[0], feet[0]]), new Link(reverseGuide(guide), [feet[2], feet[2]])];
    out.isNew = back.isNew = true;
    pair(out, back);
    const [left, right] = [leaving[first], leaving[apex].twin];
    const [before, after] = [left.previous, right.next];
    chain(before, out);
    chain(out, left);
    chain(right, back);
    chain(back, after);
    leaving[first] = out;
    return [out, back];
  });
}
