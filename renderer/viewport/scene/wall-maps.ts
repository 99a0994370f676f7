import { createEffect, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { WallMap } from '../../editor/workspace';
import { Batch, ORDER } from './batch';
import type { Materials, Paint } from './materials';
import { ANALYSIS_RAMP, rgbOf } from './palette';

const RAMP = ANALYSIS_RAMP.flatMap(rgbOf);

/** Each map is a mesh of its own, drawn in place of its object's surfaces. */
export function drawWallMaps({ workspace }: Editor, materials: Materials): void {
  createEffect(() => workspace.wallMaps().forEach((map) => drawWallMap(map, materials)));
}

function drawWallMap({ mesh, thin, thick }: WallMap, materials: Materials): void {
  // The shader colours by the mean of two curvatures, so both are given the thickness.
  const values = new Float32Array(2 * mesh.thicknesses.length).map((_, i) => Math.min(thick, mesh.thicknesses[i >> 1]));
  const batch = new Batch(materials.stage, mesh.origin, {
    position: { values: mesh.positions, size: 3 },
    normal: { values: mesh.normals, size: 3 },
    curvature: { values, size: 2 },
  });
  const paint: Paint = (effect) => {
    effect.setFloat4('baseColor', 1, 1, 1, 1);
    effect.setFloat4('hatching', 0, 0, 0, 0);
    effect.setFloat4('analysis', 0, 1, 0, 1);
    effect.setArray3('ramp', RAMP);
    effect.setFloat2('rampRange', thick, thin);
  };
  batch.draw({ material: materials.ramp(), paint, order: ORDER.surface, indices: mesh.triangles });
  onCleanup(() => batch.dispose());
}
