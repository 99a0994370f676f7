import type { ModelDocument, ObjectOf } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { unpackPoints } from '../../math/vec3';
import { bezierFaces } from '../../shell/bezier-faces';
import { bezierSetFaces } from '../../shell/bezier-set';
import { withLoops } from '../../shell/with-loops';
import { transposeSurface } from '../../spline/surface/split';
import type { NurbsSurface } from '../../spline/types';
import { listNames, quote } from '../report';
import { TextOutput } from '../text/text-output';
import type { WriteContext, Written } from '../types';

function plainPatches(object: ObjectOf<'nurbs' | 'bezierSet'>): NurbsSurface[] {
  const faces = object.kind === 'nurbs' ? object.faces.flatMap(bezierFaces) : bezierSetFaces(object);
  return faces.map((face) => {
    const { surface } = face;
    const rational = surface.weights?.some((weight, _, all) => Math.abs(weight / all[0] - 1) > 1e-14);
    if (rational || withLoops(face, face.loops).loops.length > 0) {
      const what = rational ? 'weights' : 'trims';
      throw new ModelError(`${quote(object.name)} has ${what}, which .bpt cannot hold. Write OBJ or STEP instead.`);
    }
    return face.reversed ? transposeSurface(surface) : surface;
  });
}

export function writeBpt(document: ModelDocument, { warn }: WriteContext): Written {
  const objects = Object.values(document.objects);
  const patches = objects.flatMap((object) =>
    object.kind === 'nurbs' || object.kind === 'bezierSet' ? plainPatches(object) : [],
  );
  const others = objects.filter(({ kind }) => kind !== 'nurbs' && kind !== 'bezierSet');
  const hint = others.some(({ kind }) => kind === 'cage') ? ' Convert cages to NURBS first.' : '';
  if (patches.length === 0)
    throw new ModelError(`There is no spline surface to write, and .bpt holds nothing else.${hint}`);
  if (others.length > 0) warn(`Left out ${listNames(others)}: .bpt holds only spline surfaces.${hint}`);
  const output = new TextOutput();
  output.line(String(patches.length));
  for (const { degreeU, degreeV, points } of patches) {
    output.line(`${degreeV} ${degreeU}`);
    for (const point of unpackPoints(points)) output.line(point.join(' '));
  }
  return { bytes: output.bytes() };
}
