import { isShell, shellFaces } from '@batten/core/document/shell-geometry';
import type { Recipe } from '@batten/core/document/patches';
import type { Id } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { domainRect, faceLoops, trimsOf } from '@batten/core/shell/face';
import { distance2, type Rect, type Vec2 } from '@batten/core/shell/region/arc';
import { fromUnitSquare, mapCurve, toUnitSquare } from '@batten/core/shell/region/curve-arcs';
import { cutWithLoop, withEditedLoops } from '@batten/core/shell/trim/edit-loops';
import type { Face, TrimLoop } from '@batten/core/shell/types';
import { rebuildCurve } from '@batten/core/spline/curve/fit';
import { createEffect, createMemo, on } from 'solid-js';
import type { Editor } from '../../../editor/editor';
import { createState } from '../../../editor/workspace';

/** Control points this close are one point, as where two curves meet. */
const COINCIDENT = 1e-5;
const SIMPLE_POINTS = { open: 7, closed: 12 };

const mapLoop = ({ hole, curves }: TrimLoop, map: (point: Vec2) => Vec2): TrimLoop => ({
  hole,
  curves: curves.map((curve) => mapCurve(curve, map)),
});

export const pointsOfLoop = ({ curves }: TrimLoop): Vec2[] =>
  curves.flatMap(({ points }) =>
    Array.from({ length: points.length / 3 }, (_, i): Vec2 => [points[3 * i], points[3 * i + 1]]),
  );

export interface FaceTarget {
  id: Id;
  index: number;
  face: Face;
}

/** Edits the trim loops of the selected face. Its places are in the unit square, whatever the surface's domain. */
export class LoopEditor {
  readonly target: () => FaceTarget | undefined;
  /** An index into `loops`. */
  readonly loop = createState<number | undefined>(undefined);
  /** An index among that loop's control points. */
  readonly point = createState<number | undefined>(undefined);
  private readonly dragged = createState<TrimLoop[] | undefined>(undefined);
  private readonly settled: () => TrimLoop[];

  /** Call it inside a reactive root. */
  constructor(private readonly editor: Editor) {
    this.target = createMemo(() => selectedFace(editor));
    this.settled = createMemo(() => {
      const face = this.target()?.face;
      return face ? faceLoops(face).map((loop) => mapLoop(loop, (point) => toUnitSquare(this.domain(), point))) : [];
    });
    const key = createMemo(() => `${this.target()?.id} ${this.target()?.index}`);
    createEffect(on(key, () => this.select(undefined)));
  }

  /** As they are shown, so in mid-drag as they are dragged. */
  readonly loops = (): TrimLoop[] => this.dragged() ?? this.settled();
  readonly selectedLoop = (): TrimLoop | undefined => this.loops().at(this.loop() ?? Infinity);

  readonly selectedPoint = (): Vec2 | undefined => {
    const loop = this.selectedLoop();
    return loop && pointsOfLoop(loop).at(this.point() ?? Infinity);
  };

  domain(): Rect {
    const face = this.target()?.face;
    return face ? domainRect(face.surface) : [0, 0, 1, 1];
  }

  select(loop: number | undefined, point?: number): void {
    this.loop.set(loop);
    this.point.set(point);
  }

  /** Previews the selected point, or else the selected loop, moved from where it is committed. */
  drag([right, up]: Vec2): void {
    const [index, point] = [this.loop(), this.point()];
    const loop = this.settled().at(index ?? Infinity);
    if (index === undefined || !loop) return;
    const grip = pointsOfLoop(loop).at(point ?? Infinity);
    const follows = (place: Vec2): boolean => !grip || distance2(place, grip) <= COINCIDENT;
    const moved = this.settled().with(
      index,
      mapLoop(loop, (place) => (follows(place) ? [place[0] + right, place[1] + up] : place)),
    );
    this.dragged.set(moved);
    try {
      this.editor.store.preview(this.edit((face) => withEditedLoops(face, this.inDomain(moved))));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      this.editor.store.cancelPreview();
    }
  }

  /** Makes the drag one step. */
  drop(): void {
    const moved = this.dragged();
    this.cancel();
    if (moved) this.replace(this.point() === undefined ? 'Move Trim Loop' : 'Move Trim Point', moved, this.loop());
  }

