import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import type { Direction } from '../../../spline/types';
import { isSkippable, LineError, quote, type Report } from '../../report';
import type { Scanner } from '../../text/scanner';
import type { Attributes } from './attributes';
import { resolveIndex, type VertexPools } from './vertex-pools';

const BASES = ['bspline', 'bezier', 'cardinal', 'taylor', 'bmatrix'] as const;
export type Basis = (typeof BASES)[number];

/** What `cstype`, `deg`, `step` and `bmat` have set. Pairs are for u and v. */
export interface Form {
  basis?: Basis;
  rational?: boolean;
  degrees?: number[];
  steps?: number[];
  matrices: Partial<Record<Direction, number[]>>;
}

/** A stretch of a `curv2`; it runs backwards if `from` is the greater. */
export interface CurveRange {
  from: number;
  to: number;
  curve: number;
}

export interface Chain {
  kind: 'trim' | 'hole' | 'scrv';
  curveRanges: CurveRange[];
  line: number;
}

export interface Element {
  kind: 'curv' | 'curv2' | 'surf';
  line: number;
  form: Form;
  /** Two numbers per direction; none for the whole domain. */
  range: number[];
  vertices: number[];
  parameters: Partial<Record<Direction, number[]>>;
  chains: Chain[];
  specialPoints: number[];
  section: number;
  material: number;
  /** From `mg`. */
  mergeGroup?: { number: number; distance: number };
  /** One of its statements could not be read. */
  fault?: LineError;
}

export interface Connection {
  sides: { surface: number; curveRange: CurveRange }[];
  line: number;
}

const OBSOLETE_BASES = { bzp: 'bezier', bsp: 'bspline', cdp: 'cardinal', cdc: 'cardinal' } as const;

