import { boxCenter, boxDiagonal, boxesMeet, isEmptyBox, unionOfBoxes, type Box } from '../../math/box';
import { sameData } from '../../math/same-data';
import type { Vec3 } from '../../math/vec3';
import { defaultJoinTolerance, joinOutlines } from '../../shell/join/join-faces';
import type { JoinedFaces } from '../../shell/join/types';
import { outlineFace, type FaceOutline } from '../../shell/outline/face-outline';
import { joinsOf, widestTolerance, type Joins } from '../../shell/topology';
import type { Face, Shell } from '../../shell/types';
import { faceWarning } from '../faces/shell-mesher';
import { remeshFaces, type FaceResult } from './shell/remesh-faces';
import { shellChunk } from './shell/shell-chunk';
import { planFaces, type FacePlan } from './shell/view-targets';
import type { Displayer, DisplayRequest, DisplayUpdate } from './types';

interface ShownFace {
  face: Face;
  outline: FaceOutline;
  plan?: FacePlan;
  result?: FaceResult;
}

/** Few chunks draw faster, and small ones are quicker to send again after an edit. */
const MIN_FACES_PER_CHUNK = 16;
const MAX_CHUNKS = 64;
/** Beyond this many changes, joining everything is as quick as finding what is near them. */
const MAX_LOCAL_CHANGES = 128;

/** Shows joined faces. An edit joins and meshes only the faces that it touches and those around them. */
export class ShellDisplayer implements Displayer<Shell> {
  private shown: ShownFace[] = [];
  private chunks: (FaceResult | undefined)[][] = [];
  /** Of all the faces; made again only when more than a local edit needs it. */
  private joined: JoinedFaces | undefined;
  private joins: Joins = {};
  private atRest: DisplayRequest | undefined;
  private withCurvature = false;
  /** One for all chunks, so that a point which they share rounds alike in each. */
  private origin: Vec3 = [0, 0, 0];

  update(shell: Shell, request: DisplayRequest): DisplayUpdate {
    const changes = this.follow(shell.faces);
    if (!sameData(joinsOf(shell), this.joins)) {
      // Any edge may now be joined otherwise. Faces whose edges prove the same keep their meshes.
      for (const { outline } of this.shown) changes.push(outline.box);
      this.joined = undefined;
    }
    this.joins = joinsOf(shell);
    const { shown } = this;
    const box = unionOfBoxes(shown.map(({ outline }) => outline.box));
    const viewMoved = !request.dragging && !sameData(request, this.atRest);
    if (!request.dragging) this.atRest = request;
    const plans = planFaces(shown, request, boxDiagonal(box), viewMoved);
    shown.forEach((each, i) => {
      if (each.plan !== plans[i]) each.result = undefined;
      each.plan = plans[i];
    });
    const stale = shown.filter(({ result }) => !result);
    if (stale.length === shown.length && !isEmptyBox(box)) this.origin = boxCenter(box);
    if (stale.length + changes.length > 0) {
      const places = [...changes, ...stale.map(({ outline }) => outline.box)];
      this.remesh(plans, places, changes.length > 0, shell.joinTolerance ?? defaultJoinTolerance(box));
    }
    return this.changedChunks(request.curvature);
  }

  /** Keeps what is known of the faces that are still there. Gives the boxes of those that came or went. */
  private follow(faces: Face[]): Box[] {
    const before = this.shown;
    if (faces.length === before.length && faces.every((face, i) => face === before[i].face)) return [];
    const gone = new Set(before);
    const byFace = faces.length === before.length ? undefined : new Map(before.map((each) => [each.face, each]));
    const changes: Box[] = [];
    this.shown = faces.map((face, i) => {
      const known = byFace?.get(face) ?? before.at(i);
      if (known && sameData(known.face, face) && gone.delete(known)) return Object.assign(known, { face });
      const outline = outlineFace(face);
      changes.push(outline.box);
      return { face, outline };
    });
    for (const { outline } of gone) changes.push(outline.box);
    if (this.shown.length !== before.length || this.shown.some((each, i) => each !== before[i]))
      this.joined = undefined;
    return changes;
  }

  private remesh(plans: FacePlan[], places: Box[], edited: boolean, tolerance: number): void {
    const { shown } = this;
    const all = [...shown.keys()];
    const margin = 2 * (this.joins.topology ? Math.max(tolerance, widestTolerance(this.joins.topology)) : tolerance);
    const touching = (boxes: Box[]): number[] => {
      const around = unionOfBoxes(boxes);
      const touches = (box: Box, i: number): boolean => boxesMeet(box, shown[i].outline.box, margin);
      return all.filter((i) => !shown[i].result || (touches(around, i) && boxes.some((box) => touches(box, i))));
    };
    const attempt = (scope: number[], joined: JoinedFaces, complete: Set<number>, suspects: Set<number>): boolean => {
      const results = remeshFaces({
        joined,
        targets: scope.map((i) => plans[i].targets),
        results: scope.map((i) => shown[i].result),
        suspects: [...scope.keys()].filter((face) => edited && suspects.has(scope[face])),
        isComplete: (face) => complete.has(scope[face]),
      });
      for (const [face, result] of results ?? []) shown[scope[face]].result = result;
      return results !== undefined;
    };
    const join = (scope: number[]): JoinedFaces =>
      joinOutlines(
        scope.map((i) => shown[i].outline),
        { ...this.joins, joinTolerance: tolerance },
      );
    const near = new Set(places.length <= MAX_LOCAL_CHANGES ? touching(places) : all);
    if (!this.joined && near.size <= Math.min(all.length / 2, 4 * MAX_LOCAL_CHANGES)) {
      const scope = touching([...near].map((i) => shown[i].outline.box));
      if (attempt(scope, join(scope), near, near)) return;
    }
    attempt(all, (this.joined ??= join(all)), new Set(all), near);
  }

  private changedChunks(withCurvature: boolean): DisplayUpdate {
    const { shown } = this;
    const before = this.chunks;
    const size = Math.max(MIN_FACES_PER_CHUNK, Math.ceil(shown.length / MAX_CHUNKS));
    const lacksCurvature = withCurvature && !this.withCurvature;
    this.withCurvature = withCurvature;
    this.chunks = Array.from({ length: Math.ceil(shown.length / size) }, (_, key) =>
      shown.slice(key * size, (key + 1) * size).map(({ result }) => result),
    );
    const chunks = this.chunks.flatMap((results, key) => {
      const same = results.length === before.at(key)?.length && results.every((result, i) => result === before[key][i]);
      if (same && !lacksCurvature) return [];
      const faces = results.flatMap((result, i) => {
        const index = key * size + i;
        return result?.drawing ? [{ index, outline: shown[index].outline, drawing: result.drawing }] : [];
      });
      return [shellChunk(faces, key, this.origin, withCurvature)];
    });
    const warnings: string[] = [];
    shown.forEach(({ result }, face) => result?.problem && warnings.push(faceWarning(face, result.problem)));
    return { chunks, moves: [], removed: [...before.keys()].slice(this.chunks.length), warnings };
  }
}
