import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import type { Shell } from '../../shell/types';
import { looseBox, type Body, type Progress } from '../body';
import { facesOfShape, openEdgesOf, simpleShapes } from '../brep/walk';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { faultyPlaces, isClosed, isValid, named, placesOf, requireClosed } from './checks';
import { FaceHistory } from './face-history';
import { misplacedPoints } from './misplaced';
import { SentShape } from './sent-shape';
import { Workspace, type Operand } from './workspace';

export const BOOLEAN_OPERATIONS = ['union', 'difference', 'intersection'] as const;
export type BooleanOperation = (typeof BOOLEAN_OPERATIONS)[number];

/** Faces this close, as a fraction of the size, count as one. Each is tried when the one before has failed. */
const FUZZINESS = [0, 1e-6, 2e-5, 2e-4];
const SAMPLE_STEP = 1e-3;

interface Attempt {
  bodies?: Shell[];
  valid: boolean;
  places: Vec3[];
}

/**
 * Unites all the bodies; or takes the tools from the targets; or keeps what the targets have in common
 * with the tools. Each separate solid of the result is a body.
 */
export async function booleanOf(
  operation: BooleanOperation,
  targets: readonly Body[],
  tools: readonly Body[],
  progress: Progress = () => {},
): Promise<Shell[]> {
  if (targets.length === 0 || tools.length === 0) throw new ModelError('A boolean needs two closed objects.');
  const workspace = new Workspace([...targets, ...tools]);
  const bodies = await workspace.run(progress, async (operands) => {
    for (const operand of operands) requireClosed(operand, 'Cap or join it first, or use Trim or Split.');
    const attempts: Attempt[] = [];
    for (const [index, fuzziness] of FUZZINESS.entries()) {
      progress(0.2 + 0.2 * index, index === 0 ? 'Intersecting faces' : 'Trying again with a wider tolerance');
      const attempt = await withOpenCascade(
        (session) => attemptBoolean(session, operation, operands, targets.length, fuzziness, workspace.size),
        (): Attempt => ({ valid: false, places: [] }),
      );
      if (attempt.bodies && attempt.valid) return attempt.bodies;
      attempts.push(attempt);
    }
    // Closed and right at every sample will do, although Open CASCADE finds fault with some tolerance.
    const passable = attempts.find(({ bodies }) => bodies)?.bodies;
    if (passable) return passable;
    throw new ModelError(
      `The ${operation} failed: the surfaces could not be cut cleanly where they meet. That happens where they ` +
        'touch without crossing, or where an object crosses itself. Move one of them a little.',
      attempts.find(({ places }) => places.length > 0)?.places ?? [middleOfOverlap(operands)],
    );
  });
  if (bodies.length > 0) return bodies.map((body) => workspace.bodyOut(body));
  throw new ModelError(
    operation === 'intersection'
      ? `${named(targets[0])} and ${named(tools[0])} do not overlap, so they have nothing in common.`
      : `Nothing would be left: ${named(targets[0])} lies wholly inside what is taken from it.`,
  );
}

function middleOfOverlap(bodies: readonly Shell[]): Vec3 {
  const boxes = bodies.map((body) => looseBox([body]));
  return [0, 1, 2].map(
    (axis) => (Math.max(...boxes.map(({ min }) => min[axis])) + Math.min(...boxes.map(({ max }) => max[axis]))) / 2,
  ) as Vec3;
}

function attemptBoolean(
  session: Session,
  operation: BooleanOperation,
  operands: Operand[],
  targetCount: number,
  fuzziness: number,
  size: number,
): Attempt {
  const { oc } = session;
  const kinds = { union: oc.BRepAlgoAPI_Fuse, difference: oc.BRepAlgoAPI_Cut, intersection: oc.BRepAlgoAPI_Common };
  const builder = session.own(new kinds[operation]());
  const solids = operands.map(({ shape, faceOf }) =>
    simpleShapes(shape).map((solid) => new SentShape(session, { shape: solid, faceOf })),
  );
  const twins = solids.map((own) => own.map(({ twin }) => twin));
  builder.SetArguments(session.list(twins.slice(0, targetCount).flat()));
  builder.SetTools(session.list(twins.slice(targetCount).flat()));
  builder.SetFuzzyValue(fuzziness * size);
  builder.Build();
  if (builder.HasErrors()) return { valid: false, places: [] };

  const raw = session.own(builder.Shape());
  const plain = new FaceHistory(session, raw);
  if (!isClosed(plain.shape)) return { valid: false, places: placesOf(openEdgesOf(facesOfShape(plain.shape))) };
  solids.forEach((own, rank) => own.forEach((solid) => solid.nameRemains(plain, builder, rank)));
  const valid = isValid(session, raw);
  const places = valid ? [] : faultyPlaces(session, raw);
  const belongs = (inside: boolean[]): boolean => {
    const [target, tool] = [inside.slice(0, targetCount).includes(true), inside.slice(targetCount).includes(true)];
    return { union: target || tool, difference: target && !tool, intersection: target && tool }[operation];
  };
  for (const result of [valid && mergeFaces(session, raw, plain), plain]) {
    if (!result) continue;
    const bodies = result.bodies();
    const faces = bodies.flatMap((body) => body.faces);
    const wrong = misplacedPoints(operands, faces, belongs, SAMPLE_STEP * size);
    if (wrong.length === 0) return { bodies, valid, places };
    places.push(...wrong);
  }
  return { valid: false, places };
}

/** Makes one face of neighbours that lie on one plane or cylinder, unless that spoils the solid. */
function mergeFaces(session: Session, shape: TopoDS_Shape, history: FaceHistory): FaceHistory | undefined {
  const merger = session.own(new session.oc.ShapeUpgrade_UnifySameDomain(shape, true, true, false));
  const merged = session.attempt(() => {
    merger.Build();
    return session.own(merger.Shape());
  });
  const result = merged && isValid(session, merged) ? history.afterMerging(merged) : undefined;
  return result && isClosed(result.shape) ? result : undefined;
}
