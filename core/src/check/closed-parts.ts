import { boxOfPoints, type Box } from '../math/box';
import { cross, distance, dot, length, lerp, packPoints, pointAt, subtract, type Vec3 } from '../math/vec3';
import { distanceToSegment } from '../shell/outline/chord';
import type { FaceId } from '../shell/types';
import type { Findings } from './findings';
import { cornersOf, heightOver, sampleOver, slideTo, type SurfaceMesh } from './surface-mesh';
import { triangleFacts } from './triangle-facts';

/** Faces that hang together and have no open edge. */
export interface ClosedPart {
  indices: number[];
  /** For each of them, whether it must be turned over to agree with most of the others. */
  flips: boolean[];
}

export interface PartSource {
  mesh: SurfaceMesh;
  tolerance: number;
  idOf: (face: number) => FaceId;
  linesOf: (part: ClosedPart) => Vec3[][];
  /** Asked for only where the mesh is too coarse to tell. */
  exactVolume?: (part: ClosedPart) => number;
}

interface MeshedPart {
  part: ClosedPart;
  triangles: number[];
  /** -1 for a triangle that must be turned over. */
  signs: number[];
  box: Box;
  area: number;
  volume: number;
  /** The most that the exact surface is from the triangles. */
  sag: number;
}

/** A part whose mean thickness is below this fraction of the tolerance has no volume. */
const NO_THICKNESS = 0.1;
const NESTING_SAMPLES = 7;

/** A part must face outwards, unless it lies within an odd number of others: then it is a void. */
export function checkClosedParts(parts: ClosedPart[], source: PartSource, findings: Findings): void {
  const all = meshParts(parts, source);
  const hasVolume = ({ volume, area }: MeshedPart): boolean =>
    2 * Math.abs(volume) > NO_THICKNESS * source.tolerance * area;
  const solids = all.filter(hasVolume);
  for (const meshed of all) {
    const { part, triangles, volume } = meshed;
    const subject = all.length > 1 ? 'A part' : 'The object';
    const describe = (message: string): { message: string; place: Vec3; faces: FaceId[]; lines: Vec3[][] } => ({
      message,
      place: sampleOver(source.mesh, largest(source.mesh, triangles)).point,
      faces: part.indices.map(source.idOf),
      lines: source.linesOf(part),
    });
    if (!hasVolume(meshed)) {
      findings.add('noVolume', () => describe(`${subject} is closed, but encloses no volume.`));
      continue;
    }
    const enclosed = fractionEnclosed(source.mesh, meshed, solids);
    if (volume < 0 ? enclosed > 0.5 : enclosed < 1) continue;
    const message =
      volume < 0
        ? `${subject} is inside out: its faces point inwards.`
        : 'A part lies inside another, but its faces point outwards, so it is not a void.';
    findings.add('insideOut', () => ({ ...describe(message), repair: 'flip' }));
  }
}

function largest(mesh: SurfaceMesh, triangles: number[]): number {
  const { areas } = triangleFacts(mesh);
  return triangles.reduce((a, b) => (areas[b] > areas[a] ? b : a));
}

function meshParts(parts: ClosedPart[], { mesh, tolerance, exactVolume }: PartSource): MeshedPart[] {
  const { planes, areas, sags } = triangleFacts(mesh);
  const lists = parts.map((part) => ({ part, triangles: [] as number[], signs: [] as number[] }));
  const owners = new Map<number, [list: (typeof lists)[number], sign: number]>();
  for (const list of lists)
    list.part.indices.forEach((face, i) => owners.set(face, [list, list.part.flips[i] ? -1 : 1]));
  areas.forEach((_, triangle) => {
    const owner = owners.get(mesh.triangleFaces[triangle]);
    owner?.[0].triangles.push(triangle);
    owner?.[0].signs.push(owner[1]);
  });
  return lists.flatMap(({ part, triangles, signs }): MeshedPart[] => {
    if (triangles.length === 0) return [];
    const [origin] = cornersOf(mesh, triangles[0]);
    let [area, volume, error, sag] = [0, 0, 0, 0];
    triangles.forEach((triangle, i) => {
      const height = dot(
        subtract(pointAt(mesh.positions, mesh.triangles[3 * triangle]), origin),
        pointAt(planes, triangle),
      );
      area += areas[triangle];
      volume += (signs[i] * areas[triangle] * height) / 3;
      error += areas[triangle] * sags[triangle];
      sag = Math.max(sag, sags[triangle]);
    });
    if (exactVolume && Math.abs(volume) < error + NO_THICKNESS * tolerance * area) volume = exactVolume(part);
    const box = boxOfPoints(parts.length > 1 ? packPoints(triangles.flatMap((each) => cornersOf(mesh, each))) : []);
    return [{ part, triangles, signs, box, area, volume, sag }];
  });
}

/** The fraction of some points on a part that lie within an odd number of the others. */
function fractionEnclosed(mesh: SurfaceMesh, own: MeshedPart, all: MeshedPart[]): number {
  const around = all.filter(
    (other) =>
      other !== own &&
      other.box.min.every(
        (min, k) => min - other.sag <= own.box.min[k] && own.box.max[k] <= other.box.max[k] + other.sag,
      ),
  );
  if (around.length === 0) return 0;
  let enclosed = 0;
  for (let i = 0; i < NESTING_SAMPLES; i++) {
    const { point } = sampleOver(mesh, own.triangles[Math.floor(((i + 0.5) * own.triangles.length) / NESTING_SAMPLES)]);
    enclosed += around.filter((other) => encloses(mesh, other, point)).length % 2;
  }
  return enclosed / NESTING_SAMPLES;
}

/** By the winding number (solid angles after Van Oosterom and Strackee), or by the exact surface if that is close. */
function encloses(mesh: SurfaceMesh, { triangles, signs, volume }: MeshedPart, point: Vec3): boolean {
  const { planes, sags } = triangleFacts(mesh);
  let angle = 0;
  let nearest = { distance: Infinity, inside: false };
  triangles.forEach((triangle, i) => {
    const corners = cornersOf(mesh, triangle);
    const [a, b, c] = corners.map((corner) => subtract(corner, point));
    const [la, lb, lc] = [length(a), length(b), length(c)];
    angle +=
      2 * signs[i] * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
    if (!(Math.abs(dot(a, pointAt(planes, triangle))) < sags[triangle])) return;
    if (distanceToSegment(point, corners[0], lerp(corners[1], corners[2], 0.5)) > distance(corners[1], corners[2]))
      return;
    const foot = slideTo(sampleOver(mesh, triangle, point), point);
    const gap = distance(foot.point, point);
    if (gap < Math.min(nearest.distance, 2 * sags[triangle]) && foot.surface.contains(foot.u, foot.v))
      nearest = { distance: gap, inside: signs[i] * volume * heightOver(foot, point) < 0 };
  });
  return nearest.distance < Infinity ? nearest.inside : Math.abs(angle) > 2 * Math.PI;
}
