import { ModelError } from '../../errors/model-error';
import type { Shell } from '../../shell/types';
import type { Body, Progress } from '../body';
import type { BrepShape } from '../brep/types';
import { connectedFaces, edgesOfFace, facesOfShape, simpleShapes } from '../brep/walk';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { isClosed, named, placesOf } from './checks';
import { FaceHistory } from './face-history';
import { SentShape } from './sent-shape';
import { Workspace, type Operand } from './workspace';

export interface SplitOptions {
  /** A closed body falls into closed pieces, each with its part of the cutters as a wall. */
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
export function skinOf(shape: BrepShape): BrepShape {
  const shells = connectedFaces(facesOfShape(shape)).map((faces): BrepShape => ({ type: 'shell', faces }));
  return { type: 'compound', children: shells };
}

const sendSkin = (session: Session, { shape, faceOf }: Operand): SentShape =>
  new SentShape(session, { shape: skinOf(shape), faceOf });

function splitSolid(session: Session, body: Operand, tools: Operand[]): Shell[] {
  const splitter = session.own(new session.oc.BRepAlgoAPI_Splitter());
  const sent = [new SentShape(session, body), ...tools.map((tool) => sendSkin(session, tool))];
  splitter.SetArguments(session.list([sent[0].twin]));
  splitter.SetTools(session.list(sent.slice(1).map(({ twin }) => twin)));
  splitter.Build();
  if (splitter.HasErrors()) refuse(body);
  const result = new FaceHistory(session, session.own(splitter.Shape()));
  if (!isClosed(result.shape)) refuse(body);
  sent.forEach((operand, rank) => operand.nameRemains(result, splitter, rank));
  if (simpleShapes(result.shape).length > simpleShapes(body.shape).length) return result.bodies();
  // Where the surfaces can be divided but not the solid, a cutter has a hole in it or ends inside.
  splitSurfaces(session, body, tools);
  throw new ModelError(
    `The cutters do not pass right through ${named(body)}. Make them larger, or split only its surfaces.`,
  );
}

function splitSurfaces(session: Session, body: Operand, tools: Operand[]): Shell[] {
  const builder = session.own(new session.oc.BRepAlgoAPI_BuilderAlgo());
  const sent = [body, ...tools].map((operand) => sendSkin(session, operand));
  builder.SetArguments(session.list(sent.map(({ twin }) => twin)));
  builder.Build();
  if (builder.HasErrors()) refuse(body);
  // Each argument comes back in its place, cut up, and sharing the edges of the cuts with the others.
  const result = new FaceHistory(session, session.own(builder.Shape()));
  sent[0].nameRemains(result, builder);
  const [own = [], ...others] = result.shape.type === 'compound' ? result.shape.children.map(facesOfShape) : [];
  // A cut that ends inside a cutter's face does not bound that face, so it is known only as a section edge.
  const sections = result.edgesAmong(session.items(builder.SectionEdges()));
  const barriers = new Set([...others.flat().flatMap(edgesOfFace), ...sections]);
  const pieces = connectedFaces(own, barriers);
  if (pieces.length > connectedFaces(facesOfShape(body.shape)).length) return result.bodies(pieces);
  const cuts = own.flatMap(edgesOfFace).filter((edge) => barriers.has(edge));
  throw new ModelError(
    cuts.length > 0
      ? `The cut does not go right across ${named(body)}. Make the cutter larger.`
      : `Nothing cuts ${named(body)} in two. Make the cutter cross it from side to side.`,
    placesOf(cuts),
  );
}
