import type { Paint } from './materials';
import { rgbOf } from './palette';
import type { Stage } from './stage';

const OPACITY = 0.24;

export type GhostPaints = Record<'surface' | 'edge' | 'curve', Paint>;

/** An input that is being edited has a colour of its own, so that it is told apart from its result and from the selection. */
export function ghostPaints(stage: Stage): GhostPaints {
  const line =
    (width: number): Paint =>
    (effect) => {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().ghost), 1);
      effect.setFloat2('sizeAndLift', width, 1.5);
    };
  return {
    surface(effect) {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().ghost), OPACITY);
      effect.setFloat3('finish', 0.6, 0, 0);
      effect.setFloat3('occlusion', 0, 0, 0);
      for (const unused of ['glow', 'hatching']) effect.setFloat4(unused, 0, 0, 0, 0);
    },
    edge: line(1),
    curve: line(2.25),
  };
}
