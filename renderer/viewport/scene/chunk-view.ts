import { faceMaterialsOf } from '@batten/core/document/face-materials';
import { isShell } from '@batten/core/document/shell-geometry';
import type { Id, SceneObject } from '@batten/core/document/types';
import type { Affine } from '@batten/core/math/affine';
import type { DisplayChunk } from '@batten/core/mesh/display/types';
import { Batch, ORDER, type Drawing } from './batch';
import type { GhostPaints } from './ghost-paints';
import { LineSet } from './line-set';
import { hidesEdges, seesThrough, type Look } from './look';
import type { Materials } from './materials';
import type { ObjectPaints } from './object-paints';
import { LAYERS } from './stage';

/** What one object adds to the look of all. */
export interface ObjectLook extends Look {
  outlined: boolean;
  /** A map of its thickness is drawn in place of its surfaces. */
  mapped: boolean;
  /** Too many triangles for ribbons, which take ten times the memory of hairlines. */
  dense: boolean;
}

type LineDrawing = Omit<Drawing, 'material' | 'indices'>;

/** The meshes that draw one display chunk. */
export class ChunkView {
  /** A curve has none. */
  private readonly surface?: Batch;
  private lineSets: LineSet[] = [];
  private map?: Affine;

  constructor(
    private readonly materials: Materials,
    private readonly data: DisplayChunk,
  ) {
    const { origin, positions, normals, colors, curvatures, triangles } = data;
    if (triangles.length === 0) return;
    this.surface = new Batch(materials.stage, origin, {
      position: { values: positions, size: 3 },
      normal: { values: normals, size: 3 },
      tint: { values: colors, size: 3 },
      curvature: { values: curvatures, size: 2 },
    });
  }

  show(object: SceneObject, look: ObjectLook, paints: ObjectPaints): void {
    const { surface, materials, data } = this;
    const { mode, analysis, editing, outlined, mapped, dense, hairlinesSuit } = look;
    this.erase();
    if (!surface) {
      this.drawRibbons(
        data.edges,
        { paint: paints.casing, order: ORDER.casing },
        { paint: paints.curve, order: ORDER.stroke },
      );
      return;
    }
    if (mode !== 'wireframe' && !mapped) {
      const material = materials.surface(mode === 'xray', look);
      for (const [id, indices] of trianglesByMaterial(data, object)) {
        surface.draw({ material, paint: paints.surface(id, Boolean(data.colors)), order: ORDER.surface, indices });
      }
    }
    if (outlined && !seesThrough(mode)) {
      const material = materials.get('outline');
      surface.draw({ material, paint: paints.outline, order: ORDER.surface, indices: data.triangles });
    }

    const thin = dense || hairlinesSuit;
    const order = ORDER.hairline;
    // The edges of faces are few and make the drawing, while those of polygons are a texture.
    if (!hidesEdges(mode) || editing || (outlined && isShell(object)))
      this.drawLines(data.edges, isShell(object) ? dense : thin, { paint: paints.edge, order: ORDER.edge });
    if (mode === 'triangles') this.drawLines(triangleSides(data.triangles), thin, { paint: paints.faint(0.3), order });
    else if (!hidesEdges(mode) && data.isocurves && !analysis && !mapped)
      this.drawLines(data.isocurves, thin, { paint: paints.faint(mode === 'edges' ? 0.18 : 0.4), order });
  }

  /** Over the model, which shows through it. */
  showAsGhost(look: ObjectLook, paints: GhostPaints): void {
    const { surface, materials, data } = this;
    const layer = LAYERS.ghosts;
    this.erase();
    if (!surface) return this.drawRibbons(data.edges, { paint: paints.curve, order: ORDER.stroke, layer });
    const drawing = { paint: paints.surface, order: ORDER.surface, indices: data.triangles, layer };
    if (!seesThrough(look.mode)) surface.draw({ ...drawing, material: materials.depthOnly() });
    const plain: Look = { ...look, mode: 'xray', shading: 'studio', analysis: undefined };
    if (look.mode !== 'wireframe') surface.draw({ ...drawing, material: materials.surface(true, plain) });
    this.drawLines(data.edges, look.dense || look.hairlinesSuit, { paint: paints.edge, order: ORDER.edge, layer });
  }

  /** After its vertices have moved. */
  upload(): void {
    this.surface?.upload('position');
    this.surface?.upload('normal');
    for (const lines of this.lineSets) lines.upload();
  }

  place(map?: Affine): void {
    this.map = map;
    for (const part of [this.surface, ...this.lineSets]) part?.place(map);
  }

  dispose(): void {
    this.erase();
    this.surface?.dispose();
  }

  private erase(): void {
    this.surface?.erase();
    for (const lines of this.lineSets) lines.dispose();
    this.lineSets = [];
  }

  private drawLines(indices: Uint32Array, asHairlines: boolean, drawing: LineDrawing): void {
    if (asHairlines) this.surface?.draw({ ...drawing, material: this.materials.get('hairline'), indices });
    else this.drawRibbons(indices, drawing);
  }

  private drawRibbons(pairs: Uint32Array, ...drawings: LineDrawing[]): void {
    if (pairs.length === 0) return;
    const lines = new LineSet(this.materials, this.data.origin, this.data.positions, pairs);
    lines.place(this.map);
    for (const drawing of drawings) lines.draw(drawing);
    this.lineSets.push(lines);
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
