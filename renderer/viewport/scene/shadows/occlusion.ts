import type { Effect } from '@babylonjs/core/Materials/effect';
import type { Size } from '../../camera/projection';
import type { ViewCamera } from '../view-camera';
import { Target, type Passes } from './passes';

/** How far a point looks for what shades it, as a fraction of the view's height. */
const RADIUS = 0.075;

/** Ambient occlusion, found from the depths on screen at half their resolution. Surfaces read it as they are drawn. */
export class Occlusion {
  private readonly depths: Target;
  private readonly noisy: Target;
  private readonly smooth: Target;
  private uniform: [number, number, number] = [0, 0, 0];

  constructor(private readonly passes: Passes) {
    this.depths = new Target(passes.stage, 'depths');
    this.noisy = new Target(passes.stage, 'bytes');
    this.smooth = new Target(passes.stage, 'bytes');
  }

  /** Whether the map suits the frame. */
  get isCurrent(): boolean {
    return this.uniform[2] > 0;
  }

  bind(effect: Effect): void {
    effect.setFloat3('occlusion', ...this.uniform);
    effect.setTexture('occlusionMap', this.smooth.texture);
  }

  /** Surfaces go without until the next update. */
  outdate(): void {
    this.uniform = [0, 0, 0];
  }

  release(): void {
    this.outdate();
    for (const target of [this.depths, this.noisy, this.smooth]) target.release();
  }

  update(cameras: ViewCamera[], strength: number): void {
    const { passes, depths, noisy, smooth } = this;
    if (!passes.isReady('occlusion', 'blur')) return;
    const engine = passes.stage.scene.getEngine();
    const [width, height] = [engine.getRenderWidth(true), engine.getRenderHeight(true)];
    const size = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
    depths.fill(size, () => cameras.forEach((camera) => this.drawDepths(camera)));
    noisy.fill(size, () => cameras.forEach((camera) => this.search(camera, size)));
    smooth.fill(size, () =>
      passes.filter('blur', (effect) => {
        effect.setTexture('depths', depths.texture);
        effect.setTexture('noisy', noisy.texture);
      }),
    );
    this.uniform = [1 / width, 1 / height, strength];
  }

  private drawDepths(camera: ViewCamera): void {
    const { frame, eye, camera: settings } = camera.view.projection();
    const setUniforms = (effect: Effect): void => {
      effect.setMatrix('projection', camera.getProjectionMatrix());
      effect.setFloat4('clipping', ...this.passes.stage.clippingIn(frame, eye));
      effect.setFloat4('measure', 0, 0, -1 / settings.height, 0);
    };
    this.passes.drawDepth(camera.getViewMatrix(), setUniforms, camera.viewport);
  }

  private search({ view, viewport }: ViewCamera, size: Size): void {
    const projection = view.projection();
    const { x, y, width, height } = viewport.toGlobal(size.width, size.height);
    const pixelsPerTexel = projection.rect.height / height;
    const [base, atUnitDepth] = [0, 1].map((depth) => projection.pixelSize(depth) * pixelsPerTexel);
    const setUniforms = (effect: Effect): void => {
      effect.setTexture('depths', this.depths.texture);
      effect.setFloat4('frame', x + width / 2, y + height / 2, width / 2, height / 2);
      effect.setFloat3('texel', base / projection.camera.height, atUnitDepth - base, RADIUS * height);
    };
    this.passes.filter('occlusion', setUniforms, viewport);
  }
}
