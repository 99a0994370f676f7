/** What is known about one cell of a face, were it drawn as one or two flat triangles. */
export interface CellMeasure {
  /** Its middle, the unit normal there, and the distance from there to its corners. */
  x: number;
  y: number;
  z: number;
  normalX: number;
  normalY: number;
  normalZ: number;
  radius: number;
  /** How far the surface is from the triangles, and how much of that is sideways, as on a curved border. */
  error: number;
  sideError: number;
  /** The part of the error that only splitting both ways would cure. */
  areaError: number;
  /** How far the normal turns, in radians, and over what length. */
  turn: number;
  turnLength: number;
}

/** Decides how finely a surface is meshed. */
export interface Fineness {
  /** The largest `error` that is acceptable for this cell. */
  tolerance(cell: CellMeasure): number;
  /** The largest turn, in radians. */
  angle: number;
  /** A turn is followed no further than to this fraction of the tolerance: at a cone's tip it would never end. */
  shortestTurn: number;
}

/** Errors are measured on a triangle's edges. Inside it they can be a third larger, and a little more where curvature varies. */
const EDGE_FRACTION = 0.7;

export const isTooFar = (cell: CellMeasure, tolerance: number): boolean => cell.error > EDGE_FRACTION * tolerance;

export const turnsTooMuch = (cell: CellMeasure, tolerance: number, { angle, shortestTurn }: Fineness): boolean =>
  cell.turn > angle && cell.turnLength > shortestTurn * tolerance;

/** Roughly how many triangles the cell would become; under 2 if it is finer than needed. */
export function expectedTriangles(cell: CellMeasure, fineness: Fineness): number {
  const tolerance = fineness.tolerance(cell);
  const allowed = EDGE_FRACTION * tolerance;
  const steps = Math.min(cell.turn / fineness.angle, cell.turnLength / (fineness.shortestTurn * tolerance));
  const strips = Math.sqrt(cell.error / allowed);
  // Halving overshoots, by about half on average.
  return 3 * Math.max(cell.areaError / allowed, strips * Math.min(strips, 1), steps * Math.min(steps, 1));
}
