import type { Sides } from '../../subdivision/refine/split';

/**
 * A face cut into cells, on a lattice. A face whose parameters cover it whole has one domain; any other
 * has one per corner, each with half as many lattice steps.
 */
export interface Division {
  domains: number;
  /** Lattice steps along a side of a domain. */
  size: number;
  /** Six numbers each: the domain, i0, j0, i1, j1 and a `CellForm`. */
  cells: number[];
  /** For each side of the face, the lattice steps from its start to the cell corners inside it, ascending. */
  edgeSamples: number[][];
}

/** A quad cut from (i0, j0) to (i1, j1), a quad cut the other way, or the triangle without (i1, j1). */
export const CellForm = { rising: 0, falling: 1, triangle: 2 } as const;

/** Gathers the cells of one face. */
export class CellList {
  readonly size: number;
  private readonly cells: number[] = [];
  private readonly edgeSamples: number[][];

  constructor(
    private readonly domains: number,
    private readonly sides: Sides,
    private readonly steps: number,
  ) {
    this.size = domains === 1 ? steps : steps >> 1;
    this.edgeSamples = Array.from({ length: domains === 1 ? sides : domains }, () => []);
  }

  liesOnBorder(i0: number, j0: number, i1: number, j1: number): boolean {
    const { size } = this;
    if (i0 + i1 === 0 || j0 + j1 === 0) return true;
    if (this.sides === 3) return i0 + j0 === size && i1 + j1 === size;
    return this.domains === 1 && (i0 + i1 === 2 * size || j0 + j1 === 2 * size);
  }

  addQuad(domain: number, i0: number, j0: number, i1: number, j1: number, falling: boolean): void {
    const { size, steps, edgeSamples } = this;
    this.cells.push(domain, i0, j0, i1, j1, falling ? CellForm.falling : CellForm.rising);
    if (j0 === 0) this.addSample(domain, i1);
    if (i0 === 0) this.addSample((domain + edgeSamples.length - 1) % edgeSamples.length, steps - j0);
    if (this.domains > 1) return;
    if (i1 === size) this.addSample(1, j1);
    if (j1 === size) this.addSample(2, steps - i0);
  }

  addTriangle(i0: number, j0: number, i1: number, j1: number): void {
    this.cells.push(0, i0, j0, i1, j1, CellForm.triangle);
    if (i1 < i0) return;
    if (j0 === 0) this.addSample(0, i1);
    if (i1 + j0 === this.size) this.addSample(1, j1);
    if (i0 === 0) this.addSample(2, this.steps - j0);
  }

  finish(): Division {
    const { domains, size, cells, edgeSamples } = this;
    for (const side of edgeSamples) side.sort((a, b) => a - b);
    return { domains, size, cells, edgeSamples };
  }

  private addSample(side: number, step: number): void {
    if (step < this.steps) this.edgeSamples[side].push(step);
  }
}

/** A plain grid with `steps` along each side, which must be even if there are several domains. */
export function uniformDivision(domains: number, sides: Sides, steps: number): Division {
  const list = new CellList(domains, sides, steps);
  for (let domain = 0; domain < domains; domain++) {
    for (let j = 0; j < list.size; j++) {
      for (let i = 0; i < (sides === 4 ? list.size : list.size - j); i++) {
        if (sides === 4) list.addQuad(domain, i, j, i + 1, j + 1, false);
        else list.addTriangle(i, j, i + 1, j + 1);
        if (sides === 3 && i + j + 1 < list.size) list.addTriangle(i + 1, j + 1, i, j);
      }
    }
  }
  return list.finish();
}
