import { Engine } from '@babylonjs/core/Engines/engine';
import { Color4 } from '@babylonjs/core/Maths/math.color';
import { Logger } from '@babylonjs/core/Misc/logger';
import { Scene } from '@babylonjs/core/scene';
import { createEffect, onCleanup } from 'solid-js';
import type { EditorParts } from '../../editor/editor-parts';
import { themeOf } from '../../editor/theme';
import type { View } from '../camera/views';
import { pixelRatio } from '../display/scene-request';
import { PALETTES, rgbOf, type Palette } from './palette';
import { ViewCamera } from './view-camera';

/** Babylon.js rendering groups. Depth is cleared between them. */
export const LAYERS = { backdrop: 0, model: 1, ghosts: 2, onTop: 3 };

/** The Babylon.js scene. It draws only when asked to. Create it inside a reactive root. */
export class Stage {
  readonly scene: Scene;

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
    this.scene.useRightHandedSystem = true;
    // Picking and input are ours: Babylon's test every triangle on each move of the mouse.
    this.scene.detachControl();
    canvas.removeAttribute('tabindex');
    this.cameras = editor.views.all.map((view) => new ViewCamera(view, this.scene));
    this.engine.onContextRestoredObservable.add(() => this.invalidate());

    createEffect(() => {
      this.scene.clearColor = new Color4(...rgbOf(this.palette().background), 1);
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

  /** The view that is being drawn. */
  currentView(): View {
    return (this.scene.activeCamera as ViewCamera).view;
  }

  /** Call it after any change to the scene. */
  invalidate(): void {
    this.frameRequest ??= requestAnimationFrame(() => {
      this.frameRequest = undefined;
      this.draw();
    });
  }

  /** What the viewport shows, as a PNG. */
  snapshot(): Promise<Blob> {
    this.draw();
    return new Promise((resolve, reject) => {
      this.canvas.toBlob(
        (blob) => (blob ? resolve(blob) : reject(new Error('The view could not be read.'))),
        'image/png',
      );
    });
  }

  private draw(): void {
    const { views, displays } = this.editor;
    const size = views.bounds();
    const [width, height] = [size.width, size.height].map((pixels) => Math.max(1, Math.round(pixels * pixelRatio())));
    this.engine.setSize(width, height);
    const sceneBox = displays.boxes.union();
    const cameras = this.cameras.filter(({ view }) => views.visible().includes(view));
    for (const camera of cameras) camera.follow(size, sceneBox);
    this.scene.activeCameras = cameras;
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
  }
}
