import type { Material } from '@babylonjs/core/Materials/material';
import { faceMaterialsOf } from '@batten/core/document/face-materials';
import type { Id, SceneObject } from '@batten/core/document/types';
import type { Affine } from '@batten/core/math/affine';
import type { DisplayChunk } from '@batten/core/mesh/display/types';
import type { PreferenceValues } from '../../editor/preferences';
import type { SurfaceAnalysis } from '../../editor/workspace';
import { Batch, ORDER } from './batch';
import type { GhostPaints } from './ghost-paints';
import type { Materials, Paint } from './materials';
import type { ObjectPaints } from './object-paints';
import { ribbonAttributes, ribbonIndices } from './ribbons';
import { LAYERS } from './stage';

export interface Look {
  mode: PreferenceValues['displayMode'];
  analysis?: SurfaceAnalysis;
  /** Faces, edges or points are being picked, so edges show in every mode. */
  editing: boolean;
}

/** The meshes that draw one display chunk. */
export class ChunkView {
  private readonly batch: Batch;
  private readonly strokeIndices?: Uint32Array;

  constructor(
    private readonly materials: Materials,
    private readonly data: DisplayChunk,
  ) {
    const { origin, positions, normals, colors, curvatures, edges, triangles } = data;
    if (triangles.length === 0) {
      const ribbons = ribbonAttributes(positions, edges);
      this.batch = new Batch(materials.stage, origin, ribbons);
      this.strokeIndices = ribbonIndices(ribbons);
      return;
    }
    this.batch = new Batch(materials.stage, origin, {
      position: { values: positions, size: 3 },
      normal: { values: normals, size: 3 },
      tint: { values: colors, size: 3 },
      curvature: { values: curvatures, size: 2 },
    });
  }

  show(object: SceneObject, { mode, analysis, editing }: Look, paints: ObjectPaints): void {
    const { batch, materials, data } = this;
    batch.erase();
    if (this.strokeIndices) {
      batch.draw({
        material: materials.get('stroke'),
        paint: paints.curve,
        order: ORDER.stroke,
        indices: this.strokeIndices,
      });
      return;
    }
    const lines = (indices: Uint32Array, strength: number): void =>
      batch.draw({ material: materials.get('hairline'), paint: paints.line(strength), order: ORDER.hairline, indices });

    if (mode !== 'wireframe') {
      const material = materials.surface(mode === 'xray', analysis);
      for (const [id, indices] of trianglesByMaterial(data, object)) {
        batch.draw({ material, paint: paints.surface(id, Boolean(data.colors)), order: ORDER.surface, indices });
      }
    }
    if (mode !== 'shaded' || editing) lines(data.edges, 1);
    if (mode === 'triangles') lines(triangleSides(data.triangles), 0.3);
    else if (mode !== 'shaded' && data.isocurves && !analysis) lines(data.isocurves, mode === 'edges' ? 0.22 : 0.4);
  }

  /** Over the model, which shows through it. */
  showAsGhost({ mode }: Look, paints: GhostPaints): void {
    const { batch, materials, data, strokeIndices } = this;
    const draw = (material: Material, paint: Paint, order: number, indices: Uint32Array): void =>
      batch.draw({ material, paint, order, indices, layer: LAYERS.ghosts });
    batch.erase();
    if (strokeIndices) return draw(materials.get('stroke'), paints.curve, ORDER.stroke, strokeIndices);
    if (mode !== 'wireframe' && mode !== 'xray')
      draw(materials.depthOnly(), paints.surface, ORDER.surface, data.triangles);
    if (mode !== 'wireframe') draw(materials.surface(true), paints.surface, ORDER.surface, data.triangles);
    draw(materials.get('hairline'), paints.edge, ORDER.hairline, data.edges);
  }

  /** After its vertices have moved. */
  upload(): void {
    if (this.strokeIndices) return this.batch.overwrite(ribbonAttributes(this.data.positions, this.data.edges));
    this.batch.upload('position');
    this.batch.upload('normal');
  }

  place(map?: Affine): void {
    this.batch.place(map);
  }

  dispose(): void {
    this.batch.dispose();
  }
}

function trianglesByMaterial(
  { triangles, triangleFaces }: DisplayChunk,
  object: SceneObject,
): [Id | undefined, Uint32Array][] {
  const materials = faceMaterialsOf(object);
  if (!materials) return [[undefined, triangles]];
  const used = new Set(Array.from(triangleFaces, (face) => materials[face]));
  return [...used].map((id) => [
    id,
    triangles.filter((_, corner) => materials[triangleFaces[Math.floor(corner / 3)]] === id),
  ]);
}

function triangleSides(triangles: Uint32Array): Uint32Array {
  const sides = new Uint32Array(2 * triangles.length);
  triangles.forEach((vertex, corner) => {
    sides[2 * corner] = vertex;
    sides[2 * corner + 1] = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  });
  return sides;
}
