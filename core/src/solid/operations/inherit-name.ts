import { cross, length, subtract, type Vec3 } from '../../math/vec3';
import { sourcesNear } from '../../shell/derived-names';
import { containsParameter, domainRect } from '../../shell/face';
import { heldCells, nameWithSources } from '../../shell/face-sources';
import { compareText, type RankedName } from '../../shell/name-faces';
import { rectDistance } from '../../shell/region/arc';
import type { Face, FaceName } from '../../shell/types';
import { curveSize } from '../../spline/curve/evaluate';
import { closestPointOnSurface } from '../../spline/surface/closest-point';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import { innerSample, pointsOnFaces } from '../containment';

/** A point lies over another if it is this close to the normal there, as a fraction of the face's size. */
const ON_NORMAL = 1e-4;
const SAMPLES_FOR_PARAMETERS = 3;
const SAMPLES_FOR_CELLS = 32;

/** What a face of a result came from. If the name is a whole face, the result lies on it or parallel to it. */
export interface Origin extends RankedName {
  name: FaceName | Face;
}

/** The first of the origins gives the id and the material, and the face answers for the sources of them all. */
export function inheritName(face: Face, origins: readonly Origin[]): RankedName {
  const ordered = origins.toSorted((a, b) => a.rank - b.rank || compareText(a.name.id ?? '', b.name.id ?? ''));
  const [{ name, rank }] = ordered;
  if (ordered.length === 1 && (!isGridded(name) || keepsParameters(face, name))) return { name, rank };
  const sources = ordered.flatMap(({ name: origin }) =>
    isGridded(origin) ? sourcesUnder(face, origin) : heldCells({ ...face, sources: undefined, ...origin })[0].names,
  );
  return { name: nameWithSources(name, sources), rank };
}

const isGridded = (name: FaceName | Face): name is Face => 'surface' in name && (name.sources?.cells.length ?? 1) > 1;

function liesOver({ surface }: Face, u: number, v: number, point: Vec3): boolean {
  const offset = subtract(point, surfacePoint(surface, u, v));
  return length(cross(offset, surfaceNormal(surface, u, v))) <= ON_NORMAL * curveSize(surface);
}

/** Free-form surfaces come back from Open CASCADE in their own parameters. Planes and cylinders do not. */
function keepsParameters(face: Face, origin: Face): boolean {
  return [innerSample(face), ...pointsOnFaces([face], SAMPLES_FOR_PARAMETERS)].every(
    ({ u, v, point }) => rectDistance(domainRect(origin.surface), [u, v]) === 0 && liesOver(origin, u, v, point),
  );
}

/** Found by sampling, so a cell of which the face holds only a sliver may be missed. */
function sourcesUnder(face: Face, origin: Face): string[] {
  const samples = [innerSample(face), ...pointsOnFaces([face], SAMPLES_FOR_CELLS)];
  const covered = heldCells(origin).filter(({ rect: [u0, v0, u1, v1] }) => {
    const middle = surfacePoint(origin.surface, (u0 + u1) / 2, (v0 + v1) / 2);
    const { u, v } = closestPointOnSurface(face.surface, middle);
    return containsParameter(face, u, v, 0) && liesOver(face, u, v, middle);
  });
  return [...samples.flatMap(({ point }) => sourcesNear(origin, point)), ...covered.flatMap(({ names }) => names)];
}
