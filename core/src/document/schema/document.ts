import { z } from 'zod';
import type { Plane } from '../../math/plane';
import { graphFault } from '../construction/graph';
import { DEFAULT_LAYER, DEFAULT_MATERIAL } from '../create';
import { materialsUsedBy } from '../face-materials';
import type {
  CurveSides,
  Group,
  HydrostaticsSettings,
  Layer,
  Material,
  ModelDocument,
  ObjectOf,
  Picture,
  SceneObject,
} from '../types';
import { construction } from './construction';
import { cageFault, cageFields, meshFault, meshFields } from './polygons';
import { fieldsOf, flag, fraction, id, index, rule, vec3 } from './primitives';
import { bezierSetFault, bezierSetFields, face, joinFields } from './shells';
import { curveDefinition } from './splines';

const name = z.string();
const color = z.string().regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour written as #rrggbb');
const positive = z.number().positive();
const properties = {
  id,
  name,
  layer: id,
  material: id,
  group: id.optional(),
  hidden: flag,
  locked: flag,
  consumed: flag,
  construction: construction.optional(),
};

const curveSides = fieldsOf<CurveSides>()({ spans: z.array(z.array(index).min(1)), next: index });

const sceneObject = z.discriminatedUnion('kind', [
  fieldsOf<ObjectOf<'curve'>>()({
    ...properties,
    kind: z.literal('curve'),
    curve: curveDefinition,
    sides: curveSides.optional(),
  }),
  fieldsOf<ObjectOf<'nurbs'>>()({
    ...properties,
    kind: z.literal('nurbs'),
    faces: z.array(face),
    ...joinFields,
  }),
  fieldsOf<ObjectOf<'bezierSet'>>()({
    ...properties,
    kind: z.literal('bezierSet'),
    ...bezierSetFields,
    ...joinFields,
  }).check(rule(bezierSetFault)),
  fieldsOf<ObjectOf<'cage'>>()({
    ...properties,
    kind: z.literal('cage'),
    level: index,
    display: z.enum(['cage', 'refined', 'limit']),
    ...cageFields,
  }).check(rule(cageFault)),
  fieldsOf<ObjectOf<'mesh'>>()({ ...properties, kind: z.literal('mesh'), ...meshFields }).check(rule(meshFault)),
]);

const material = fieldsOf<Material>()({
  name,
  color,
  roughness: fraction,
  metalness: fraction,
  density: positive.optional(),
});

const picture = fieldsOf<Picture>()({
  name,
  // Any other address would make the window fetch something when the file opens.
  image: z.string().regex(/^data:image\/(png|jpeg|webp);base64,/, 'must be a data URL of a PNG, JPEG or WebP image'),
  plane: fieldsOf<Plane>()({ origin: vec3, xAxis: vec3, yAxis: vec3, normal: vec3 }),
  width: positive,
  height: positive,
  opacity: fraction,
  hidden: flag,
});

const hydrostatics = fieldsOf<HydrostaticsSettings>()({
  objects: z.array(id),
  half: z.boolean(),
  waterline: z.number(),
  mass: positive.optional(),
  density: positive,
  gravityHeight: z.number().optional(),
});

function objectFault(document: ModelDocument, key: string, object: SceneObject): string | false {
  const missing = (what: string): string => `has no ${what} for the object "${object.name}"`;
  return (
    (object.id !== key && `lists the object with id ${object.id} under ${key}`) ||
    (!(object.layer in document.layers) && missing(`layer ${object.layer}`)) ||
    (object.group !== undefined && !(object.group in document.groups) && missing(`group ${object.group}`)) ||
    (!(object.material in document.materials) && missing(`material ${object.material}`)) ||
    (materialsUsedBy(object).some((each) => !(each in document.materials)) && missing('material of one face'))
  );
}

function referenceFault(document: ModelDocument): string | false | undefined {
  const { objects, layers, materials, groups, pictures } = document;
  const ids = [objects, layers, materials, groups, pictures].flatMap((record) => Object.keys(record));
  for (const { construction } of Object.values(objects)) if (construction?.key) ids.push(construction.key);
  if (ids.some((each) => Number(each) >= document.nextId)) return 'has an id that is not below nextId';
  if (!(DEFAULT_LAYER in layers && DEFAULT_MATERIAL in materials)) return 'lacks the default layer or material';
  if (!(document.currentLayer in layers)) return `has no layer ${document.currentLayer} to be the current one`;
  return (
    Object.entries(objects)
      .map(([key, object]) => objectFault(document, key, object))
      .find(Boolean) || graphFault(objects)
  );
}

export const documentSchema = fieldsOf<ModelDocument>()({
  units: z.enum(['mm', 'cm', 'm', 'in', 'ft']),
  tolerance: positive,
  nextId: index.max(999_999_999),
  currentLayer: id,
  layers: z.record(id, fieldsOf<Layer>()({ name, color: color.optional(), hidden: flag, locked: flag })),
  materials: z.record(id, material),
  groups: z.record(id, fieldsOf<Group>()({ name })),
  pictures: z.record(id, picture),
  fonts: z.record(z.string().regex(/ #\w+$/, 'must be a name, then # and a hash'), z.string()).optional(),
  hydrostatics: hydrostatics.optional(),
  objects: z.record(id, sceneObject),
}).check(rule(referenceFault));
