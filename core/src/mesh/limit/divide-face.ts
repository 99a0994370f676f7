import type { LimitSurface } from '../../subdivision/limit/limit-surface';
import { MAX_TRIANGLES, tooManyTriangles } from '../limits';
import { CellList, type Division } from './division';
import { DomainSamples, type Bend } from './domain-samples';
import { isTooFar, turnsTooMuch, type CellMeasure, type Fineness } from './fineness';

/** Cells are found by halving a lattice with this many steps along an edge of the cage. */
export const LATTICE_STEPS = 1 << 15;
/** The smallest cell still has lattice points at its quarters. */
const SMALLEST = 4;
/** A triangle with less than this fraction of its cell's area counts as folded. */
const SLIVER = 0.02;

const createBend = (): Bend => ({ error: 0, sideError: 0, turn: 0, length: 0 });

function reset(bend: Bend): Bend {
  bend.error = bend.sideError = bend.turn = bend.length = 0;
  return bend;
}

/**
 * Halves the cells of a face until each is flat enough. A quad is halved one way at a time, so that
 * cylinders and the sides of creases get long strips; a triangle is split in four.
 */
export class FaceDivider {
  private readonly samples = new DomainSamples();
  private readonly bends = [createBend(), createBend(), createBend(), createBend()];
  private cells = new CellList(1, 4, LATTICE_STEPS);
  private hasSharpSide = false;
  private total = 0;

  /** `onCell` sees the measure of every finished cell. */
  constructor(
    private readonly surface: LimitSurface,
    private readonly fineness: Fineness,
    private readonly onCell?: (measure: CellMeasure) => void,
  ) {}

  divide(face: number): Division {
    const { topology, rules } = this.surface;
    const domains = this.surface.domains(face);
    const cells = (this.cells = new CellList(domains.length, rules.sides, LATTICE_STEPS));
    this.hasSharpSide = false;
    for (let corner = topology.faceStarts[face]; corner < topology.faceStarts[face + 1]; corner++) {
      this.hasSharpSide ||= topology.edgeSharpness[topology.cornerEdges[corner]] > 0;
    }
    domains.forEach((patch, domain) => {
      this.samples.restart(patch, cells.size);
      if (rules.sides === 4) this.divideQuad(domain, 0, 0, cells.size, cells.size);
      else this.divideTriangle(0, 0, cells.size, cells.size);
    });
    return cells.finish();
  }

  private divideQuad(domain: number, i0: number, j0: number, i1: number, j1: number): void {
    const { samples, bends, fineness } = this;
    const im = (i0 + i1) >> 1;
    const jm = (j0 + j1) >> 1;
    const a = samples.at(i0, j0);
    const b = samples.at(i1, j0);
    const c = samples.at(i1, j1);
    const d = samples.at(i0, j1);
    const middle = samples.at(im, jm);
    const alongU = reset(bends[0]);
    const alongV = reset(bends[1]);
    this.bendOfSide(i0, j0, i1, j0, a, b, alongU);
    this.bendOfSide(i0, j1, i1, j1, d, c, alongU);
    this.bendOfSide(i0, j0, i0, j1, a, d, alongV);
    this.bendOfSide(i1, j0, i1, j1, b, c, alongV);
    samples.bendOfSide(samples.at(i0, jm), middle, samples.at(i1, jm), alongU);
    samples.bendOfSide(samples.at(im, j0), middle, samples.at(im, j1), alongV);
    samples.bendOfDiagonal(a, middle, c, reset(bends[2]));
    samples.bendOfDiagonal(b, middle, d, reset(bends[3]));

    const [abc, acd] = [samples.areaFacing(a, b, c, middle), samples.areaFacing(a, c, d, middle)];
    const abd = samples.areaFacing(a, b, d, middle);
    const least = SLIVER * Math.abs(abc + acd);
    const risingFolds = Math.min(abc, acd) < least;
    const fallingFolds = Math.min(abd, abc + acd - abd) < least;
    const falling = risingFolds === fallingFolds ? bends[3].error < bends[2].error : risingFolds;
    const diagonal = bends[falling ? 3 : 2];

    const turnsInU = alongU.turn > alongV.turn;
    const measure = this.measure(middle, Math.max(bends[2].length, bends[3].length) / 2, alongU, alongV, diagonal);
    const twist = Math.max(diagonal.error - alongU.error - alongV.error, 0);
    measure.areaError = Math.max(twist, 2 * Math.sqrt(alongU.error * alongV.error));
    measure.turnLength = (turnsInU ? alongU : alongV).length;
    const tolerance = fineness.tolerance(measure);
    let inU: boolean | undefined;
    if (isTooFar(measure, tolerance)) {
      const lean = (alongU.length - alongV.length) / (alongU.length + alongV.length) || 0;
      inU = alongU.error + lean * Math.max(twist, diagonal.error / 4) > alongV.error;
    } else if (turnsTooMuch(measure, tolerance, fineness)) {
      inU = turnsInU;
    }
    if (inU === true && i1 - i0 > SMALLEST) {
      this.divideQuad(domain, i0, j0, im, j1);
      this.divideQuad(domain, im, j0, i1, j1);
    } else if (inU === false && j1 - j0 > SMALLEST) {
      this.divideQuad(domain, i0, j0, i1, jm);
      this.divideQuad(domain, i0, jm, i1, j1);
    } else {
      this.cells.addQuad(domain, i0, j0, i1, j1, falling);
      this.count(measure, 2);
    }
  }

