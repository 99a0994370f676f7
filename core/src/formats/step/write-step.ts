import { DEFAULT_MATERIAL } from '../../document/create';
import type { ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import type { Face, Shell } from '../../shell/types';
import { looseBox } from '../../solid/body';
import { edgesOfFace, facesOfShape, simpleShapes } from '../../solid/brep/walk';
import { bodyToBrep } from '../../solid/to-brep/body-to-brep';
import { recogniseSurface } from '../../solid/to-brep/recognise-surface';
import { withoutSeams } from '../../solid/to-brep/split-face';
import { curveSize } from '../../spline/curve/evaluate';
import { clampCurve } from '../../spline/curve/split';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import { bodyOf } from '../../steps/body-of';
import { quote } from '../report';
import type { ExactWriter } from '../types';
import { EntityWriter, list } from './entity-writer';
import { encodeString } from './strings';
import { writeCurve } from './write-geometry';
import { writeColors, writeContext, writeProduct } from './write-product';
import { writeOpenShell, writeSolid, type PaintedFaces } from './write-topology';

/** The least uncertainty that a part declares, as a share of its size. */
const MIN_UNCERTAINTY = 1e-8;

/** AP214, with one part for each object. */
export const writeStep: ExactWriter = (document, { stem, tolerance, warn, progress }) => {
  const out = new EntityWriter();
  const objects = Object.values(document.objects);
  const meshes = objects.filter(({ kind }) => kind === 'mesh');
  if (meshes.length === objects.length) {
    throw new ModelError(
      meshes.length > 0
        ? 'STEP holds curves and surfaces, and there are only meshes. Turn them into cages first (--scheme catmull-clark).'
        : 'There is nothing to write.',
    );
  }
  objects.forEach((object, index) => {
    progress(index / objects.length, 'Writing STEP');
    if (object.kind === 'mesh') warn(`The mesh ${quote(object.name)} was left out: STEP holds curves and surfaces.`);
    else if (object.kind === 'curve') writeCurvePart(out, document, object.name, curveToNurbs(object.curve));
    else writeBodyPart(out, document, object, bodyOf(object, { tolerance, warn }));
  });
  const text = [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION(('Batten model'),'2;1');",
    `FILE_NAME(${encodeString(stem)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Batten','Batten','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;',
    out.lines.join('\n'),
    'ENDSEC;',
    'END-ISO-10303-21;\n',
  ];
  return { bytes: new TextEncoder().encode(text.join('\n')) };
};

function writeCurvePart(out: EntityWriter, { units }: ModelDocument, title: string, curve: NurbsCurve): void {
  const name = encodeString(title);
  const set = out.add(
    'GEOMETRIC_CURVE_SET',
    name,
    list([writeCurve(out, { type: 'spline', spline: clampCurve(curve) })]),
  );
  const context = writeContext(out, units, MIN_UNCERTAINTY * (curveSize(curve) || 1));
  writeProduct(out, name, context, { GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION: [set] });
}

function writeBodyPart(out: EntityWriter, document: ModelDocument, object: SceneObject, body: Shell): void {
  const name = encodeString(object.name);
  const shape = bodyToBrep(body, unambiguous);
  const colorOf = (material: string): string => document.materials[material].color;
  const items = simpleShapes(shape).flatMap((part) => {
    if (part.type === 'wire') return [];
    const painted: PaintedFaces = [];
    const item =
      part.type === 'solid'
        ? writeSolid(out, name, part.shells, painted)
        : writeOpenShell(out, name, part.faces, painted);
    return {
      type: part.type,
      item,
      faces: painted.map(([face, material]): [string, string] => [face, colorOf(material)]),
    };
  });
  if (items.length === 0) throw new ModelError(`${quote(object.name)} has no face with any area.`);
  const [solids, shells] = ['solid', 'shell'].map((kind) =>
    items.flatMap(({ type, item }) => (type === kind ? item : [])),
  );
  const uncertainty = facesOfShape(shape)
    .flatMap(edgesOfFace)
    .reduce((most, { tolerance }) => Math.max(most, tolerance), MIN_UNCERTAINTY * boxDiagonal(looseBox([body])));
  const context = writeContext(out, document.units, +uncertainty.toPrecision(2));
  writeProduct(out, name, context, {
    ADVANCED_BREP_SHAPE_REPRESENTATION: solids,
    MANIFOLD_SURFACE_SHAPE_REPRESENTATION: shells,
  });
  writeColors(out, items, object.material === DEFAULT_MATERIAL ? undefined : colorOf(object.material), context);
}

/**
 * A loop on a sphere or a torus bounds both of its sides, and readers take the wrong one where it touches
 * the face's seam. Halves have no seam.
 */
function unambiguous(face: Face): Face[] {
  const { type } = recogniseSurface(face.surface).surface;
  return face.loops.length > 0 && (type === 'sphere' || type === 'torus') ? withoutSeams(face) : [face];
}
