import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { edgeMiddle, joinShell, openEdges } from '../../shell/join/join-faces';
import { storedShell } from '../../shell/join/store-topology';
import { closestPointOnFaces } from '../../shell/locate';
import { offsetEach } from '../../shell/offset/offset-faces';
import { widestTolerance } from '../../shell/topology';
import type { Face, Shell } from '../../shell/types';
import { facesOfShape, openEdgesOf } from '../brep/walk';
import { pointsOnFaces } from '../containment';
import type { Session } from '../open-cascade/session';
import { withOpenCascade } from '../open-cascade/with-open-cascade';
import { recogniseSurface } from '../to-brep/recognise-surface';
import { shellToBrep } from '../to-brep/shell-to-brep';
import { FaceHistory } from './face-history';
import { SentShape } from './sent-shape';

/** Offset faces part by the distance times the angle at their seam. Up to this fraction, some 3 degrees, they still join. */
const WIDEST_PARTING = 0.05;
/** A wall is as thick as asked to this fraction. */
const ACCURACY = 1e-3;
const MIN_THICKNESS = 0.95;
const MAX_SAMPLES = 200;
/** With more, Open CASCADE's offset runs for many minutes and then fails. */
const MAX_FREE_FORM = 24;

/** Open CASCADE's tolerance for offsets. */
export const OFFSET_TOLERANCE = 1e-4;
export const JOINS = ['GeomAbs_Intersection', 'GeomAbs_Arc'] as const;

/** How free-form faces are fitted to their true offsets. */
export interface OffsetFit {
  /** Tightens the usual accuracy, which is a thousandth of the distance. */
  tolerance?: number;
  /** Told how far the faces of a smooth shell stray. */
  onDeviation?: (deviation: number) => void;
}

/** The parallel shell on the front side of smooth faces that are joined and face one way. They keep their names. */
export async function offsetShell(shell: Shell, distance: number, fit: OffsetFit = {}): Promise<Shell> {
  const { body: smooth, partings, deviation } = offsetEachFace(shell, distance, fit);
  const isSmooth = partings.length === 0;
  if (!isSmooth && freeFormCount(shell.faces) > MAX_FREE_FORM) {
    const advice = 'Make the wall first and cut it afterwards, or soften the creases.';
    throw new ModelError(
      `Sharp edges can be offset among at most ${MAX_FREE_FORM} free-form faces. ${advice}`,
      partings,
    );
  }
  if (isSmooth) fit.onDeviation?.(deviation);
  let places = partings;
  for (const join of isSmooth ? [undefined] : JOINS) {
    const body = join
      ? await withOpenCascade(
          (session) => offsetWithCorners(session, shell, distance, join),
          () => undefined,
        )
      : smooth;
    if (!body) continue;
    places = thinPlaces(body.faces, shell.faces, Math.abs(distance));
    if (places.length === 0) return body;
  }
  throw new ModelError(
    'No wall of that thickness fits: its far sides would cross or not meet. Make it thinner.',
    places,
  );
}

export const freeFormCount = (faces: readonly Face[]): number =>
  faces.filter(({ surface }) => recogniseSurface(surface).surface.type === 'spline').length;

function offsetWallFaces(
  faces: Face[],
  distance: number,
  { tolerance = Infinity }: OffsetFit,
): ReturnType<typeof offsetEach> {
  try {
    return offsetEach(faces, distance, Math.min(tolerance, ACCURACY * Math.abs(distance)));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new ModelError(
      'The wall would fold where the surface bends more tightly than its thickness. Make it thinner.',
      error.places,
    );
  }
}

/** Open CASCADE seldom manages a shell of many free-form faces, and where they meet smoothly it is not needed. */
function offsetEachFace(
  shell: Shell,
  distance: number,
  fit: OffsetFit,
): { body: Shell; partings: Vec3[]; deviation: number } {
  const joined = joinShell(shell);
  const { faces, topology } = storedShell(joined);
  const allowance = WIDEST_PARTING * Math.abs(distance) + 2 * widestTolerance(topology);
  const offset = offsetWallFaces(faces, distance, fit);
  const moved = joinShell({ faces: offset.faces, topology }, { allowance });
  const apart = openEdges(moved).length > openEdges(joined).length ? openEdges(moved).slice(0, MAX_SAMPLES) : [];
  return { body: storedShell(moved), partings: apart.map(edgeMiddle), deviation: offset.deviation };
}

function offsetWithCorners(
  session: Session,
  shell: Shell,
  distance: number,
  join: (typeof JOINS)[number],
): Shell | undefined {
  const faces = shellToBrep(shell);
  const open = openEdgesOf(faces).length;
  const sent = new SentShape(session, {
    shape: open > 0 ? { type: 'shell', faces } : { type: 'solid', shells: [faces] },
    faceOf: (face) => shell.faces[faces.indexOf(face)],
  });
  const builder = session.own(new session.oc.BRepOffsetAPI_MakeOffsetShape());
  builder.PerformByJoin(sent.twin, distance, OFFSET_TOLERANCE, 'BRepOffset_Skin', false, false, join);
  if (!builder.IsDone()) return undefined;
  const result = new FaceHistory(session, session.own(builder.Shape()));
  const moved = facesOfShape(result.shape);
  if (moved.length === 0 || openEdgesOf(moved).length !== open) return undefined;
  sent.nameOffsets(result, builder);
  // Open CASCADE may call edges shared that lie far apart, and those open again as the faces are read.
  const body = result.body();
  return openEdges(joinShell(body)).length > openEdges(joinShell(shell)).length ? undefined : body;
}

/** Points of the offset faces that are nearer to the original than the thickness. */
export function thinPlaces(offset: readonly Face[], original: readonly Face[], thickness: number): Vec3[] {
  return pointsOnFaces(offset, Math.min(MAX_SAMPLES, 12 * offset.length))
    .map(({ point }) => point)
    .filter((point) => closestPointOnFaces(original, point).distance < MIN_THICKNESS * thickness);
}
