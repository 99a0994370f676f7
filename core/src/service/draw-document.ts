import { finishedObjects } from '../document/construction/extract';
import { warnIfOutdated } from '../document/construction/outdated';
import { isShell } from '../document/shell-geometry';
import type { ModelDocument, SceneObject } from '../document/types';
import type { Drawing, Model } from '../drawing/draft';
import { drawModelLines } from '../drawing/lines-plan';
import { edgedMesh, type EdgedMesh } from '../drawing/mesh-edges';
import type { LinesPlanOptions, PaperOptions, ViewOptions } from '../drawing/options';
import { drawModelViews } from '../drawing/views';
import { ModelError } from '../errors/model-error';
import { quote } from '../formats/report';
import type { Progress } from '../formats/types';
import { boxDiagonal, boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { counted } from '../math/counted';
import { memoize } from '../math/memoize';
import { distance } from '../math/vec3';
import { objectOf } from './inspect/subjects';
import { naming } from './mesh-document';
import { objectBounds } from './object-bounds';
import { prepareObject } from './prepare-object';

/** Of the diagonal: about 0.01 mm on A3. */
const TOLERANCE = 5e-5;
const ANGLE = 15;

interface Meshed {
  tolerance: number;
  mesh: EdgedMesh;
  bounds: Box;
  warnings: string[];
}

const boundsOf = memoize((object: SceneObject) => naming(object, () => objectBounds(object, 5e-3)));
/** So that a change of an option does not mesh the model again. */
const lastMeshed = new WeakMap<SceneObject, Meshed>();

function meshObject(object: SceneObject, tolerance: number): Meshed {
  const known = lastMeshed.get(object);
  if (known?.tolerance === tolerance) return known;
  const { mesh, warnings } = naming(object, () => prepareObject(object, { tolerance, angle: ANGLE }).run());
  const edged = edgedMesh(mesh, isShell(object) ? 'faces' : object.kind === 'cage' ? 'cage' : 'polygons');
  // A mesh falls short of a round shape. The faces' own box does not, but counts only where the mesh bears it out.
  const [inner, outer] = [boxOfPoints(edged.positions), boundsOf(object)];
  const agree = distance(inner.min, outer.min) + distance(inner.max, outer.max) < 4 * tolerance;
  const bounds = agree ? unionOfBoxes([inner, outer]) : inner;
  const meshed = { tolerance, mesh: edged, bounds, warnings: warnings.map((text) => `${quote(object.name)}: ${text}`) };
  lastMeshed.set(object, meshed);
  return meshed;
}

function draw<Options extends PaperOptions>(
  drawModel: (model: Model, options: Options) => Drawing,
  document: ModelDocument,
  options: Options,
  progress?: Progress,
): Drawing {
  const ids = options.objects && [...new Set(options.objects)];
  const chosen = ids?.map((id) => objectOf(document, { id })) ?? finishedObjects(document);
  const objects = chosen.filter(({ kind }) => kind !== 'curve');
  const tolerance = TOLERANCE * boxDiagonal(unionOfBoxes(objects.map(boundsOf)));
  const meshed = (tolerance > 0 ? objects : []).map((object, index) => {
    progress?.(index / objects.length, 'Meshing');
    return meshObject(object, tolerance);
  });
  const bounds = unionOfBoxes(meshed.map((each) => each.bounds));
  if (boxDiagonal(bounds) === 0) {
    throw new ModelError('There are no surfaces to draw. Curves can be exported as SVG or DXF.');
  }
  const model = { meshes: meshed.map(({ mesh }) => mesh), bounds, tolerance, units: document.units, progress };
  const drawing = drawModel(model, { ...options, title: options.title ?? objects[0].name });
  const curves = chosen.length - objects.length;
  drawing.warnings.push(...meshed.flatMap(({ warnings }) => warnings));
  if (curves > 0) drawing.warnings.push(`Left out: ${counted(curves, 'curve')}.`);
  warnIfOutdated(document, (message) => drawing.warnings.push(message));
  return drawing;
}

/**
 * Hidden-line views on a sheet, with overall dimensions and a title block.
 *
 * @example
 * const { sheet } = drawViews(document, { views: ['front', 'top'], hiddenLines: true });
 * const { bytes } = await writeSheet(sheet, 'bracket.pdf');
 */
export function drawViews(document: ModelDocument, options: ViewOptions = {}, progress?: Progress): Drawing {
  return draw(drawModelViews, document, options, progress);
}

/**
 * The lines plan of a whole or half hull that has x along it, z up and its centre plane in y = 0.
 *
 * @example
 * const { sheet } = drawLinesPlan(document, { stations: 21, scale: 1 / 10 });
 */
export function drawLinesPlan(document: ModelDocument, options: LinesPlanOptions = {}, progress?: Progress): Drawing {
  return draw(drawModelLines, document, options, progress);
}
