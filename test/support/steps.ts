import { changeCall } from '@batten/core/document/construction/edits';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { resultsIn } from '@batten/core/document/construction/state';
import { transformAll } from '@batten/core/document/construction/transform';
import { controlPoints } from '@batten/core/document/control-net';
import { addObject, createDocument, replaceGeometry } from '@batten/core/document/create';
import { produceChange } from '@batten/core/document/patches';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { rotation, scaling } from '@batten/core/math/affine';
import { compose } from '@batten/core/math/affine-algebra';
import { boxOfPoints } from '@batten/core/math/box';
import { measureFaces } from '@batten/core/shell/measure';
import { curveLength } from '@batten/core/spline/curve/length';
import { curveCentre } from '@batten/core/spline/curve/shape';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { applyStep, rebuild } from '@batten/core/steps/evaluate';
import { expect } from 'vitest';

const asGeometry = (shape) => ('kind' in shape ? shape : curveGeometry(shape));

/** A document that is built step by step, and rebuilt after each change. */
export class Model {
  document = createDocument();

  edit(recipe) {
    this.document = produceChange(this.document, recipe).document;
  }

  /** Takes geometry or a bare curve. */
  add(shape, properties = {}) {
    let id = '';
    this.edit((draft) => void (id = addObject(draft, asGeometry(shape), { name: 'Object', ...properties })));
    return id;
  }

  async apply(name, inputs = [], options = {}, references = []) {
    const { document, ids } = await applyStep(this.document, name, inputs, options, { references });
    this.document = document;
    return ids;
  }

  /** Picks by points. */
  async applyAt(name, inputs, options, ...at) {
    const { document, ids } = await applyStep(this.document, name, inputs, options, { at });
    this.document = document;
    return ids;
  }

  async set(id, options) {
    const { document } = this;
    this.edit((draft) => changeCall(draft, document, id, { options: { ...this.step(id).options, ...options } }));
    this.document = await rebuild(this.document);
  }

  async replace(id, shape) {
    this.edit((draft) => replaceGeometry(draft, id, asGeometry(shape)));
    this.document = await rebuild(this.document);
  }

  get = (id) => this.document.objects[id];
  step = (id) => this.get(id).construction;
  finished = () => finishedObjects(this.document);
  measure = (id) => measureFaces(shellFaces(this.get(id)));
  length = (id) => curveLength(this.get(id).curve);
  bounds = (id) => boxOfPoints(controlPoints(this.get(id)));

  /** It opens as saved, has nothing to rebuild after a move, and a forced rebuild then changes no shape. */
  async expectLasting(digits = 6) {
    const opened = readProject(writeProject(this.document));
    expect(opened.objects).toEqual(JSON.parse(JSON.stringify(this.document.objects)));
    const map = compose(rotation([3, -2, 5], [1, 2, 3], 2.5), scaling([2, 2, 2]));
    const moved = { ...opened, objects: transformAll(opened, map) };
    expect([...resultsIn(moved, 'stale'), ...resultsIn(moved, 'failed')]).toEqual([]);
    await expectSameWhenRebuilt(moved, digits);
  }
}

export async function expectSameWhenRebuilt(document, digits = 6) {
  const forced = structuredClone(document);
  for (const { construction } of Object.values(forced.objects)) if (construction) construction.built = '';
  const rebuilt = await rebuild(forced);
  expect(resultsIn(rebuilt, 'failed').map(({ construction }) => construction.error)).toEqual([]);
  expect(Object.keys(rebuilt.objects)).toEqual(Object.keys(document.objects));
  for (const [id, object] of Object.entries(rebuilt.objects)) {
    const expected = signature(document.objects[id]);
    expect(signature(object)).toEqual(expected.map((x) => expect.closeTo(x, digits)));
  }
}

/** Numbers that tell shapes and their places apart, whatever their control points. */
function signature(object) {
  if (object.kind === 'cage' || object.kind === 'mesh') return object.points;
  if (object.kind === 'curve')
    return [curveLength(curveToNurbs(object.curve)), ...curveCentre(curveToNurbs(object.curve))];
  const faces = shellFaces(object);
  const { area, volume } = measureFaces(faces);
  return [Math.sqrt(area), volume / area, faces.length];
}
