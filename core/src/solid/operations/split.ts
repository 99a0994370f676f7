import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import type { Shell } from '../../shell/types';
import type { Body, Progress } from '../body';
import type { BrepShape } from '../brep/types';
import { connectedFaces, edgesOfFace, facesOfShape, simpleShapes } from '../brep/walk';
import { bodiesFromBrep, bodyFromBrep } from '../from-brep/bodies-from-brep';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { isClosed, named, placesOf } from './checks';
import { Workspace, type Operand } from './workspace';

export interface SplitOptions {
  /** A closed body falls into closed pieces, each with its share of the cutters as a wall. */
  solid: boolean;
}

/** The pieces into which the cutters, open or closed, divide a body. There are always at least two. */
export async function splitBody(
  target: Body,
  cutters: readonly Body[],
  { solid }: SplitOptions,
  progress: Progress = () => {},
): Promise<Shell[]> {
  const workspace = new Workspace([target, ...cutters]);
  const pieces = await workspace.run(progress, ([body, ...tools]) => {
    progress(0.3, 'Intersecting faces');
    const split = solid && isClosed(body.shape) ? splitSolid : splitSurfaces;
    return withOpenCascade(
      (session) => split(session, body, tools),
      () => refuse(body),
    );
  });
  return pieces.map((piece) => workspace.bodyOut(piece));
}

function refuse(body: Operand): never {
  throw new ModelError(
    `${named(body)} could not be split: the surfaces touch without crossing cleanly. Move one a little.`,
  );
}

/** Only the skin, so that a closed object counts as surfaces and not as material. */
export function sendSkin(session: Session, shape: BrepShape): TopoDS_Shape {
  const shells = connectedFaces(facesOfShape(shape)).map((faces): BrepShape => ({ type: 'shell', faces }));
  return session.send({ type: 'compound', children: shells });
}

function splitSolid(session: Session, body: Operand, tools: Operand[]): Shell[] {
  const splitter = session.own(new session.oc.BRepAlgoAPI_Splitter());
  splitter.SetArguments(session.list([session.send(body.shape)]));
  splitter.SetTools(session.list(tools.map(({ shape }) => sendSkin(session, shape))));
  splitter.Build();
  if (splitter.HasErrors()) refuse(body);
  const result = session.receive(session.own(splitter.Shape()));
  if (!isClosed(result)) refuse(body);
  if (simpleShapes(result).length > simpleShapes(body.shape).length) return bodiesFromBrep(result);
  // Where the surfaces can be divided but not the solid, a cutter has a hole in it or ends inside.
  splitSurfaces(session, body, tools);
  throw new ModelError(
    `The cutters do not pass right through ${named(body)}. Make them larger, or split only its surfaces.`,
  );
}

function splitSurfaces(session: Session, body: Operand, tools: Operand[]): Shell[] {
  const builder = session.own(new session.oc.BRepAlgoAPI_BuilderAlgo());
  builder.SetArguments(session.list([body, ...tools].map(({ shape }) => sendSkin(session, shape))));
  builder.Build();
  if (builder.HasErrors()) refuse(body);
  // Each argument comes back in its place, cut up, and sharing the edges of the cuts with the others.
  const result = session.receive(session.own(builder.Shape()));
  const [own = [], ...others] = result.type === 'compound' ? result.children.map(facesOfShape) : [];
  const barriers = new Set(others.flat().flatMap(edgesOfFace));
  const pieces = connectedFaces(own, barriers);
  if (pieces.length > connectedFaces(facesOfShape(body.shape)).length)
    return pieces.map((faces) => bodyFromBrep(faces));
  const cuts = own.flatMap(edgesOfFace).filter((edge) => barriers.has(edge));
  throw new ModelError(
    cuts.length > 0
      ? `The cut does not go right across ${named(body)}. Make the cutter larger.`
      : `Nothing cuts ${named(body)} in two. Make the cutter cross it from side to side.`,
    placesOf(cuts),
  );
}
