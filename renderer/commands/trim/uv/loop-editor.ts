import { isShell, shellFaces } from '@batten/core/document/shell-geometry';
import { ModelError } from '@batten/core/errors/model-error';
import type { EditRequest } from '@batten/core/service/handlers/edits';
import { domainRect, faceLoops } from '@batten/core/shell/face';
import { distance2, type Rect, type Vec2 } from '@batten/core/shell/region/arc';
import { fromUnitSquare, mapCurve, toUnitSquare } from '@batten/core/shell/region/curve-arcs';
import type { Face, TrimLoop } from '@batten/core/shell/types';
import { createEffect, createMemo, on } from 'solid-js';
import type { Editor } from '../../../editor/editor';
import { createState } from '../../../editor/workspace';
import { FaceEdits, type ShellObject } from './face-edits';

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
  object: ShellObject;
  index: number;
  face: Face;
}

/**
 * Edits the trim loops of the selected face. Its places are in the unit square, whatever the surface's domain.
 * The core makes the edits, one after another, and each promise settles when its step is made.
 */
export class LoopEditor {
  readonly target: () => FaceTarget | undefined;
  /** An index into `loops`. */
  readonly loop = createState<number | undefined>(undefined);
  /** An index among that loop's control points. */
  readonly point = createState<number | undefined>(undefined);
  private readonly dragged = createState<{ offset: Vec2; loops: TrimLoop[] } | undefined>(undefined);
  /** Drawn until the core has answered. */
  private readonly dropped = createState<TrimLoop[] | undefined>(undefined);
  private readonly edits: FaceEdits;
  private queue: Promise<unknown> = Promise.resolve();
  /** Counts the user's changes of selection. */
  private selections = 0;
  private readonly settled: () => TrimLoop[];

  /** Call it inside a reactive root. */
  constructor(private readonly editor: Editor) {
    this.edits = new FaceEdits(editor);
    this.target = createMemo(() => selectedFace(editor));
    this.settled = createMemo(() => {
      const face = this.target()?.face;
      return face ? faceLoops(face).map((loop) => mapLoop(loop, (point) => toUnitSquare(this.domain(), point))) : [];
    });
    const key = createMemo(() => `${this.target()?.object.id} ${this.target()?.index}`);
    createEffect(on(key, () => this.select(undefined)));
  }

