import { DEFAULT_LAYER, DEFAULT_MATERIAL } from '../../../document/create';
import type { Id, ModelDocument, SceneObject } from '../../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../../document/units';
import { ModelError } from '../../../errors/model-error';
import { widestTolerance } from '../../../shell/topology';
import type { Shell } from '../../../shell/types';
import { curveToNurbs } from '../../../spline/forms/to-nurbs';
import { bodyOf } from '../../../steps/body-of';
import { hexToChannels } from '../../color';
import { quote } from '../../report';
import type { ExactWriter } from '../../types';
import { PROPERTY, TYPE, UNITS } from '../entity-types';
import { real } from '../../text/real';
import { hollerith, IgesOutput, type Directory, type Parameter } from './iges-output';
import { curveEntity, faceEntities, type Unplaced } from './write-geometry';

/** The least resolution that a file states, as a fraction of its largest coordinate. */
const MIN_RESOLUTION = 1e-9;
/** A group whose members do not point back at it. */
const GROUP_FORM = 7;

/** IGES 5.3 with splines and trimmed surfaces only, which is what every program reads. */
export const writeIges: ExactWriter = (document, { stem, tolerance, warn, progress }) => {
  const objects = Object.values(document.objects);
  if (objects.every(({ kind }) => kind === 'mesh')) {
    throw new ModelError(
      objects.length > 0
        ? 'IGES holds curves and surfaces, and there are only meshes. Turn them into cages first (--scheme catmull-clark).'
        : 'There is nothing to write.',
    );
  }
  const writer = new ObjectWriter(document);
  objects.forEach((object, index) => {
    progress(index / objects.length, 'Writing IGES');
    if (object.kind === 'mesh') warn(`The mesh ${quote(object.name)} was left out: IGES holds curves and surfaces.`);
    else if (object.kind === 'curve') writer.writeCurve(object, curveEntity(curveToNurbs(object.curve)));
    else writer.writeBody(object, bodyOf(object, { tolerance, warn }));
  });
  return { bytes: writer.bytes(stem) };
};

class ObjectWriter {
  private readonly out = new IgesOutput();
  private readonly levels = new Map<Id, number>([[DEFAULT_LAYER, 0]]);
  private readonly colors = new Map<Id, number>([[DEFAULT_MATERIAL, 0]]);
  private extent = 0;
  private widestGap = 0;

  constructor(private readonly document: ModelDocument) {
    const { name } = document.layers[DEFAULT_LAYER];
    if (name !== 'Default') this.nameLevel(0, name);
  }

  writeCurve(object: SceneObject & { kind: 'curve' }, entity: Unplaced): void {
    this.cover(object.curve.points);
    this.addNamed(object, entity, this.entryOf(object));
  }

  /** The faces of an object are one group. Each has its name too, for programs that ignore groups. */
  writeBody(object: SceneObject, { faces, topology }: Shell): void {
    if (topology) this.widestGap = Math.max(this.widestGap, widestTolerance(topology));
    const members = faces.flatMap((face) => {
      this.cover(face.surface.points);
      const entry = this.entryOf(object, face.material);
      return faceEntities(this.out, face, this.document.tolerance).map((entity) =>
        this.addNamed(object, entity, entry),
      );
    });
    const group = { type: TYPE.associativity, parameters: [members.length, ...members] };
    this.addNamed(object, group, { ...this.entryOf(object), color: 0, form: GROUP_FORM });
  }

  bytes(stem: string): Uint8Array {
    const millimetres = MILLIMETRES_PER_UNIT[this.document.units];
    const [flag, { names }] = Object.entries(UNITS).find(([, unit]) => unit.millimetres === millimetres) ?? [
      2,
      UNITS[2],
    ];
    const now = hollerith(new Date().toISOString().replace(/[-:]/g, '').replace('T', '.').slice(0, 15));
    const resolution = +Math.max(this.widestGap, MIN_RESOLUTION * (this.extent || 1)).toPrecision(2);
    const [product, sender] = [hollerith(stem), hollerith('Batten')];
    const global: Parameter[] = [
      ...['1H,', '1H;', product, hollerith(`${stem}.igs`), sender, sender],
      // The bits of an integer, and the range and digits of single and double precision.
      ...[32, 38, 6, 308, 15],
      ...[product, real(1), flag, hollerith(names[names.length - 1]), 1, real(0.01), now],
      // After the author and the organisation, 11 stands for version 5.3.
      ...[real(resolution), real(this.extent), '', '', 11, 0, now],
    ];
    return this.out.bytes('Batten model', global);
  }

  private cover(coordinates: number[]): void {
    for (const x of coordinates) this.extent = Math.max(this.extent, Math.abs(x));
  }

  /** The name follows the entity's own parameters, after an empty list of associativities. */
  private addNamed({ name }: SceneObject, { type, parameters }: Unplaced, entry: Directory): number {
    const property = this.out.add(TYPE.property, [1, hollerith(name)], { form: PROPERTY.name, dependent: true });
    return this.out.add(type, [...parameters, 0, 1, property], entry);
  }

  private entryOf({ layer, hidden, material: own }: SceneObject, material = own): Directory {
    const { layers, materials } = this.document;
    if (!this.levels.has(layer)) this.levels.set(layer, this.nameLevel(this.levels.size, layers[layer].name));
    if (!this.colors.has(material)) {
      const percentages = hexToChannels(materials[material].color).map((channel) => real(100 * channel));
      this.colors.set(
        material,
        this.out.add(TYPE.color, [...percentages, hollerith(materials[material].name)], { use: 2 }),
      );
    }
    const blanked = hidden === true || layers[layer].hidden === true;
    return { level: this.levels.get(layer), color: this.colors.get(material), blanked };
  }

  private nameLevel(level: number, name: string): number {
    this.out.add(TYPE.property, [2, level, hollerith(name)], { form: PROPERTY.levelName, level });
    return level;
  }
}
