import { unlessRefused } from '../../errors/model-error';
import { worldToPlane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../../spline/types';
import { joinShell } from '../join/join-faces';
import { closestPointOnFaces } from '../locate';
import type { Face, Shell } from '../types';
import { cancelChords, type LoopPart } from './chords';
import { fittedFace } from './fitted-face';
import { flatLoops } from './flat-loops';
import { contactsWithWalls, curvesOf, findOpenings, pointsOf, startOf, type Side } from './openings';
import { facesWithinLoops, fitPlaneToPolygon } from './planar-faces';
import { sheerLines, spanOpening } from './span-opening';

export interface Caps {
  faces: Face[];
  /** The edges of the openings that could not be closed. */
  leftOpen: NurbsCurve[][];
}

export const liesOnFaces = (faces: Face[], point: Vec3, tolerance: number): boolean =>
  faces.length > 0 && closestPointOnFaces(faces, point).distance <= tolerance;

/**
 * Faces that close a shell's openings. An opening gets a flat face in each plane that it lies in, with holes where one
 * opening lies inside another. What lies in no plane gets a patch, as a hull's deck does beside its flat transom.
 * The caps keep within `accuracy` of the edges, unless the shell's own gaps are wider.
 */
export function capOpenings(shell: Shell, accuracy = Infinity): Caps {
  const joined = joinShell(shell);
  const widestGap = joined.edges.reduce((widest, { gap }) => Math.max(widest, gap), 0);
  const tolerance = Math.min(joined.tolerance, Math.max(accuracy, 2 * widestGap));
  const flatness = tolerance / 2;
  const flat: Side[][] = [];
  const bent: Side[][] = [];
  const leftOpen: Side[][] = [];
  for (const { sides, closed } of findOpenings(joined, flatness)) {
    if (!closed) leftOpen.push(sides);
    else if (fitPlaneToPolygon(pointsOf(sides)).deviation <= flatness) flat.push(sides);
    else {
      const loops = sheerLines(sides, flatness).length > 0 ? undefined : flatLoops(sides, flatness);
      if (loops) flat.push(...loops);
      else bent.push(sides);
    }
  }

  // The border of a flat sheet is no opening, unless it is the inner edge of a ring.
  const borders = flat.filter((loop) => contactsWithWalls(loop).every((contact) => contact === 1));
  const rims = flat.filter((loop) => !borders.includes(loop));
  const withoutBorders = flatFaces(rims, tolerance);
  const inner = borders.filter(([side]) => liesOnFaces(withoutBorders, startOf(side), tolerance));
  const faces = inner.length > 0 ? flatFaces([...rims, ...inner], tolerance) : withoutBorders;
  leftOpen.push(...borders.filter((loop) => !inner.includes(loop)));

  const largestFirst = bent.toSorted(
    (a, b) => fitPlaneToPolygon(pointsOf(b)).area - fitPlaneToPolygon(pointsOf(a)).area,
  );
  const waiting = new Set(largestFirst);
  for (const loop of waiting) {
    waiting.delete(loop);
    const holes = [...waiting].filter((other) => isLevelWith(other, loop));
    const ring = holes.length > 0 && unlessRefused(() => fittedFace([loop, ...holes].map(curvesOf), tolerance));
    if (ring) for (const hole of holes) waiting.delete(hole);
    const filled = ring ? [ring.face] : spanOpening(loop, flatness);
    if (filled) faces.push(...filled);
    else leftOpen.push(loop);
  }
  return { faces, leftOpen: leftOpen.map(curvesOf) };
}

function flatFaces(loops: Side[][], tolerance: number): Face[] {
  const planes: Side[][][] = [];
  const fits = new Map(loops.map((loop) => [loop, fitPlaneToPolygon(pointsOf(loop)).plane]));
  for (const loop of loops) {
    const holds = ([first]: Side[][]): boolean => {
      const plane = fits.get(first);
      return !!plane && pointsOf(loop).every((point) => Math.abs(worldToPlane(plane, point)[2]) <= tolerance);
    };
    const group = planes.find(holds);
    if (group) group.push(loop);
    else planes.push([loop]);
  }
  const partsOf = (loop: Side[]): LoopPart[] =>
    loop.flatMap(({ curves, walls }) => curves.map((curve) => ({ curve, isChord: walls.length === 0 })));
  return planes.flatMap((group) => facesWithinLoops(cancelChords(group.map(partsOf), tolerance), tolerance));
}

/** Whether a loop lies about as near to the mean plane of a bent one as that does itself. */
function isLevelWith(loop: Side[], outer: Side[]): boolean {
  const { plane, deviation } = fitPlaneToPolygon(pointsOf(outer));
  return pointsOf(loop).every((point) => Math.abs(worldToPlane(plane, point)[2]) <= 2 * deviation);
}
