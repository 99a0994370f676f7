import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { closestPointOnFaces } from '../../shell/locate';
import { measureFaces } from '../../shell/measure';
import { subShells } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import { requirePositive } from '../../errors/require';
import type { Body, Progress } from '../body';
import { edgesOfFace, facesOfShape, simpleShapes } from '../brep/walk';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { isClosed, isValid, named, placesOf, requireClosed } from './checks';
import { FaceHistory } from './face-history';
import { freeFormCount, JOINS, OFFSET_TOLERANCE, thinPlaces } from './offset-shell';
import { SentShape } from './sent-shape';
import { wallsAround } from './thicken';
import { Workspace, type Operand } from './workspace';

/** Open CASCADE takes seconds for each free-form face, and Batten's own offset does as well on those. */
const MAX_FREE_FORM = 2;

export interface HollowOptions {
  thickness: number;
  /** Indices of the faces to take away. With none, the hollow is sealed inside. */
  openings: readonly number[];
}

/** Leaves a wall inside a closed body. */
export async function hollowBody(
  body: Body,
  { thickness, openings }: HollowOptions,
  progress: Progress = () => {},
): Promise<Shell[]> {
  requirePositive(thickness, 'thickness');
  if (new Set(openings).size >= body.faces.length)
    throw new ModelError(`Leave at least one face of ${named(body)} as its wall.`);
  const workspace = new Workspace([body]);
  const depth = thickness * workspace.factor;
  const hollows = await workspace.run(progress, async ([operand]) => {
    requireClosed(operand, 'Use Thicken on an open surface.');
    const voids = simpleShapes(operand.shape).flatMap((part) =>
      part.type === 'solid' ? part.shells.slice(1).flat() : [],
    );
    if (voids.length > 0)
      throw new ModelError(`${named(body)} is hollow already.`, placesOf(voids.flatMap(edgesOfFace)));
    progress(0.3, 'Offsetting faces');
    const suitsOpenCascade = openings.length > 0 && freeFormCount(operand.faces) <= MAX_FREE_FORM;
    for (const join of suitsOpenCascade ? JOINS : []) {
      const hollow = await withOpenCascade(
        (session) => hollowWithOpenings(session, operand, openings, depth, join),
        () => undefined,
      );
      if (hollow) return [hollow];
    }
    // The border of such a wall stands square to the surface, instead of lying in the opening's face.
    const [kept] = subShells(operand, [[...operand.faces.keys()].filter((index) => !openings.includes(index))]);
    const inwards = measureFaces(operand.faces).volume > 0 || openings.length === 0;
    return wallsAround({ ...kept, name: operand.name }, inwards ? -depth : 0, inwards ? 0 : depth);
  });
  return hollows.map((hollow) => workspace.bodyOut(hollow));
}

function hollowWithOpenings(
  session: Session,
  operand: Operand,
  openings: readonly number[],
  depth: number,
  join: (typeof JOINS)[number],
): Shell | undefined {
  const { shape, faces } = operand;
  const sent = new SentShape(session, operand);
  const opened = new Set(openings.map((index) => faces[index]));
  const removed = [...opened].flatMap((face) => sent.faces.get(face) ?? []);
  const [solid] = session.partsOf(sent.twin, 'TopAbs_SOLID');
  const builder = session.own(new session.oc.BRepOffsetAPI_MakeThickSolid());
  builder.MakeThickSolidByJoin(
    solid,
    session.list(removed),
    -depth,
    OFFSET_TOLERANCE,
    'BRepOffset_Skin',
    false,
    false,
    join,
  );
  if (!builder.IsDone()) return undefined;
  const built = session.own(builder.Shape());
  const result = new FaceHistory(session, built);
  const hasGrown = facesOfShape(result.shape).length > facesOfShape(shape).length;
  if (!isClosed(result.shape) || !hasGrown || !isValid(session, built)) return undefined;

  sent.nameWall(result, builder, opened);
  const hollow = result.body();
  const isNew = (point: Vec3): boolean => closestPointOnFaces(faces, point).distance > 0.01 * depth;
  const kept = faces.filter((_, index) => !openings.includes(index));
  return thinPlaces(hollow.faces, kept, depth).some(isNew) ? undefined : hollow;
}
