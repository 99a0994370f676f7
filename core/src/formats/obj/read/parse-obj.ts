import type { Units } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { quote, type Report } from '../../report';
import { Scanner } from '../../text/scanner';
import type { Progress } from '../../types';
import { SCHEMES } from '../cage-tags';
import { Attributes } from './attributes';
import { takeCensus } from './census';
import { FreeFormTable } from './free-form-table';
import { PolygonTable } from './polygon-table';
import { Tags } from './tags';
import { VertexPools } from './vertex-pools';

const SKIPPED = new Map<string, string>([
  ...['call', 'csh'].map((word) => [word, `Skipped "${word}": Batten never runs commands or includes other files.`]),
  ...['ctech', 'stech', 'res'].map((word) => [word, `Skipped "${word}": Batten meshes to its own tolerance.`]),
  ...['bevel', 'c_interp', 'd_interp', 'lod', 'maplib', 'usemap', 'shadow_obj', 'trace_obj'].map((word) => [
    word,
    `Skipped "${word}", a setting for rendering.`,
  ]),
  ['p', 'Skipped "p": Batten has no point objects.'],
] as [string, string][]);

const UNIT_WORDS: [RegExp, Units][] = [
  [/^(mm|millimet)/, 'mm'],
  [/^(cm|centimet)/, 'cm'],
  [/^(m$|met)/, 'm'],
  [/^(in$|inch)/, 'in'],
  [/^(ft|feet|foot)/, 'ft'],
];

/** The statements of an OBJ file, in tables. */
export class ObjFile {
  readonly pools: VertexPools;
  readonly attributes: Attributes;
  readonly polygons: PolygonTable;
  readonly freeForm: FreeFormTable;
  readonly tags: Tags;
  readonly libraries: { name: string; line: number }[] = [];
  units?: Units;
  writtenByBatten = false;
  private readonly scanner: Scanner;

  constructor(
    utf8: Uint8Array,
    private readonly report: Report,
    progress: Progress,
  ) {
    const scanner = (this.scanner = new Scanner(utf8, report, progress));
    const census = takeCensus(utf8);
    this.pools = new VertexPools(scanner, census);
    this.attributes = new Attributes(scanner);
    this.polygons = new PolygonTable(scanner, this.pools, this.attributes, report, census);
    this.freeForm = new FreeFormTable(scanner, this.pools, this.attributes, report);
    this.tags = new Tags(scanner);
    scanner.locate(() => this.readStatements());
    this.freeForm.close();
  }

  private readStatements(): void {
    const { scanner } = this;
    const onComment = (text: string): void => this.readComment(text);
    while (scanner.nextStatement(onComment)) {
      const keyword = scanner.keyword();
      try {
        this.readStatement(keyword);
      } catch (error) {
        this.report.skip(quote(keyword), error, scanner.line);
      }
    }
  }

  private readStatement(keyword: string): void {
    const { pools, attributes, scanner } = this;
    switch (keyword) {
      case 'v':
        return pools.readPoint();
      case 'f':
      case 'fo':
        return this.polygons.readFace();
      case 'vn':
        return pools.readNormal();
      case 'vt':
        return pools.readUv();
      case 'vp':
        return pools.readParameter();
      case 'l':
        return this.polygons.readPolyline();
      case 'o':
        return attributes.readObject();
      case 'g':
        return attributes.readGroup();
      case 's':
        return attributes.readSmoothing();
      case 'usemtl':
        return attributes.readMaterial();
      case 'mtllib':
        return this.readLibrary();
      case 't':
        return this.tags.read(attributes.object.cage);
    }
    if (this.freeForm.read(keyword)) return;
    const skipped = SKIPPED.get(keyword);
    if (!skipped) throw new ModelError('It is not an OBJ statement.');
    this.report.note(skipped, scanner.line);
  }

  private readLibrary(): void {
    const name = this.scanner.text();
    if (!name || this.libraries.some((library) => library.name === name)) return;
    if (this.libraries.length === 1000) throw new ModelError('The file names more than 1,000 material libraries.');
    this.libraries.push({ name, line: this.scanner.line });
  }

  /** Units, ZBrush's colours, and what Batten knows of an object that OBJ has no statement for. */
  private readComment(text: string): void {
    const { object } = this.attributes;
    if (text === 'Batten') this.writtenByBatten = true;
    if (text.startsWith('MRGB ')) return this.pools.readPaint(text.slice(5));
    const [, hint, value] = /^batten: (\w+) ?([\w-]*)/.exec(text) ?? [];
    if (hint) object.whole = true;
    if (hint === 'mesh') {
      object.plainMesh = true;
      // OBJ cannot say that an object has no smoothing groups once an earlier one had some.
      this.attributes.smoothing = -1;
    }
    if (hint === 'cage') object.cage.scheme = SCHEMES.find((scheme) => scheme === value) ?? 'catmull-clark';
    if (hint === 'creases' && value === 'rhino') object.cage.creaseMethod = value;
    if (hint === 'weights') object.cage.midpointWeights = value === 'midpoint';
    const [, stated, used] = /^(?:(?:file )?units? ?[=:] ?(\w+)|this file uses (\w+) as units)/i.exec(text) ?? [];
    const word = (stated ?? used)?.toLowerCase();
    if (word) this.units ??= UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  }
}
