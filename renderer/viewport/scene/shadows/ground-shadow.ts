import { Matrix } from '@babylonjs/core/Maths/math.vector';
import { boxCenter, boxDiagonal, isEmptyBox, type Box } from '@batten/core/math/box';
import { WORLD_XY } from '@batten/core/math/plane';
import { subtract, type Vec3 } from '@batten/core/math/vec3';
import { Batch, ORDER, SQUARE } from '../batch';
import type { Materials, Paint } from '../materials';
import { rgbOf } from '../palette';
import { LAYERS } from '../stage';
import { Target, type Passes } from './passes';

const HEIGHT_MAP = { width: 256, height: 256 };
const SHADOW_MAP = { width: 128, height: 128 };
const OPACITY = 0.62;
/** The shadow spreads this far round the model, as a fraction of the model's size. */
const SPREAD = 0.16;

/** A soft shadow on the level of the model's lowest point. It does not depend on the view, so orbiting leaves it as it is. */
export class GroundShadow {
  isCurrent = false;
  private readonly heights: Target;
  private readonly noisy: Target;
  private readonly shadow: Target;
  private readonly square: Batch;
  /** The height of the ground, while the shadow shows. */
  private level?: number;

  constructor(
    private readonly passes: Passes,
    materials: Materials,
  ) {
    const { stage } = passes;
    this.heights = new Target(stage, 'depths');
    this.noisy = new Target(stage, 'bytes');
    this.shadow = new Target(stage, 'bytes');
    this.square = new Batch(stage, [0, 0, 0], { position: { values: SQUARE.corners, size: 3 } });
    const paint: Paint = (effect) => {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().shadow), OPACITY);
      effect.setTexture('shadowMap', this.shadow.texture);
    };
    const material = materials.get('ground');
    this.square.draw({ material, paint, order: ORDER.fill, indices: SQUARE.triangles, layer: LAYERS.backdrop });
    stage.scene.onBeforeCameraRenderObservable.add(() => {
      const view = stage.currentView();
      const { camera, eye } = view.projection();
      const { level } = this;
      this.square.showQuietly(
        level !== undefined && !view.isPlan() && (camera.perspective ? eye[2] > level : camera.pitch > 0),
      );
    });
  }

  hide(): void {
    this.level = undefined;
    this.isCurrent = false;
  }

  release(): void {
    this.hide();
    for (const target of [this.heights, this.noisy, this.shadow]) target.release();
  }

  /** `box` holds the surfaces. */
  update(box: Box): void {
    const { passes, heights, noisy, shadow } = this;
    const [length, width, height] = subtract(box.max, box.min);
    // A flat sheet would only get a dark border.
    if (isEmptyBox(box) || height <= 1e-3 * boxDiagonal(box)) {
      this.level = undefined;
      this.isCurrent = true;
      return;
    }
    if (!passes.isReady('softShadow', 'soften')) return;
    const margin = SPREAD * Math.min(boxDiagonal(box), 4 * height);
    const [halfX, halfY] = [length / 2 + margin, width / 2 + margin];
    const centre = boxCenter(box).with(2, box.min[2]) as Vec3;

    // Seen from below, the nearest surface is the underside.
    const depthRows = [0, 0, 1 / (height + margin), 0, 0, 0, -0.5, 1];
    heights.fill(HEIGHT_MAP, () =>
      passes.drawDepth(Matrix.Translation(-centre[0], -centre[1], -centre[2]), (effect) => {
        effect.setMatrix('projection', Matrix.FromArray([1 / halfX, 0, 0, 0, 0, 1 / halfY, 0, 0, ...depthRows]));
        effect.setFloat4('clipping', ...passes.stage.clippingIn(WORLD_XY, centre));
        effect.setFloat4('measure', 0, 0, 1 / margin, 1e-3);
      }),
    );
    noisy.fill(SHADOW_MAP, () =>
      passes.filter('softShadow', (effect) => {
        effect.setTexture('depths', heights.texture);
        effect.setFloat2('margin', margin / (2 * halfX), margin / (2 * halfY));
      }),
    );
    shadow.fill(SHADOW_MAP, () => passes.filter('soften', (effect) => effect.setTexture('noisy', noisy.texture)));
    this.square.placeQuietly({ x: [halfX, 0, 0], y: [0, halfY, 0], z: [0, 0, 1], offset: centre });
    this.level = centre[2];
    this.isCurrent = true;
  }
}
