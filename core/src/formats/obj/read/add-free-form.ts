import { addObject } from '../../../document/create';
import type { Id, ModelDocument } from '../../../document/types';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { ModelError } from '../../../errors/model-error';
import { distance, type Vec3 } from '../../../math/vec3';
import { parameterAt } from '../../../spline/basis';
import { curveDomain, curvePoint } from '../../../spline/curve/evaluate';
import { closestPointOnSurface } from '../../../spline/surface/closest-point';
import { surfacePoint } from '../../../spline/surface/evaluate';
import type { NurbsCurve } from '../../../spline/types';
import { addSurfaces, type LooseFace } from '../../add-surfaces';
import type { Report } from '../../report';
import type { ReadContext } from '../../types';
import type { Section } from './attributes';
import { FaceBuilder } from './face-builder';
import type { Connection, Element } from './free-form-table';
import type { ObjFile } from './parse-obj';
import { curvesBetween, RANGE_TOO_WIDE } from './ranges';
import { SplineBuilder } from './spline-builder';

const nameOf = ({ object, group }: Section, stem: string): string => object.name || group || stem;

function addCurve(element: Element, splines: SplineBuilder, report: Report, add: (curve: NurbsCurve) => void): void {
  const whole = splines.curves(element);
  const [from, to] = element.range;
  const curves =
    from === undefined ? whole : curvesBetween(whole, from, to, () => report.note(RANGE_TOO_WIDE, element.line));
  if (curves.length === 0) throw new ModelError('Its parameter range is empty or lies outside its knots.');
  if (curves.length > 1) report.note('A curve whose segments do not meet was cut into several.', element.line);
  if (element.specialPoints.length > 0) report.note('Special points on a curve in space were left out.', element.line);
  curves.forEach(add);
}

/** Lets the two faces join across whatever gap the declared edge has. */
function connect(
  { sides, line }: Connection,
  file: ObjFile,
  faces: Map<Element, LooseFace[]>,
  builder: FaceBuilder,
): void {
  const ends = sides.map(({ surface, curveRange }) => {
    const loose = faces.get(file.freeForm.surfaces[surface])?.[0];
    if (!loose) throw new ModelError(`Its surface ${surface + 1} is missing.`);
    const samples = builder.curveRange(curveRange, line).flatMap((curve) =>
      Array.from({ length: 9 }, (_, i): Vec3 => {
        const [u, v] = curvePoint(curve, parameterAt(curveDomain(curve), i / 8));
        return surfacePoint(loose.face.surface, u, v);
      }),
    );
    if (samples.length === 0) throw new ModelError('One of its ranges is empty.');
    return { loose, samples };
  });
  if (ends[0].loose.mergeGroup !== ends[1].loose.mergeGroup) throw new ModelError('It crosses merging groups.');
  const gap = Math.max(
    ...ends.map(({ samples }, side) => {
      const { surface } = ends[1 - side].loose.face;
      const others = ends[1 - side].samples;
      const atEnds = [0, -1].map((end) => distance(samples.at(end) ?? samples[0], others.at(end) ?? others[0]));
      return samples.reduce(
        (most, point) => Math.max(most, closestPointOnSurface(surface, point).distance),
        Math.max(...atEnds),
      );
    }),
  );
  const size = Math.min(...ends.map(({ loose }) => boxDiagonal(boxOfPoints(loose.face.surface.points))));
  if (gap > size / 20) throw new ModelError(`Its two edges lie ${Number(gap.toPrecision(3))} apart.`);
  for (const { loose } of ends) loose.joinDistance = Math.max(loose.joinDistance ?? 0, 1.5 * gap);
}

export function addFreeForm(
  file: ObjFile,
  document: ModelDocument,
  materialId: (material: number) => Id,
  context: ReadContext,
): void {
  const { report, stem, progress } = context;
  const { elements, connections } = file.freeForm;
  const splines = new SplineBuilder(file.pools);
  const builder = new FaceBuilder(file, splines, report);
  const faces = new Map<Element, LooseFace[]>();
  elements.forEach((element, index) => {
    if (index % 1000 === 999) progress(index / elements.length, 'Building surfaces');
    const section = file.attributes.sections[element.section];
    const { line, form, mergeGroup } = element;
    const properties = (): { name: string; material: Id } => ({
      name: nameOf(section, stem),
      material: materialId(element.material),
    });
    try {
      if (element.kind === 'curv') {
        addCurve(element, splines, report, (curve) =>
          addObject(document, { kind: 'curve', curve: { form: 'nurbs', ...curve } }, properties()),
        );
        return;
      }
      const source = { owner: section, whole: section.object.whole, bezier: form.basis !== 'bspline', line };
      const merging = { mergeGroup: mergeGroup?.number, joinDistance: mergeGroup?.distance };
      faces.set(
        element,
        builder.faces(element).map((face) => ({ face, ...properties(), ...source, ...merging })),
      );
    } catch (error) {
      report.skip(element.kind === 'curv' ? 'a curve' : 'a surface', error, line);
    }
  });
  for (const connection of connections) {
    try {
      connect(connection, file, faces, builder);
    } catch (error) {
      report.skip('"con"', error, connection.line);
    }
  }
  addSurfaces([...faces.values()].flat(), document, context);
}