  cancel(): void {
    if (!this.dragged()) return;
    this.dragged.set(undefined);
    this.editor.store.cancelPreview();
  }

  moveBy(offset: Vec2): void {
    this.drag(offset);
    this.drop();
  }

  /** A hole removes what it encloses, and an outer loop all the rest. */
  cut(loop: TrimLoop): void {
    this.commit('Draw Trim Loop', (face) => cutWithLoop(face, this.inDomain([loop])[0]));
    this.selectLike(loop);
  }

  /** Without its outer loop, a face reaches the border of its domain, and one of several regions is gone. */
  remove(): void {
    const [loops, index] = [this.settled(), this.loop()];
    if (index === undefined) return;
    const regionOf = (i: number): number => loops.findLastIndex(({ hole }, k) => k <= i && !hole);
    const wholeRegion = !loops[index].hole && loops.some((_, i) => regionOf(i) !== index);
    this.replace(
      'Delete Trim Loop',
      loops.filter((_, i) => (wholeRegion ? regionOf(i) : i) !== index),
    );
  }

  /** Projected loops have too many points to shape by hand. */
  simplify(): void {
    const [loop, index] = [this.selectedLoop(), this.loop()];
    if (!loop || index === undefined) return;
    const count = loop.curves.length === 1 ? SIMPLE_POINTS.closed : SIMPLE_POINTS.open;
    const curves = loop.curves.map((curve) =>
      curve.points.length / 3 > count + 3 ? rebuildCurve(curve, count, 3).curve : curve,
    );
    if (curves.every((curve, i) => curve === loop.curves[i])) throw new ModelError('This loop has few points already.');
    this.point.set(undefined);
    this.replace('Simplify Trim Loop', this.settled().with(index, { ...loop, curves }), index);
  }

  private replace(name: string, loops: TrimLoop[], follow?: number): void {
    const [loop, point] = [loops.at(follow ?? Infinity), this.point()];
    this.commit(name, (face) => withEditedLoops(face, this.inDomain(loops)));
    if (loop) this.selectLike(loop, pointsOfLoop(loop).at(point ?? Infinity));
    else this.select(undefined);
  }

  /** Loops are merged and numbered anew where they cross, so the selection is found again by place. */
  private selectLike(loop: TrimLoop, grip?: Vec2): void {
    const sought = grip ? [grip] : pointsOfLoop(loop);
    const found = this.settled().map((each) =>
      pointsOfLoop(each).findIndex((place) => sought.some((other) => distance2(place, other) <= COINCIDENT)),
    );
    const index = found.findLastIndex((point) => point >= 0);
    this.select(index < 0 ? undefined : index, grip && index >= 0 ? found[index] : undefined);
  }

  private inDomain(loops: TrimLoop[]): TrimLoop[] {
    return loops.map((loop) => mapLoop(loop, (point) => fromUnitSquare(this.domain(), point)));
  }

  private commit(name: string, change: (face: Face) => Face): void {
    this.editor.tools.cancel();
    this.editor.store.commit(name, this.edit(change));
  }

  private edit(change: (face: Face) => Face): Recipe {
    const target = this.target();
    if (!target) throw new ModelError('Select a face first.');
    const { loops, embedded } = trimsOf(change(target.face));
    return (draft) => {
      const object = draft.objects[target.id];
      if (!isShell(object)) return;
      const trims = (object.kind === 'nurbs' ? object.faces : object.patches)[target.index];
      trims.loops = loops;
      if (embedded) trims.embedded = embedded;
      else delete trims.embedded;
    };
  }
}

/** The face picked last, the face of the edge picked last, or the only face of the selected object. */
function selectedFace({ selection }: Editor): FaceTarget | undefined {
  const item = selection.items().at(-1);
  const object = selection.owners().find(({ id }) => id === (item?.id ?? id));
  if (!isShell(object)) return undefined;
  const faces = shellFaces(object);
  const index = item?.type === 'face' ? item.face : item?.type === 'edge' ? item.edge[0] : faces.length === 1 ? 0 : -1;
  return index in faces ? { id: object.id, index, face: faces[index] } : undefined;
}
