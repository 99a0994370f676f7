import { DEFAULT_MATERIAL } from '../../document/create';
import type { ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { listNames } from '../../errors/quote';
import { boxOfPoints } from '../../math/box';
import { groupBy } from '../../math/group-by';
import { planeFromNormal, WORLD_XY, worldToPlane, type Plane } from '../../math/plane';
import { cross, dot, scale, type Vec3 } from '../../math/vec3';
import { mapCurvePoints, planeOfCurves } from '../../spline/curve/shape';
import { withoutIdleSpans } from '../../spline/curve/join';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import type { WriteContext } from '../types';
import type { Sheet } from './sheet';

/** As seen from above; an upright plane as seen from the front, or else from the right, with z up. */
function viewAlong(normal: Vec3): Plane {
  const facing = [normal[2], -normal[1], normal[0]].find((part) => Math.abs(part) > 1e-9) ?? 1;
  const towards = scale(normal, Math.sign(facing));
  return planeFromNormal([0, 0, 0], towards, towards[2] > 1 - 1e-12 ? [1, 0, 0] : cross([0, 0, 1], towards));
}

const SIDE_VIEWS = [viewAlong([0, 1, 0]), viewAlong([1, 0, 0])];

function isSquareTo({ normal }: Plane, { points }: NurbsCurve, tolerance: number): boolean {
  const depthAt = (i: number): number => dot(normal, [points[i], points[i + 1], points[i + 2]]);
  return points.every((_, i) => i % 3 > 0 || Math.abs(depthAt(i) - depthAt(0)) <= tolerance);
}

/** The view in which every curve has its true shape, if there is one. */
function trueView(curves: NurbsCurve[], tolerance: number): Plane | undefined {
  const showsAll = (view: Plane): boolean => curves.every((curve) => isSquareTo(view, curve, tolerance));
  const standard = [WORLD_XY, ...SIDE_VIEWS].find(showsAll);
  if (standard) return standard;
  const bent = curves.find(({ points }) => points.length > 6);
  const plane = planeOfCurves(curves, tolerance) ?? (bent && planeOfCurves([bent], tolerance));
  return plane && [viewAlong(plane.normal)].find(showsAll);
}

function layFlat(
  curves: NurbsCurve[],
  tolerance: number,
  keepsDepth: boolean,
  warn: WriteContext['warn'],
): NurbsCurve[] {
  const view = trueView(curves, tolerance);
  if (!view) {
    if (!keepsDepth) warn('The curves do not lie in parallel planes, so they were drawn as seen from above.');
    return curves;
  }
  if (view === WORLD_XY) return curves;
  const turned = curves.map((curve) => mapCurvePoints(curve, (point) => worldToPlane(view, point)));
  const { min, max } = boxOfPoints(turned.flatMap(({ points }) => points));
  if (keepsDepth && max[2] - min[2] > tolerance) return curves;
  warn('The curves were turned from their own plane to lie flat, at true size.');
  return turned.map((curve) => mapCurvePoints(curve, ([x, y]) => [x, y, 0]));
}

/** The curves of a document, by layer. With `keepsDepth`, curves that share no plane stay where they are in space. */
export function documentSheet(
  document: ModelDocument,
  { stem, warn, tolerance = document.tolerance }: WriteContext,
  keepsDepth: boolean,
): Sheet {
  const all = Object.values(document.objects);
  const objects = all.flatMap((object) => (object.kind === 'curve' && !object.hidden ? [object] : []));
  if (objects.length === 0) {
    throw new ModelError('SVG and DXF hold curves, and none is shown. Make curves from edges or sections first.');
  }
  const others = all.filter(({ kind }) => kind !== 'curve');
  if (others.length > 0) warn(`Only curves were written, which leaves out ${listNames(others)}.`);
  // A cutter would not know that they are hidden.
  const hidden = all.filter((object) => object.kind === 'curve' && object.hidden);
  if (hidden.length > 0) warn(`Hidden curves were left out: ${listNames(hidden)}.`);

  const shapes = objects.map(({ curve }) => withoutIdleSpans(curveToNurbs(curve)));
  const curves = layFlat(shapes, document.tolerance, keepsDepth, warn);
  const layers = [...groupBy([...objects.keys()], (i) => objects[i].layer)].map(([id, members]) => ({
    name: document.layers[id].name,
    color: document.layers[id].color,
    hidden: document.layers[id].hidden,
    curves: members.map((i) => {
      const { name, material } = objects[i];
      const color = material === DEFAULT_MATERIAL ? undefined : document.materials[material].color;
      return { curve: curves[i], name, color };
    }),
  }));
  return { title: stem, units: document.units, tolerance, layers };
}
