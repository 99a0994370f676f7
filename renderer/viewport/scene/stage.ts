import { Engine } from '@babylonjs/core/Engines/engine';
import { Color4 } from '@babylonjs/core/Maths/math.color';
import { Logger } from '@babylonjs/core/Misc/logger';
import { Scene } from '@babylonjs/core/scene';
import type { Plane } from '@batten/core/math/plane';
import { dot, subtract, type Vec3 } from '@batten/core/math/vec3';
import { createEffect, createMemo, onCleanup } from 'solid-js';
import type { EditorParts } from '../../editor/editor-parts';
import { Emitter } from '../../editor/emitter';
import { themeOf } from '../../editor/theme';
import { createState } from '../../editor/workspace';
import type { Size } from '../camera/projection';
import { clippingTolerance } from '../clipping/clipping-plane';
import type { View } from '../camera/views';
import { PALETTES, rgbOf, type Palette } from './palette';
import { ViewCamera } from './view-camera';

/** Babylon.js rendering groups. Depth is cleared between them. */
export const LAYERS = { backdrop: 0, model: 1, ghosts: 2, onTop: 3 };

type Equation = [number, number, number, number];

/** A plane that cuts nothing away. */
export const UNCLIPPED: Equation = [0, 0, 0, -1];

/** What a picture shows in place of the window's views. */
export interface Shot {
  /** In device pixels. */
  size: Size;
  density: number;
  views: View[];
  /** Without the grid and reference pictures. */
  bare: boolean;
}

/** The Babylon.js scene. It draws only when asked to. Create it inside a reactive root. */
export class Stage {
  readonly scene: Scene;
  /** The cameras are in place, and the frame is about to be drawn: the time to prepare textures. */
  readonly beforeFrame = new Emitter<ViewCamera[]>();
  /** While there is one, frames are drawn only by `read`. */
  readonly shot = createState<Shot | undefined>(undefined);
  readonly isClipped: () => boolean;
  /** Whether a line one device pixel wide is about one CSS pixel wide. */
  readonly hairlinesSuit: () => boolean;

  private readonly engine: Engine;
  private readonly cameras: ViewCamera[];
  private frameRequest?: number;

  constructor(
    private readonly editor: EditorParts,
    private readonly canvas: HTMLCanvasElement,
  ) {
    Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
    const antialias = editor.preferences.get('antialias');
    this.engine = new Engine(canvas, antialias, {
      useHighPrecisionMatrix: true,
      alpha: false,
      stencil: false,
      audioEngine: false,
    });
    this.scene = new Scene(this.engine);
    this.isClipped = createMemo(() => editor.workspace.clipping() !== undefined);
    this.hairlinesSuit = createMemo(() => Math.abs(this.density() - 1) < 0.2);
    this.scene.useRightHandedSystem = true;
    // The backdrop writes no depth.
    this.scene.setRenderingAutoClearDepthStencil(LAYERS.model, false);
    // Picking and input are ours: Babylon's test every triangle on each move of the mouse.
    this.scene.detachControl();
    canvas.removeAttribute('tabindex');
    this.cameras = editor.views.all.map((view) => new ViewCamera(view, this.scene));
    this.engine.onContextRestoredObservable.add(() => this.invalidate());

    createEffect(() => {
      this.palette();
      this.density();
      this.shot();
      editor.workspace.clipping();
      for (const view of editor.views.visible()) view.projection();
      this.invalidate();
    });
    onCleanup(() => {
      cancelAnimationFrame(this.frameRequest ?? 0);
      this.engine.dispose();
    });
  }

  palette(): Palette {
    return PALETTES[themeOf(this.editor.preferences)];
  }

  /** Device pixels per CSS pixel. */
  density(): number {
    return this.shot()?.density ?? this.editor.views.pixelRatio();
  }

  /** The clipping plane in the axes of a camera at `eye`, positive on the side that is cut away. */
  clippingIn({ xAxis, yAxis, normal: zAxis }: Omit<Plane, 'origin'>, eye: Vec3): Equation {
    const plane = this.editor.workspace.clipping();
    if (!plane) return UNCLIPPED;
    const { normal, origin } = plane;
    const offset = dot(normal, subtract(eye, origin)) - clippingTolerance(this.editor.displays);
    return [dot(normal, xAxis), dot(normal, yAxis), dot(normal, zAxis), offset];
  }

  /** The view that is being drawn. */
  currentView(): View {
    return (this.scene.activeCamera as ViewCamera).view;
  }

  /** Call it after any change to the scene. */
  invalidate(): void {
    this.frameRequest ??= requestAnimationFrame(() => {
      this.frameRequest = undefined;
      if (!this.shot()) this.draw();
    });
  }

  /** Draws a frame over this colour and gives its pixels. Nothing if the graphics card cannot make one so large. */
  read(background: string): ImageData | undefined {
    this.draw(background);
    const { width, height } = this.canvas;
    const gl = this.canvas.getContext('webgl2');
    if (gl?.drawingBufferWidth !== width || gl.drawingBufferHeight !== height || gl.isContextLost()) return undefined;
    const copy = new OffscreenCanvas(width, height).getContext('2d');
    copy?.drawImage(this.canvas, 0, 0);
    return copy?.getImageData(0, 0, width, height);
  }

  /** Whether every shader that the last frame asked for has been compiled. */
  isCompiled(): boolean {
    return this.engine.areAllEffectsReady();
  }

  private draw(background = this.palette().background): void {
    const { views, displays } = this.editor;
    const shot = this.shot();
    const density = this.density();
    const size = shot ? { width: shot.size.width / density, height: shot.size.height / density } : views.bounds();
    const [width, height] = [size.width, size.height].map((pixels) => Math.max(1, Math.round(pixels * density)));
    this.engine.setSize(width, height);
    const sceneBox = displays.boxes.union();
    const cameras = (shot?.views ?? views.visible()).map((view, i) => Object.assign(this.cameras[i], { view }));
    for (const camera of cameras) camera.follow(size, sceneBox);
    this.scene.activeCameras = cameras;
    this.scene.clearColor = new Color4(...rgbOf(background), 1);
    this.engine.beginFrame();
    this.beforeFrame.emit(cameras);
    this.scene.render();
    this.engine.endFrame();
  }
}
