import { ModelError } from '../../errors/model-error';
import { interpolateInBasis, type Basis } from '../../spline/knots/interpolate';
import { clampedKnots, grevilleParameters } from '../../spline/knots/knot-vector';
import { splineToSurface, surfaceToSpline } from '../../spline/knots/spline';
import type { Direction, NurbsSurface } from '../../spline/types';
import { faceIdsOf, faceLineages } from '../../subdivision/face-ids';
import { CageLimit } from '../../subdivision/limit/cage-limit';
import { SCHEME_NAMES } from '../../subdivision/scheme-names';
import type { Cage } from '../../subdivision/types';
import { defaultConversionTolerance } from '../conversion-tolerance';
import { withFaceIds } from '../face-ids';
import type { Face } from '../types';
import { endSectorWeights } from './end-sector-weights';
import { fromCorner } from './knots';
import { findRectangles } from './rectangles';
import { tileCage, type Tile } from './tiles';

export interface CageConversion {
  /** Untrimmed and bicubic. Neighbours share their boundary curves. Each records the cage's faces under it. */
  faces: Face[];
  /** The largest distance measured from the limit surface. It is 0 where the cage has no extraordinary vertex. */
  deviation: number;
  /** The largest turn measured across a smooth seam, in degrees. */
  seamAngle: number;
  warnings: string[];
}

/**
 * Turns a Catmull-Clark cage into NURBS faces. They equal the limit surface, semi-sharp creases included,
 * except in a small cap at each extraordinary vertex, which shrinks until it is within the tolerance.
 */
export function cageToFaces(cage: Cage, tolerance = defaultConversionTolerance(cage)): CageConversion {
  if (cage.scheme !== 'catmull-clark') {
    throw new ModelError(
      `Only Catmull-Clark cages convert to NURBS, and this one uses ${SCHEME_NAMES[cage.scheme]}. ` +
        'Change its scheme, or export it as a mesh.',
    );
  }
  const limit = new CageLimit(cage);
  if (limit.faces.length === 0) throw new ModelError('The cage has no surface to convert: it has no faces but holes.');
  if (!(tolerance > 0)) throw new ModelError('The tolerance must be above 0.');
  const { topology, sourceFaces, warnings } = limit.analysis;
  const { surface, drift } = endSectorWeights(limit.surface, tolerance / 2);
  const { tiles, seamAngle, ...caps } = tileCage(
    { surface, analysis: limit.analysis },
    tolerance - Math.min(drift, tolerance / 2),
  );
  const deviation = drift + caps.deviation;

  const place = (corner: number): PlacedTile => {
    const face = topology.cornerFaces[corner];
    return { tile: tiles[face][0], face: sourceFaces[face], corner: corner - topology.faceStarts[face] };
  };
  const grids = [
    ...findRectangles(topology, tiles).map((rows) => rows.map((row) => row.map(place))),
    ...tiles.flatMap((parts, face) =>
      parts.length > 1 ? parts.map((tile) => [[{ tile, face: sourceFaces[face], corner: 0 }]]) : [],
    ),
  ];
  if (deviation > tolerance) warnings.push(`The faces deviate by ${deviation.toPrecision(2)}, over the tolerance.`);
  if (seamAngle >= 1) {
    warnings.push(`Seams turn by up to ${seamAngle.toFixed(1)}° right beside a vertex where many faces meet.`);
  }
  const { faceIds } = faceIdsOf(cage);
  const lineages = faceLineages(cage);
  const faces = grids.map((grid): Face => {
    const covered = grid.flat().map(({ face }) => face);
    return {
      id: `f${covered.reduce((lowest, face) => Math.min(lowest, faceIds[face]), Infinity)}`,
      surface: surfaceOver(grid),
      loops: [],
      sources: { columns: grid[0].length, cells: covered.map((face) => lineages[face]) },
    };
  });
  return { faces: withFaceIds(faces), deviation, seamAngle, warnings };
}

/** A tile and its corner that lies at the lowest u and v of a surface. */
interface PlacedTile {
  tile: Tile;
  /** The index of the cage's face that it lies over. */
  face: number;
  corner: number;
}

/** The tiles are one spline on the union of their knots, so interpolating them reproduces them exactly. */
function surfaceOver(grid: PlacedTile[][]): NurbsSurface {
  const knots = { u: new Set<number>(), v: new Set<number>() };
  grid.forEach((row, j) =>
    row.forEach(({ tile, corner }, i) => {
      const own = tile.knots(corner);
      for (const knot of [0, ...own.u]) knots.u.add(i + knot);
      for (const knot of [0, ...own.v]) knots.v.add(j + knot);
    }),
  );
  const [width, height] = [grid[0].length, grid.length];
  const basisOf = (direction: Direction, end: number): Basis => ({
    degree: 3,
    knots: clampedKnots(3, [...knots[direction]].sort((a, b) => a - b).slice(1), [0, end]),
  });
  const [basisU, basisV] = [basisOf('u', width), basisOf('v', height)];
  const [us, vs] = [basisU, basisV].map((basis) => grevilleParameters(3, basis.knots));
  const pointAt = (u: number, v: number): number[] => {
    const [i, j] = [Math.min(Math.floor(u), width - 1), Math.min(Math.floor(v), height - 1)];
    const { tile, corner } = grid[j][i];
    return tile.point(...fromCorner(corner, u - i, v - j));
  };
  const columns = us.map((u) => ({ t: u, value: vs.flatMap((v) => pointAt(u, v)) }));
  const solvedInU = splineToSurface(interpolateInBasis(basisU, columns), 'u', basisV);
  const rows = surfaceToSpline(solvedInU, 'v').rows.map((value, j) => ({ t: vs[j], value }));
  return splineToSurface(interpolateInBasis(basisV, rows), 'v', basisU);
}
