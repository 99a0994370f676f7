import { controlPoints } from '@batten/core/document/control-net';
import { geometryOf } from '@batten/core/document/object-state';
import { completeGeometry } from '@batten/core/document/with-topology';
import { checkMesh } from '@batten/core/mesh/check';
import { DEFAULT_ANGLE, defaultTolerance, meshDocument } from '@batten/core/service/mesh-document';
import { inputBodies } from '@batten/core/steps/solids/input-bodies';
import { design } from './designs';
import { read } from './model-files';
import { Model } from './steps';

const SIZES = { fillet: 'radius', hollow: 'thickness' };

const geometryIn = async (text) => completeGeometry(geometryOf((await read(text)).objects[0]));

/** A cage counts as the faces that it becomes. */
function pointCount(geometry, tolerance) {
  const { bodies } = inputBodies({ inputs: [{ geometry, name: '', label: '' }], tolerance });
  return controlPoints({ kind: 'nurbs', faces: bodies[0].faces }).length / 3;
}

/** Does one job of a design. `growth` is how many times the control points of its body a hollow has. */
export async function doJob(kind: string, seed: number, job: string) {
  const { files, jobs } = design(kind, seed);
  const model = new Model();
  const { tolerance } = model.document;
  let id = model.add(await geometryIn(files.body), { name: 'body' });
  let growth = 0;
  for (const [verb, operand, at = []] of jobs[job]) {
    const before = model.get(id);
    [id] = SIZES[verb]
      ? await model.applyAt(verb, [id], { [SIZES[verb]]: operand }, ...at)
      : await model.apply(verb, [id, model.add(await geometryIn(files[operand]), { name: operand })]);
    if (verb === 'hollow') growth = pointCount(model.get(id), tolerance) / pointCount(before, tolerance);
  }
  const volume = model.finished().reduce((sum, object) => sum + model.measure(object.id).volume, 0);
  const meshesClosed = meshDocument(model.document, {
    tolerance: defaultTolerance(model.document),
    angle: DEFAULT_ANGLE,
  }).objects.every(({ mesh }) => checkMesh(mesh).closed);
  return { document: model.document, volume, growth, meshesClosed };
}
