import type { BRepFilletAPI_MakeFillet, TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { curvePoint } from '../../spline/curve/evaluate';
import { divideByLength } from '../../spline/curve/length';
import { subCurve } from '../../spline/curve/split';
import type { BrepEdge } from '../brep/types';
import { curveToSpline } from '../from-brep/curve-to-spline';
import type { Session } from '../open-cascade/session';

/** Open CASCADE lays a spline through the radii that it is given. With this many spans an edge, that is our law. */
const SPANS = 16;

/** Gives every edge of the builder's contours its radii, at even steps of its length. */
export function varyRadius(
  session: Session,
  builder: BRepFilletAPI_MakeFillet,
  twins: ReadonlyMap<BrepEdge, TopoDS_Shape>,
  radiusAt: (point: Vec3) => number,
): void {
  const { oc } = session;
  const find = session.lookUp([...twins].map(([edge, twin]) => [twin, edge]));
  for (let contour = 1; contour <= builder.NbContours(); contour++) {
    builder.ResetContour(contour);
    for (let index = 1; index <= builder.NbEdges(contour); index++) {
      const twin = session.own(builder.Edge(contour, index));
      const [{ curve, range }] = find(twin);
      if (!curve) continue;
      const { spline } = curveToSpline(curve, range);
      const points = divideByLength(curve.type === 'spline' ? subCurve(spline, ...range) : spline, SPANS).map((t) =>
        curvePoint(spline, t),
      );
      if (twin.Orientation() === 'TopAbs_REVERSED') points.reverse();
      const radii = session.own(new oc.NCollection_Array1_gp_Pnt2d(1, points.length));
      points.forEach((point, i) => {
        const radius = radiusAt(point);
        if (!(radius > 0))
          throw new ModelError('The radius would fall to nothing. Make the middle one larger.', [point]);
        radii.SetValue(i + 1, session.own(new oc.gp_Pnt2d(i / SPANS, radius)));
      });
      builder.SetRadius(radii, contour, index);
    }
  }
}