  /** As they are shown, so in mid-drag as they are dragged. */
  readonly loops = (): TrimLoop[] => this.dragged()?.loops ?? this.dropped() ?? this.settled();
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
    this.selections++;
    this.loop.set(loop);
    this.point.set(point);
  }

  /** Previews the selected point, or else the selected loop, moved from where it is committed. */
  drag(offset: Vec2): void {
    const [target, loops] = [this.target(), this.movedBy(offset)];
    if (!target || !loops) return;
    this.dragged.set({ offset, loops });
    const options = { face: target.index, loops: this.inDomain(loops), preview: true };
    this.editor.notices.guard(() => this.edits.preview(target.object, { name: 'setLoops', options }));
  }

  /** Makes the drag one step. */
  async drop(): Promise<void> {
    const dragged = this.dragged();
    if (!dragged) return;
    this.edits.stopPreviews();
    this.dropped.set(dragged.loops);
    this.dragged.set(undefined);
    try {
      await this.moveBy(dragged.offset);
    } finally {
      if (this.dropped() === dragged.loops) this.dropped.set(undefined);
      if (!this.dragged()) this.edits.cancel();
    }
  }

  cancel(): void {
    if (!this.dragged()) return;
    this.dragged.set(undefined);
    this.edits.cancel();
  }

  moveBy(offset: Vec2): Promise<void> {
    return this.inTurn(async () => {
      const moved = this.movedBy(offset);
      if (moved)
        await this.replace(this.point() === undefined ? 'Move Trim Loop' : 'Move Trim Point', moved, this.loop());
    });
  }

  /** A hole removes what it encloses, and an outer loop all the rest. */
  cut(loop: TrimLoop): Promise<void> {
    return this.inTurn(() =>
      this.commit(
        'Draw Trim Loop',
        (face) => ({ name: 'cutWithLoop', options: { face, loop: this.inDomain([loop])[0] } }),
        loop,
      ),
    );
  }

  /** Without its outer loop, a face reaches the border of its domain, and one of several regions is gone. */
  remove(): Promise<void> {
    return this.inTurn(async () => {
      const [loops, index] = [this.settled(), this.loop()];
      if (index === undefined) return;
      const regionOf = (i: number): number => loops.findLastIndex(({ hole }, k) => k <= i && !hole);
      const wholeRegion = !loops[index].hole && loops.some((_, i) => regionOf(i) !== index);
      await this.replace(
        'Delete Trim Loop',
        loops.filter((_, i) => (wholeRegion ? regionOf(i) : i) !== index),
      );
    });
  }

  /** Projected loops have too many points to shape by hand. */
  simplify(): Promise<void> {
    return this.inTurn(async () => {
      const [loops, index] = [this.settled(), this.loop()];
      const loop = loops.at(index ?? Infinity);
      if (!loop || index === undefined) return;
      const count = loop.curves.length === 1 ? SIMPLE_POINTS.closed : SIMPLE_POINTS.open;
      const dense = loop.curves.filter(({ points }) => points.length / 3 > count + 3);
      if (dense.length === 0) throw new ModelError('This loop has few points already.');
      const fits = await this.editor.longWork.call('Simplify', 'rebuildCurves', { curves: dense, count, degree: 3 });
      if (this.settled() !== loops) return;
      const curves = loop.curves.map((curve) => fits[dense.indexOf(curve)]?.curve ?? curve);
      this.point.set(undefined);
      await this.replace('Simplify Trim Loop', loops.with(index, { ...loop, curves }), index);
    });
  }

  private movedBy([right, up]: Vec2): TrimLoop[] | undefined {
    const [index, point] = [this.loop(), this.point()];
    const loop = this.settled().at(index ?? Infinity);
    if (index === undefined || !loop) return undefined;
    const grip = pointsOfLoop(loop).at(point ?? Infinity);
    const follows = (place: Vec2): boolean => !grip || distance2(place, grip) <= COINCIDENT;
    return this.settled().with(
      index,
      mapLoop(loop, (place) => (follows(place) ? [place[0] + right, place[1] + up] : place)),
    );
  }

  /** An edit starts from the result of the one before. One that waited while something else was selected is dropped. */
  private inTurn(edit: () => Promise<void>): Promise<void> {
    const { selections } = this;
    const done = this.queue.then(() => (this.selections === selections ? edit() : undefined));
    this.queue = done.catch(() => undefined);
    return done;
  }

  private replace(name: string, loops: TrimLoop[], follow?: number): Promise<void> {
    const loop = loops.at(follow ?? Infinity);
    return this.commit(
      name,
      (face) => ({ name: 'setLoops', options: { face, loops: this.inDomain(loops) } }),
      loop,
      loop && pointsOfLoop(loop).at(this.point() ?? Infinity),
    );
  }

  /** Loops are merged and numbered anew where they cross, so the selection is found again by place. */
  private selectLike(loop?: TrimLoop, grip?: Vec2): void {
    const sought = grip ? [grip] : loop ? pointsOfLoop(loop) : [];
    const found = this.settled().map((each) =>
      pointsOfLoop(each).findIndex((place) => sought.some((other) => distance2(place, other) <= COINCIDENT)),
    );
    const index = found.findLastIndex((point) => point >= 0);
    this.loop.set(index < 0 ? undefined : index);
    this.point.set(grip && index >= 0 ? found[index] : undefined);
  }

  private inDomain(loops: TrimLoop[]): TrimLoop[] {
    return loops.map((loop) => mapLoop(loop, (point) => fromUnitSquare(this.domain(), point)));
  }

  /** Then selects the loop like `loop`, and its point at `grip`. */
  private async commit(
    name: string,
    editOf: (face: number) => EditRequest,
    loop?: TrimLoop,
    grip?: Vec2,
  ): Promise<void> {
    const { selections } = this;
    const target = this.target();
    if (!target) throw new ModelError('Select a face first.');
    const committed = await this.edits.commit(name, target.object, editOf(target.index));
    if (committed && this.selections === selections) this.selectLike(loop, grip);
  }
}

/** The face picked last, the face of the edge picked last, or the only face of the selected object. */
function selectedFace({ selection }: Editor): FaceTarget | undefined {
  const item = selection.items().at(-1);
  const object = selection.owners().find(({ id }) => id === (item?.id ?? id));
  if (!isShell(object)) return undefined;
  const faces = shellFaces(object);
  const index = item?.type === 'face' ? item.face : item?.type === 'edge' ? item.edge[0] : faces.length === 1 ? 0 : -1;
  return index in faces ? { object, index, face: faces[index] } : undefined;
}
