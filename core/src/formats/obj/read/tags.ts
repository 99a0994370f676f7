import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { PERMANENT_SHARPNESS } from '../../../subdivision/types';
import { quote } from '../../report';
import type { Scanner } from '../../text/scanner';
import { BOUNDARY_RULES, UV_RULES, type CageSettings } from '../cage-tags';

interface Tag {
  integers: number[];
  floats: number[];
  words: string[];
}

function choose<T>(options: Record<string | number, T> | T[], key: string | number | undefined): T {
  if (key === undefined || !Object.hasOwn(options, key)) throw new ModelError('Its value is not a known one.');
  return (options as Record<string | number, T>)[key];
}

const SETTINGS = new Map<string, (tag: Tag) => CageSettings>([
  ['interpolateboundary', ({ integers }) => ({ boundary: choose(BOUNDARY_RULES, integers[0]) })],
  ['facevaryinginterpolateboundary', ({ integers }) => ({ uvRule: choose(UV_RULES, integers[0]) })],
  [
    'creasemethod',
    ({ words }) => ({ creaseMethod: choose({ normal: 'uniform', chaikin: 'chaikin' } as const, words[0]) }),
  ],
  ['smoothtriangles', ({ words }) => ({ smoothTriangles: choose({ catmark: false, smooth: true }, words[0]) })],
]);

/** One value serves all. OpenSubdiv gives the kth edge the value 2k; files with one per edge mean the kth. */
function sharpnessOf({ integers, floats }: Tag, k: number, stride: number): number {
  const place = floats.length === 1 ? 0 : floats.length > integers.length - stride ? stride * k : k;
  if (place >= floats.length) throw new ModelError('It has too few sharpness values.');
  return Math.min(Math.max(floats[place], 0), PERMANENT_SHARPNESS);
}

/** OpenSubdiv's `t` statements. Their vertices and faces count from 0 across the whole file. */
export class Tags {
  readonly creases: { from: number; to: number; sharpness: number; line: number }[] = [];
  readonly corners: { vertex: number; sharpness: number; line: number }[] = [];
  readonly holes: { face: number; line: number }[] = [];
  /** For objects that state none of their own. */
  readonly settings: CageSettings = {};
  found = false;

  constructor(private readonly scanner: Scanner) {}

  read(objectSettings: CageSettings): void {
    const { line } = this.scanner;
    const name = this.scanner.keyword();
    const tag = this.readValues();
    const { integers } = tag;
    const setting = SETTINGS.get(name)?.(tag);
    if (setting) {
      Object.assign(objectSettings, setting);
      Object.assign(this.settings, setting);
    } else if (name === 'crease') {
      if (integers.length % 2 === 1) throw new ModelError('A crease needs pairs of vertices.');
      for (let k = 0; 2 * k < integers.length; k++) {
        this.creases.push({ from: integers[2 * k], to: integers[2 * k + 1], sharpness: sharpnessOf(tag, k, 2), line });
      }
    } else if (name === 'corner') {
      integers.forEach((vertex, k) => this.corners.push({ vertex, sharpness: sharpnessOf(tag, k, 1), line }));
    } else if (name === 'hole') {
      for (const face of integers) this.holes.push({ face, line });
    } else {
      throw new ModelError(`Batten has no use for ${quote(name)}.`);
    }
    this.found = true;
    checkLimit(this.creases.length + this.corners.length + this.holes.length, LIMITS.tags, 'tagged elements');
  }

  private readValues(): Tag {
    const { scanner } = this;
    const counts = [
      scanner.integer(),
      scanner.slash() ? scanner.integer() : 0,
      scanner.slash() ? scanner.integer() : 0,
    ];
    const tag: Tag = { integers: [], floats: [], words: [] };
    checkLimit(counts[0] + counts[1] + counts[2], LIMITS.tags, 'values in a tag');
    while (tag.integers.length < counts[0]) tag.integers.push(scanner.integer());
    while (tag.floats.length < counts[1]) tag.floats.push(scanner.number());
    while (tag.words.length < counts[2] && scanner.hasWord()) tag.words.push(scanner.keyword());
    return tag;
  }
}
