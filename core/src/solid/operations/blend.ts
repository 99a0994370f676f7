import type { TopoDS_Edge } from 'replicad-opencascadejs';
import { ModelError, SizeError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import type { Shell } from '../../shell/types';
import { requirePositive } from '../../errors/require';
import type { Body, Progress } from '../body';
import type { BrepEdge } from '../brep/types';
import { facesOfShape, openEdgesOf } from '../brep/walk';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { chooseEdges, edgesThrough, sortByBend, type Bends } from './blend-edges';
import { isClosed, isValid, middleOf, placesOf } from './checks';
import { clearCorners } from './clear-corners';
import { FaceHistory } from './face-history';
import { SentShape } from './sent-shape';
import { varyRadius } from './vary-radius';
import { operandOf, Workspace, type Operand } from './workspace';

export interface BlendOptions {
  kind: 'fillet' | 'chamfer';
  /** A fillet's radius, or how far a chamfer cuts into each face. */
  size: number;
  /** Each picks the edge nearest to it. Without them, every sharp edge is taken. */
  near?: readonly Vec3[];
  /** For a fillet whose radius varies: that at a point of an edge. `size` is then the largest. */
  radiusAt?: (point: Vec3) => number;
}

/** Gives the blended shell, or the edges on which it failed. */
type Attempt = (operand: Operand, edges: BrepEdge[]) => Promise<Shell | BrepEdge[]>;

/** Rounds or bevels edges, and with them the edges that carry on from them smoothly. */
export async function blendEdges(body: Body, options: BlendOptions, progress: Progress = () => {}): Promise<Shell> {
  const { kind, size, near, radiusAt } = options;
  const measure = kind === 'fillet' ? 'radius' : 'distance';
  requirePositive(size, measure);
  const workspace = new Workspace([body]);
  const blended = await workspace.run(progress, async ([operand]) => {
    const edges = chooseEdges(
      operand,
      near?.map((point) => workspace.pointIn(point)),
    );
    progress(0.3, kind === 'fillet' ? 'Rounding edges' : 'Bevelling edges');
    const law = radiusAt && ((point: Vec3): number => workspace.factor * radiusAt(workspace.pointOut(point)));
    const attempt: Attempt = (on, chosen) =>
      withOpenCascade(
        (session) => blend(session, on, chosen, kind, size * workspace.factor, law),
        () => chosen,
      );
    const whole = await attempt(operand, edges);
    if (!Array.isArray(whole)) return whole;
    const bends = sortByBend(operand, edges);
    const rescued =
      (await withClearCorners(operand, bends, size * workspace.factor, attempt)) ??
      (kind === 'fillet' && (await inTwoRounds(operand, bends, attempt)));
    if (rescued) return rescued;
    throw new SizeError(`A ${kind} of ${law ? 'up to ' : ''}${size} does not fit on these edges.`, placesOf(whole));
  });
  return workspace.bodyOut(blended);
}

async function withClearCorners(
  operand: Operand,
  { convex, concave }: Bends,
  size: number,
  attempt: Attempt,
): Promise<Shell | undefined> {
  const sharp = [...convex, ...concave];
  const shape = clearCorners(operand.shape, sharp, size);
  if (!shape) return undefined;
  const cleared = { ...operand, shape };
  const result = await attempt(cleared, edgesThrough(cleared, sharp.map(middleOf)));
  return Array.isArray(result) ? undefined : result;
}

/**
 * Open CASCADE may fail at a corner where convex and concave edges meet. With one kind rounded first, the other is one
 * smooth chain without corners, and the shape is the same.
 */
async function inTwoRounds(operand: Operand, { convex, concave }: Bends, attempt: Attempt): Promise<Shell | undefined> {
  if (convex.length === 0 || concave.length === 0) return undefined;
  for (const [first, second] of [
    [concave, convex],
    [convex, concave],
  ]) {
    const half = await attempt(operand, first);
    if (Array.isArray(half)) continue;
    const next = operandOf({ name: operand.name, ...half });
    // A short edge may have been swallowed by the first round.
    const left = edgesThrough(next, second.map(middleOf));
    const whole = left.length > 0 ? await attempt(next, left) : left;
    if (!Array.isArray(whole)) return whole;
  }
  return undefined;
}

function blend(
  session: Session,
  operand: Operand,
  edges: BrepEdge[],
  kind: BlendOptions['kind'],
  size: number,
  radiusAt?: BlendOptions['radiusAt'],
): Shell | BrepEdge[] {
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
  if (radiusAt && builder instanceof oc.BRepFilletAPI_MakeFillet) varyRadius(session, builder, twins, radiusAt);
  const sharp = edges.filter((edge) => contourOf(edge) > 0);
  session.attempt(() => builder.Build());
  if (!builder.IsDone()) {
    if (!(builder instanceof oc.BRepFilletAPI_MakeFillet)) return sharp;
    const faults = Array.from({ length: builder.NbFaultyContours() }, (_, i) => builder.FaultyContour(i + 1));
    return faults.length > 0 ? sharp.filter((edge) => faults.includes(contourOf(edge))) : sharp;
  }
  const built = session.own(builder.Shape());
  const result = new FaceHistory(session, built);
  const leaks = isClosed(operand.shape) && openEdgesOf(facesOfShape(result.shape)).length > 0;
  if (leaks || (!isValid(session, built) && isValid(session, sent.twin))) return sharp;
  sent.nameRemains(result, builder);
  sent.nameJoints(result, builder, kind);
  return result.body();
}