/** The free-form statements as written. Curves and surfaces are built once the whole file is known. */
export class FreeFormTable {
  readonly elements: Element[] = [];
  readonly planeCurves: Element[] = [];
  readonly surfaces: Element[] = [];
  readonly connections: Connection[] = [];
  private form: Form = { matrices: {} };
  private mergeGroup: Element['mergeGroup'];
  private open?: Element;
  private values = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly pools: VertexPools,
    private readonly attributes: Attributes,
    private readonly report: Report,
  ) {}

  /** False if the keyword is not a free-form one. */
  read(keyword: string): boolean {
    if (keyword === 'curv' || keyword === 'curv2' || keyword === 'surf') this.readElement(keyword);
    else if (keyword === 'parm') this.inBody(keyword, (body) => (body.parameters[this.direction()] = this.numbers()));
    else if (keyword === 'trim' || keyword === 'hole' || keyword === 'scrv') this.readChain(keyword);
    else if (keyword === 'sp') this.inBody(keyword, (body) => this.readVertices(body.specialPoints, true));
    else if (keyword === 'end') this.open = undefined;
    else if (keyword === 'cstype') this.readType();
    else if (keyword === 'deg') this.readPair('degrees');
    else if (keyword === 'step') this.readPair('steps');
    else if (keyword === 'bmat') this.readMatrix();
    else if (keyword === 'mg') this.readMergeGroup();
    else if (keyword === 'con') this.readConnection();
    else if (Object.hasOwn(OBSOLETE_BASES, keyword)) this.readObsolete(keyword as keyof typeof OBSOLETE_BASES);
    else return false;
    return true;
  }

  close(): void {
    if (this.open) this.report.note('A curve or surface has no "end"; it was read as far as it goes.', this.open.line);
    this.open = undefined;
  }

  private begin(kind: Element['kind'], form: Form): Element {
    this.close();
    const { line } = this.scanner;
    const section = kind === 'curv2' ? -1 : this.attributes.section();
    const lists = { range: [], vertices: [], parameters: {}, chains: [], specialPoints: [] };
    const element: Element = {
      kind,
      line,
      form,
      ...lists,
      section,
      material: this.attributes.material,
      mergeGroup: this.mergeGroup,
    };
    (kind === 'curv2' ? this.planeCurves : this.elements).push(element);
    if (kind === 'surf') this.surfaces.push(element);
    checkLimit(this.elements.length + this.planeCurves.length, LIMITS.elements, 'curves and surfaces');
    return (this.open = element);
  }

  /** A fault spoils the whole element: a surface without one of its trims would be another shape. */
  private inBody(keyword: string, read: (element: Element) => unknown): void {
    if (!this.open) throw new ModelError(`"${keyword}" stands outside any curve or surface.`);
    try {
      if (!this.open.fault) read(this.open);
    } catch (error) {
      if (!isSkippable(error)) throw error;
      this.open.fault = new LineError(error.message, this.scanner.line);
    }
  }

  private readElement(kind: Element['kind']): void {
    this.begin(kind, this.form);
    this.inBody(kind, (element) => {
      while (element.range.length < { curv2: 0, curv: 2, surf: 4 }[kind]) element.range.push(this.scanner.number());
      this.readVertices(element.vertices, kind === 'curv2');
    });
  }

  private readVertices(into: number[], inPlane: boolean): void {
    const { scanner } = this;
    const [pool, what] = inPlane ? [this.pools.parameters, 'parameter vertex'] : [this.pools.points, 'vertex'];
    while (scanner.hasWord()) {
      into.push(resolveIndex(scanner.integer(), pool.count, what));
      this.count(1);
      while (scanner.slash()) {
        if (scanner.atInteger()) scanner.integer();
        this.report.note('Texture coordinates and normals on a free-form surface were left out.', scanner.line);
      }
    }
  }

  private readChain(kind: Chain['kind']): void {
    this.inBody(kind, (element) => {
      const curveRanges = [this.curveRange()];
      while (this.scanner.hasWord()) curveRanges.push(this.curveRange());
      element.chains.push({ kind, curveRanges, line: this.scanner.line });
    });
  }

  private curveRange(): CurveRange {
    const { scanner } = this;
    this.count(3);
    const [from, to] = [scanner.number(), scanner.number()];
    return { from, to, curve: resolveIndex(scanner.integer(), this.planeCurves.length, 'trim curve') };
  }

  /** A statement that cannot be read unsets its value, so that no element is built with the one before. */
  private readType(): void {
    const first = this.scanner.keyword();
    const rational = first === 'rat';
    const name = rational ? this.scanner.keyword() : first;
    this.form = { ...this.form, rational, basis: BASES.find((basis) => basis === name) };
    if (!this.form.basis) throw new ModelError(`${quote(name)} is none of ${BASES.join(', ')}.`);
  }

  private readPair(field: 'degrees' | 'steps'): void {
    this.form = { ...this.form, [field]: undefined };
    const u = this.scanner.integer();
    this.form[field] = [u, this.scanner.hasWord() ? this.scanner.integer() : u];
  }

  private readMatrix(): void {
    const direction = this.direction();
    this.form = { ...this.form, matrices: { ...this.form.matrices, [direction]: undefined } };
    this.form.matrices[direction] = this.numbers();
  }

  private readMergeGroup(): void {
    const number = parseInt(this.scanner.keyword(), 10) || 0;
    this.mergeGroup = undefined;
    if (number !== 0) this.mergeGroup = { number, distance: Math.abs(this.scanner.number()) };
  }

  private readConnection(): void {
    const side = (): Connection['sides'][number] => ({
      surface: resolveIndex(this.scanner.integer(), this.surfaces.length, 'surface'),
      curveRange: this.curveRange(),
    });
    this.connections.push({ sides: [side(), side()], line: this.scanner.line });
  }

  /** Cubic, uniform, and for patches with the rows in the opposite order to `surf`. */
  private readObsolete(keyword: keyof typeof OBSOLETE_BASES): void {
    const basis = OBSOLETE_BASES[keyword];
    this.begin(keyword === 'cdc' ? 'curv' : 'surf', { basis, degrees: [3, 3], matrices: {} });
    this.inBody(keyword, (element) => {
      const { vertices } = element;
      this.readVertices(vertices, false);
      if (keyword === 'cdc') return (element.parameters.u = vertices.slice(2).map((_, i) => i));
      if (vertices.length !== 16) throw new ModelError(`It has ${vertices.length} vertices where 16 are needed.`);
      element.vertices = [12, 8, 4, 0].flatMap((row) => vertices.slice(row, row + 4));
      const values = basis === 'bspline' ? [-3, -2, -1, 0, 1, 2, 3, 4] : [0, 1];
      return (element.parameters = { u: values, v: [...values] });
    });
    this.open = undefined;
  }

  private direction(): Direction {
    const word = this.scanner.keyword();
    if (word !== 'u' && word !== 'v') throw new ModelError(`${quote(word)} stands where u or v is expected.`);
    return word;
  }

  private numbers(): number[] {
    const values = this.scanner.numbers();
    this.count(values.length);
    return values;
  }

  private count(values: number): void {
    checkLimit((this.values += values), LIMITS.controlPoints, 'control points and knots');
  }
}
