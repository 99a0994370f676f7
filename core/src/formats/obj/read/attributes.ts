import { checkLimit, LIMITS } from '../../../document/limits';
import type { Scanner } from '../../text/scanner';
import type { CageSettings } from '../cage-tags';

/** What follows one `o` statement, or comes before the first. */
export interface ObjObject {
  name: string;
  cage: CageSettings;
  /** Its polygons are a mesh even if other objects have subdivision tags. */
  plainMesh?: boolean;
  /** Batten wrote it, so its surfaces belong together and to no others. */
  whole?: boolean;
}

/** The elements of one object that are in one group. */
export interface Section {
  object: ObjObject;
  group: string;
  line: number;
}

/** The state that `o`, `g`, `usemtl` and `s` set for the elements after them. */
export class Attributes {
  readonly sections: Section[] = [];
  /** The first has no name and stands for the default material. */
  readonly materials: { name: string; line: number }[] = [{ name: '', line: 0 }];
  object: ObjObject = { name: '', cage: {} };
  material = 0;
  /** Negative before the first `s`. */
  smoothing = -1;
  private group = '';
  private current = -1;
  private sectionsOfObject = new Map<string, number>();
  private readonly materialsByName = new Map([['', 0]]);

  constructor(private readonly scanner: Scanner) {}

  /** A section is made when its first element asks for it. */
  section(): number {
    if (this.current >= 0) return this.current;
    const { object, group, sections } = this;
    this.current = this.sectionsOfObject.get(group) ?? sections.push({ object, group, line: this.scanner.line }) - 1;
    this.sectionsOfObject.set(group, this.current);
    checkLimit(sections.length, LIMITS.objects, 'objects and groups');
    return this.current;
  }

  readObject(): void {
    this.object = { name: this.scanner.text(), cage: {} };
    this.sectionsOfObject = new Map();
    this.current = -1;
  }

  readGroup(): void {
    const name = this.scanner.text();
    this.group = name === 'default' || name === '(null)' ? '' : name;
    this.current = -1;
  }

  readMaterial(): void {
    const name = this.scanner.text();
    this.material = this.materialsByName.get(name) ?? this.materials.push({ name, line: this.scanner.line }) - 1;
    this.materialsByName.set(name, this.material);
    checkLimit(this.materials.length, LIMITS.objects, 'materials');
  }

  readSmoothing(): void {
    const word = this.scanner.keyword();
    // 3ds Max writes 32-bit masks.
    this.smoothing = word === 'on' ? 1 : Math.abs(parseInt(word, 10) || 0) % 0x7fffffff;
  }
}
