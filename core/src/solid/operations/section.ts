import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import { boxCorners, boxOfPoints } from '../../math/box';
import { worldToPlane, type Plane } from '../../math/plane';
import type { Interval } from '../../spline/basis';
import { planeSurface } from '../../spline/surface/primitives';
import type { NurbsCurve } from '../../spline/types';
import { looseBox, type Body, type Progress } from '../body';
import { joinedCurvesFromBrep } from '../from-brep/bodies-from-brep';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { skinOf } from './split';
import { Workspace } from './workspace';

/** The curves along which each two of the bodies cross. */
export async function intersectionCurves(
  bodies: readonly Body[],
  progress: Progress = () => {},
): Promise<NurbsCurve[]> {
  const pairs = bodies.flatMap((_, second) => bodies.slice(0, second).map((_, first) => [first, second]));
  const curves = await curvesBetween(bodies, pairs, progress);
  if (curves.length === 0) throw new ModelError('These objects do not cross each other.');
  return curves;
}

/** The curves along which planes cut the bodies. */
export async function sectionCurves(
  bodies: readonly Body[],
  planes: readonly Plane[],
  progress: Progress = () => {},
): Promise<NurbsCurve[]> {
  const knives = planes.map((plane) => planeAcross(bodies, plane));
  const pairs = knives.flatMap((_, knife) => bodies.map((_, body) => [body, bodies.length + knife]));
  const curves = await curvesBetween([...bodies, ...knives], pairs, progress);
  if (curves.length === 0) throw new ModelError('The plane misses the objects. Place it through them.');
  return curves;
}

/** A piece of the plane that extends past the bodies on all sides. */
export function planeAcross(bodies: readonly Body[], plane: Plane): Body {
  const { min, max } = boxOfPoints(boxCorners(looseBox(bodies)).flatMap((corner) => worldToPlane(plane, corner)));
  const margin = 0.1 * Math.max(...max.map((high, axis) => high - min[axis]));
  const [x, y] = [0, 1].map((axis): Interval => [min[axis] - margin, max[axis] + margin]);
  return { name: 'the plane', label: 'plane', faces: [{ id: 'cut', surface: planeSurface(plane, x, y), loops: [] }] };
}

async function curvesBetween(bodies: readonly Body[], pairs: number[][], progress: Progress): Promise<NurbsCurve[]> {
  const workspace = new Workspace(bodies);
  const curves = await workspace.run(progress, (operands) =>
    withOpenCascade((session) => {
      const skins = operands.map(({ shape }) => session.send(skinOf(shape)));
      return pairs.flatMap(([first, second], index) => {
        progress(0.2 + (0.8 * index) / pairs.length, 'Intersecting faces');
        return crossing(session, skins[first], skins[second]);
      });
    }, refuse),
  );
  return curves.map((curve) => workspace.curveOut(curve));
}

function crossing(session: Session, first: TopoDS_Shape, second: TopoDS_Shape): NurbsCurve[] {
  const section = session.own(new session.oc.BRepAlgoAPI_Section(first, second, false));
  section.Approximation(true);
  section.SetNonDestructive(true);
  section.Build();
  if (section.HasErrors()) refuse();
  return joinedCurvesFromBrep(session.receive(session.own(section.Shape())));
}

function refuse(): never {
  throw new ModelError(
    'The surfaces could not be intersected: they touch without crossing cleanly. Move one a little.',
  );
}
