import { finishedObjects } from '../../document/construction/extract';
import { warnIfOutdated } from '../../document/construction/outdated';
import type { Id, ModelDocument, SceneObject, Units } from '../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { ModelError, unlessRefused } from '../../errors/model-error';
import { quote } from '../../formats/report';
import { floatHull, levelFor, type Afloat } from '../../hydrostatics/float';
import { hullOf } from '../../hydrostatics/hull';
import type { Hull, Hydrostatics, Loading } from '../../hydrostatics/types';
import { underwaterOf } from '../../hydrostatics/underwater';
import { boxDiagonal, unionOfBoxes } from '../../math/box';
import { memoize } from '../../math/memoize';
import type { Tessellation } from '../../mesh/types';
import { naming } from '../mesh-document';
import { objectBounds } from '../object-bounds';
import { prepareObject } from '../prepare-object';
import { objectOf } from './subjects';

/** Fractions of the hull's diagonal. */
const ROUGH_TOLERANCE = 3e-4;
const MIN_TOLERANCE = 2e-6;
const MIN_GAP = 2e-5;
/** The volume that meshing may lose if every triangle strays by the whole tolerance. About half of it is lost. */
const VOLUME_ERROR = 8e-4;

export interface HydrostaticsOptions extends Loading {
  /** The objects are one side of the hull, to be mirrored in y = 0. */
  half?: boolean;
  /** By default, every finished object that has faces. */
  objects?: Id[];
}

export interface HydrostaticsReport extends Hydrostatics {
  units: Units;
  /** The names of those that were measured. */
  objects: string[];
}

const boundsOf = memoize((object: SceneObject) => naming(object, () => objectBounds(object, 5e-3)));
const meshesOf = memoize<SceneObject, Map<number, Tessellation>>(() => new Map());

/** Keeps the last two meshes of an object, so that an edit of the keel or the load does not mesh the hull again. */
function meshOf(object: SceneObject, tolerance: number): Tessellation {
  const known = meshesOf(object);
  const mesh = known.get(tolerance) ?? naming(object, () => prepareObject(object, { tolerance, angle: 30 }).run());
  known.delete(tolerance);
  known.set(tolerance, mesh);
  if (known.size > 2) known.delete([...known.keys()][0]);
  return mesh;
}

function checkLoading({ waterline, mass, density, gravityHeight }: Loading): void {
  if (waterline === undefined && mass === undefined) throw new ModelError('Give a waterline or a mass.');
  for (const [name, value] of Object.entries({ waterline, 'height of the centre of gravity': gravityHeight })) {
    if (value !== undefined && !Number.isFinite(value)) throw new ModelError(`The ${name} must be a number.`);
  }
  for (const [name, value] of Object.entries({ mass, density })) {
    if (value !== undefined && !(Number.isFinite(value) && value > 0)) {
      throw new ModelError(`The ${name} must be a number above 0.`);
    }
  }
}

function surfacesOf(document: ModelDocument, ids?: Id[]): SceneObject[] {
  const chosen = ids && [...new Set(ids)].map((id) => objectOf(document, { id }));
  const objects = (chosen ?? finishedObjects(document)).filter(({ kind }) => kind !== 'curve');
  if (objects.every((object) => boxDiagonal(boundsOf(object)) === 0))
    throw new ModelError('There are no surfaces to float.');
  return objects;
}

/** A start for the panel. Hulls are often drawn with their waterline at z = 0. */
export function guessSettings(document: ModelDocument, objects: Id[]): { waterline: number; half: boolean } {
  const { min, max } = unionOfBoxes(surfacesOf(document, objects).map(boundsOf));
  const height = max[2] - min[2] || 1;
  const step = 10 ** Math.floor(Math.log10(height / 5));
  const likely = Number((step * Math.round((min[2] + 0.6 * height) / step)).toPrecision(12));
  const waterline = min[2] < -0.1 * height && max[2] > 0.1 * height ? 0 : likely;
  const floats = (half: boolean): boolean =>
    unlessRefused(() => floatObjects(document, { waterline, half, objects }, true)) !== undefined;
  return { waterline, half: !floats(false) && floats(true) };
}

/** A `rough` answer comes from a coarse mesh, quickly enough to follow a drag. */
export function floatObjects(
  document: ModelDocument,
  options: HydrostaticsOptions,
  rough = false,
): Afloat & { hydrostatics: HydrostaticsReport } {
  checkLoading(options);
  const objects = surfacesOf(document, options.objects);
  const size = boxDiagonal(unionOfBoxes(objects.map(boundsOf)));
  const metres = MILLIMETRES_PER_UNIT[document.units] / 1000;

  function meshHull(wanted: number): Hull {
    // In steps, so that a small edit asks for the same meshes of the other objects.
    const tolerance = 2 ** (Math.floor(2 * Math.log2(wanted)) / 2);
    const meshed = objects.map((object) => meshOf(object, tolerance));
    const gap = Math.max(Math.min(document.tolerance, size / 1000), MIN_GAP * size) + 2 * tolerance;
    const hull = hullOf(
      meshed.map(({ mesh }) => mesh),
      options.half ?? false,
      gap,
    );
    meshed.forEach(({ warnings }, i) =>
      hull.warnings.push(...warnings.map((text) => `${quote(objects[i].name)}: ${text}`)),
    );
    return hull;
  }

  let hull = meshHull(ROUGH_TOLERANCE * size);
  if (!rough && objects.some(({ kind }) => kind !== 'mesh')) {
    hull = meshHull(
      Math.min(Math.max(VOLUME_ERROR * meanDepth(hull, options, metres), MIN_TOLERANCE * size), 1e-4 * size),
    );
  }
  const { hydrostatics, waterline } = floatHull(hull, options, metres);
  const names = objects.map(({ name }) => name);
  return { hydrostatics: { ...hydrostatics, units: document.units, objects: names }, waterline };
}

/** The displaced volume over the wetted area, which says how much a tolerance matters. */
function meanDepth(hull: Hull, loading: Loading, metres: number): number {
  // Only the fine mesh decides what is refused.
  const level = unlessRefused(() => levelFor(hull, loading, metres)) ?? hull.top;
  const { volume, area } = underwaterOf(hull, level);
  return volume / area || 0;
}

/**
 * Floats a hull with x along it and z up, at a waterline or with a mass in kg. It may be open above the water; an open
 * edge below is refused, with its places.
 *
 * @example
 * const { volume, rightingArms } = hydrostatics(document, { waterline: 0, half: true });
 */
export function hydrostatics(document: ModelDocument, options: HydrostaticsOptions): HydrostaticsReport {
  const report = floatObjects(document, options).hydrostatics;
  warnIfOutdated(document, (message) => report.warnings.push(message));
  return report;
}