  /** The corners are (i0, j0), (i1, j0) and (i0, j1). */
  private divideTriangle(i0: number, j0: number, i1: number, j1: number): void {
    const { samples, fineness } = this;
    const im = (i0 + i1) >> 1;
    const jm = (j0 + j1) >> 1;
    const a = samples.at(i0, j0);
    const b = samples.at(i1, j0);
    const c = samples.at(i0, j1);
    const bend = reset(this.bends[0]);
    this.bendOfSide(i0, j0, i1, j0, a, b, bend);
    this.bendOfSide(i1, j0, i0, j1, b, c, bend);
    this.bendOfSide(i0, j1, i0, j0, c, a, bend);
    const measure = this.measure(samples.at(im, jm), bend.length, bend, bend, bend);
    const tolerance = fineness.tolerance(measure);
    if (Math.abs(i1 - i0) > SMALLEST && (isTooFar(measure, tolerance) || turnsTooMuch(measure, tolerance, fineness))) {
      this.divideTriangle(i0, j0, im, jm);
      this.divideTriangle(im, j0, i1, jm);
      this.divideTriangle(i0, jm, im, j1);
      this.divideTriangle(im, jm, i0, j0);
    } else {
      this.cells.addTriangle(i0, j0, i1, j1);
      this.count(measure, 1);
    }
  }

  private bendOfSide(i0: number, j0: number, i1: number, j1: number, a: number, b: number, bend: Bend): void {
    const { samples } = this;
    samples.bendOfSide(a, samples.at((i0 + i1) >> 1, (j0 + j1) >> 1), b, bend);
    if (!this.hasSharpSide || !this.cells.liesOnBorder(i0, j0, i1, j1)) return;
    // A crease can snake within a flat face, which neither its middle nor the normals show.
    const early = samples.gapToChord(a, samples.at((3 * i0 + i1) >> 2, (3 * j0 + j1) >> 2), b);
    const late = samples.gapToChord(a, samples.at((i0 + 3 * i1) >> 2, (j0 + 3 * j1) >> 2), b);
    bend.error = Math.max(bend.error, early, late);
    bend.sideError = Math.max(bend.sideError, early, late);
  }

  private measure(middle: number, radius: number, first: Bend, second: Bend, third: Bend): CellMeasure {
    const { values } = this.samples;
    const error = Math.max(first.error, second.error, third.error);
    return {
      x: values[middle],
      y: values[middle + 1],
      z: values[middle + 2],
      normalX: values[middle + 3],
      normalY: values[middle + 4],
      normalZ: values[middle + 5],
      radius,
      error,
      sideError: Math.max(first.sideError, second.sideError),
      areaError: error / 2,
      turn: Math.max(first.turn, second.turn, third.turn),
      turnLength: first.length,
    };
  }

  private count(measure: CellMeasure, triangles: number): void {
    this.onCell?.(measure);
    if ((this.total += triangles) > MAX_TRIANGLES) throw tooManyTriangles();
  }
}
