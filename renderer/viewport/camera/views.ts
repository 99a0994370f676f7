import { WORLD_XY, type Plane } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { batch, createMemo, createSignal } from 'solid-js';
import { cameraFrame, framePoints, HOME_CAMERA, STANDARD_VIEWS, standardViewOf, type Camera } from './camera';
import { containsPoint, Projection, type Rect, type ScreenPoint } from './projection';

export interface View {
  camera: () => Camera;
  setCamera: (camera: Camera) => void;
  projection: () => Projection;
  title: () => string;
  /** Whether it is a parallel view along an axis. */
  isPlan: () => boolean;
  /** Where drawing happens: the user's construction plane, else the view's own or the ground. */
  plane: () => Plane;
}

export interface Views {
  all: View[];
  visible: () => View[];
  active: () => View;
  activate: (view: View) => void;
  /** Four views, or the active one alone. */
  split: () => boolean;
  setSplit: (split: boolean) => void;
  /** The viewport on the page. Kept here because asking the page for it forces a layout. */
  bounds: () => Rect;
  setBounds: (bounds: Rect) => void;
  /** Device pixels per CSS pixel. */
  pixelRatio: () => number;
  setPixelRatio: (ratio: number) => void;
  constructionPlane: () => Plane | undefined;
  setConstructionPlane: (plane: Plane | undefined) => void;
  at: (point: ScreenPoint) => View;
  frame: (points: Vec3[]) => void;
}

const isTwin = (a: View, b: View): boolean => a !== b && a.title() === b.title();

export function createViews(): Views {
  const [bounds, setBounds] = createSignal({ left: 0, top: 0, width: 800, height: 600 });
  const [pixelRatio, setPixelRatio] = createSignal(1);
  const [split, setSplit] = createSignal(false);
  const [activeIndex, setActiveIndex] = createSignal(1);
  const [constructionPlane, setConstructionPlane] = createSignal<Plane>();

  function rectOf(index: number): Rect {
    const { width, height } = bounds();
    if (!split()) return { left: 0, top: 0, width, height };
    return { left: ((index % 2) * width) / 2, top: ((index >> 1) * height) / 2, width: width / 2, height: height / 2 };
  }

  function createView(initial: Camera, index: number): View {
    const [camera, setCamera] = createSignal(initial);
    const isPlan = (): boolean => !camera().perspective && standardViewOf(camera()) !== undefined;
    const ownPlane = (): Plane => (isPlan() ? { ...cameraFrame(camera()), origin: [0, 0, 0] } : WORLD_XY);
    return {
      camera,
      setCamera,
      isPlan,
      projection: createMemo(() => new Projection(camera(), rectOf(index))),
      title: () => (camera().perspective ? 'Perspective' : (standardViewOf(camera()) ?? 'Orthographic')),
      plane: () => constructionPlane() ?? ownPlane(),
    };
  }

  const plan = (angles: Pick<Camera, 'yaw' | 'pitch'>): Camera => ({ ...HOME_CAMERA, ...angles, perspective: false });
  const all = [plan(STANDARD_VIEWS.Top), HOME_CAMERA, plan(STANDARD_VIEWS.Front), plan(STANDARD_VIEWS.Right)].map(
    createView,
  );
  const active = (): View => all[activeIndex()];
  const visible = createMemo(() => (split() ? all : [active()]));
  /** The active view as it was when it last stood among the others. */
  let amongOthers = { camera: active().camera(), title: active().title() };
  /** A plan view that was framed alone, and the height that it takes when the others show again. */
  let framedAlone: { camera: Camera; sharedHeight: number } | undefined;

  /** Plan views share a scale, so that sizes compare across them. One that shows alone fills the viewport. */
  function frame(points: Vec3[]): void {
    const cameras = all.map((view) => framePoints(view.camera(), points, bounds().width / bounds().height));
    const sharedHeight = Math.max(...cameras.filter((_, i) => all[i].isPlan()).map(({ height }) => height));
    framedAlone = !split() && active().isPlan() ? { camera: cameras[activeIndex()], sharedHeight } : undefined;
    all.forEach((view, i) => {
      const shares = view.isPlan() && cameras[i] !== framedAlone?.camera;
      view.setCamera(shares ? { ...cameras[i], height: sharedHeight } : cameras[i]);
    });
  }

  /** A view that was turned, while alone, into one that another pane shows hands over to that pane and turns back. */
  function rejoinOthers(): void {
    const view = active();
    const twin = view.title() === amongOthers.title ? -1 : all.findIndex((other) => isTwin(other, view));
    if (twin >= 0) {
      const { yaw, pitch, perspective } = amongOthers.camera;
      const { target, height } = view.camera();
      const shared = all.find((other) => other !== view && other.isPlan())?.camera().height;
      view.setCamera({ target, height, yaw, pitch, perspective });
      if (view.isPlan() && shared) view.setCamera({ ...view.camera(), height: shared });
      setActiveIndex(twin);
    } else if (framedAlone?.camera === view.camera()) {
      view.setCamera({ ...view.camera(), height: framedAlone.sharedHeight });
    }
  }

  return {
    all,
    visible,
    active,
    activate: (view) => setActiveIndex(all.indexOf(view)),
    split,
    setSplit: (on) =>
      batch(() => {
        if (on === split()) return;
        if (on) rejoinOthers();
        else amongOthers = { camera: active().camera(), title: active().title() };
        setSplit(on);
      }),
    bounds,
    setBounds,
    pixelRatio,
    setPixelRatio,
    constructionPlane,
    setConstructionPlane,
    at: (point) => visible().find((view) => containsPoint(view.projection().rect, point)) ?? active(),
    frame: (points) => batch(() => frame(points)),
  };
}
