import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import type { Shell } from '../../shell/types';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { requirePositive } from '../../errors/require';
import type { Body, Progress } from '../body';
import type { BrepEdge, BrepShape } from '../brep/types';
import { edgesOfFace, facesByEdge, facesOfShape, openEdgesOf } from '../brep/walk';
import { bodyFromBrep } from '../from-brep/bodies-from-brep';
import { curveToSpline } from '../from-brep/curve-to-spline';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { isClosed, isValid, named, placesOf } from './checks';
import { Workspace, type Operand } from './workspace';

export interface BlendOptions {
  kind: 'fillet' | 'chamfer';
  /** A fillet's radius, or how far a chamfer reaches into each face. */
  size: number;
  /** Each picks the edge nearest to it. Without them, every sharp edge is taken. */
  near?: readonly Vec3[];
}

/** Rounds or bevels edges, and with them the edges that carry on from them smoothly. */
export async function blendEdges(
  body: Body,
  { kind, size, near }: BlendOptions,
  progress: Progress = () => {},
): Promise<Shell> {
  const measure = kind === 'fillet' ? 'radius' : 'distance';
  requirePositive(size, measure);
  const workspace = new Workspace([body]);
  const blended = await workspace.run(progress, (operands) => {
    const [operand] = operands;
    const edges = chooseEdges(
      operand,
      near?.map((point) => workspace.pointIn(point)),
    );
    const refuse = (faulty: readonly BrepEdge[] = edges): never => {
      const advice = `Try a smaller ${measure}, or take all the edges that meet at a corner together.`;
      throw new ModelError(`A ${kind} of ${size} does not fit on these edges. ${advice}`, placesOf(faulty));
    };
    progress(0.3, kind === 'fillet' ? 'Rounding edges' : 'Bevelling edges');
    return withOpenCascade((session) => blend(session, operand, edges, kind, size * workspace.factor, refuse), refuse);
  });
  return workspace.bodyOut(blended);
}

function chooseEdges(operand: Operand, near?: Vec3[]): BrepEdge[] {
  const users = facesByEdge(facesOfShape(operand.shape));
  const isBetweenTwo = (edge: BrepEdge): boolean => new Set(users.get(edge)).size === 2;
  const all = [...users.keys()];
  const splines = near ? all.flatMap(({ curve, range }) => (curve ? curveToSpline(curve, range).spline : [])) : [];
  const nearest = (point: Vec3): BrepEdge => {
    const distances = splines.map((spline) => closestPointOnCurve(spline, point).distance);
    return all[distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0)];
  };
  const picked = near ? [...new Set(near.map(nearest))] : all;
  if (picked.some(isBetweenTwo)) return picked.filter(isBetweenTwo);
  throw new ModelError(
    `These edges of ${named(operand)} do not lie between two faces. Join its faces first.`,
    placesOf(picked),
  );
}

function blend(
  session: Session,
  { shape }: Operand,
  edges: BrepEdge[],
  kind: BlendOptions['kind'],
  size: number,
  refuse: (faulty?: BrepEdge[]) => never,
): Shell {
  const { oc } = session;
  const sent = session.send(shape);
  const twins = session.partsOf(sent, 'TopAbs_EDGE');
  const order = facesOfShape(shape).flatMap(edgesOfFace);
  const twinOf = new Map(order.map((edge, index) => [edge, session.own(oc.TopoDS.Edge(twins[index]))]));
  const builder = session.own(
    kind === 'fillet' ? new oc.BRepFilletAPI_MakeFillet(sent) : new oc.BRepFilletAPI_MakeChamfer(sent),
  );
  const contourOf = (edge: BrepEdge): number => builder.Contour(twinOf.get(edge) ?? twins[0]);
  for (const edge of edges) if (contourOf(edge) === 0) builder.Add(size, twinOf.get(edge) ?? twins[0]);
  if (builder.NbContours() === 0) {
    throw new ModelError(`There is no corner to ${kind}: the faces meet smoothly along these edges.`, placesOf(edges));
  }
  const sharp = edges.filter((edge) => contourOf(edge) > 0);
  session.attempt(() => builder.Build());
  if (!builder.IsDone()) {
    if (!(builder instanceof oc.BRepFilletAPI_MakeFillet)) refuse(sharp);
    const faults = Array.from({ length: builder.NbFaultyContours() }, (_, i) => builder.FaultyContour(i + 1));
    refuse(faults.length > 0 ? sharp.filter((edge) => faults.includes(contourOf(edge))) : sharp);
  }
  const built = session.own(builder.Shape());
  const result: BrepShape = session.receive(built);
  const leaks = isClosed(shape) && openEdgesOf(facesOfShape(result)).length > 0;
  if (leaks || (!isValid(session, built) && isValid(session, sent))) refuse(sharp);
  return bodyFromBrep(facesOfShape(result));
}
