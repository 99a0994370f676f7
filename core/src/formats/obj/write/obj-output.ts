import { PLAIN_MATERIAL } from '../../../document/create';
import type { Material, Units } from '../../../document/types';
import { hexToChannels, roughnessToShininess } from '../../color';
import { singleLine, uniqueNamer } from '../../text/names';
import { TextOutput } from '../../text/text-output';
import type { Written } from '../../types';

const UNIT_WORDS: Record<Units, string> = {
  mm: 'millimeters',
  cm: 'centimeters',
  m: 'meters',
  in: 'inches',
  ft: 'feet',
};

/** Nothing in it can start a comment or carry the line on, and it fits OpenSubdiv's short line buffer if ASCII. */
function objName(name: string): string {
  return singleLine(name.slice(0, 240)).replace(/(?<=^|\s)#(?!\d)|\\$/g, '_') || 'unnamed';
}

const isPlain = (material: Material): boolean =>
  (Object.keys(PLAIN_MATERIAL) as (keyof Material)[]).every((key) => material[key] === PLAIN_MATERIAL[key]);

type Pool = 'v' | 'vt' | 'vn' | 'vp';

/** An OBJ file being written: its numbering, and the material library that goes with it. */
export class ObjOutput extends TextOutput {
  private readonly counts = { v: 0, vt: 0, vn: 0, vp: 0 };
  private readonly materialNames = new Map<Material, string>();
  private readonly uniqueName = uniqueNamer('_');
  private readonly library?: string;
  private material?: Material;
  private smoothing?: number;

  /** There is a library only if some material is not the plain one. */
  constructor(stem: string, units: Units, materials: Material[]) {
    super();
    this.line(`# Batten\n# File units = ${UNIT_WORDS[units]}`);
    if (materials.every(isPlain)) return;
    this.library = `${singleLine(stem).replace(/[\s#\\"]/g, '_')}.mtl`;
    this.line(`mtllib ${this.library}`);
  }

  /** Some programs tell objects apart by `o`, others by `g`. */
  beginObject(name: string): void {
    this.smoothing = undefined;
    this.line(`o ${objName(name)}\ng ${objName(name)}`);
  }

  useMaterial(material: Material): void {
    if (!this.library || material === this.material) return;
    const name = this.materialNames.get(material) ?? this.uniqueName(objName(material.name));
    this.materialNames.set(material, name);
    this.material = material;
    this.line(`usemtl ${name}`);
  }

  useSmoothing(group: number | undefined): void {
    if (group === undefined || group === this.smoothing) return;
    this.smoothing = group;
    this.line(`s ${group || 'off'}`);
  }

  /** Writes packed values, each entry followed by its share of `extra`. Returns the number of the first. */
  entries(pool: Pool, values: ArrayLike<number>, extra?: ArrayLike<number>): number {
    const first = this.counts[pool] + 1;
    const stride = pool === 'vt' ? 2 : 3;
    const count = values.length / stride;
    const extraWidth = extra ? extra.length / count : 0;
    for (let i = 0; i < count; i++) {
      let text = `${pool} ${values[stride * i]} ${values[stride * i + 1]}`;
      if (pool === 'v' || pool === 'vn') text += ` ${values[3 * i + 2]}`;
      if (extra) for (let k = 0; k < extraWidth; k++) text += ` ${extra[extraWidth * i + k]}`;
      this.line(text);
    }
    this.counts[pool] += count;
    return first;
  }

  finish(): Written {
    if (!this.library) return { bytes: this.bytes() };
    const library = new TextOutput();
    library.line('# Batten');
    for (const [{ color, roughness, metalness }, name] of this.materialNames) {
      library.line(
        `\nnewmtl ${name}\nKd ${hexToChannels(color)
          .map((value) => value.toFixed(6))
          .join(' ')}`,
      );
      library.line(`Ks 0.5 0.5 0.5\nNs ${roughnessToShininess(roughness)}\nPr ${roughness}\nPm ${metalness}\nillum 2`);
    }
    return { bytes: this.bytes(), companions: [{ name: this.library, bytes: library.bytes() }] };
  }
}
