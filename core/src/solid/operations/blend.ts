import type { TopoDS_Edge } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import type { Shell } from '../../shell/types';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { requirePositive } from '../../errors/require';
import type { Body, Progress } from '../body';
import type { BrepEdge } from '../brep/types';
import { facesByEdge, facesOfShape, openEdgesOf } from '../brep/walk';
import { curveToSpline } from '../from-brep/curve-to-spline';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { isClosed, isValid, named, placesOf } from './checks';
import { FaceHistory } from './face-history';
import { SentShape } from './sent-shape';
import { Workspace, type Operand } from './workspace';

export interface BlendOptions {
  kind: 'fillet' | 'chamfer';
  /** A fillet's radius, or how far a chamfer cuts into each face. */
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
  operand: Operand,
  edges: BrepEdge[],
  kind: BlendOptions['kind'],
  size: number,
  refuse: (faulty?: BrepEdge[]) => never,
): Shell {
  const { oc } = session;
  const sent = new SentShape(session, operand);
  const twins = sent.edges();
  const twinOf = (edge: BrepEdge): TopoDS_Edge => session.own(oc.TopoDS.Edge(twins.get(edge) ?? sent.twin));
  const builder = session.own(
    kind === 'fillet' ? new oc.BRepFilletAPI_MakeFillet(sent.twin) : new oc.BRepFilletAPI_MakeChamfer(sent.twin),
  );
  const contourOf = (edge: BrepEdge): number => builder.Contour(twinOf(edge));
  for (const edge of edges) if (contourOf(edge) === 0) builder.Add(size, twinOf(edge));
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
  const result = new FaceHistory(session, built);
  const leaks = isClosed(operand.shape) && openEdgesOf(facesOfShape(result.shape)).length > 0;
  if (leaks || (!isValid(session, built) && isValid(session, sent.twin))) refuse(sharp);
  sent.nameRemains(result, builder);
  sent.nameJoints(result, builder, kind);
  return result.body();
}
