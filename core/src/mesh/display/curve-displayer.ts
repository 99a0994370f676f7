import { dot, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { curveSize } from '../../spline/curve/evaluate';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { CurveDefinition } from '../../spline/types';
import { curvePolyline } from '../curve-polyline';
import type { DisplayChunk, Displayer, DisplayRequest, DisplayUpdate, ViewSpec } from './types';

/** As a fraction of the curve's size: the error allowed off screen, so that turning the view shows no corners. */
const COARSEST = 1e-3;

/** Shows a curve as one polyline, within the pixel tolerance in every view. */
export class CurveDisplayer implements Displayer<{ curve: CurveDefinition }> {
  private shown: number[] = [];

  update({ curve }: { curve: CurveDefinition }, request: DisplayRequest): DisplayUpdate {
    const samples = sample(curve, request);
    const same = samples.length === this.shown.length && samples.every((value, i) => value === this.shown[i]);
    this.shown = samples;
    return { chunks: same ? [] : [polylineChunk(samples)], moves: [], removed: [], warnings: [] };
  }
}

function sample(curve: CurveDefinition, { views, pixelTolerance }: DisplayRequest): number[] {
  const size = curveSize(curveToNurbs(curve));
  return curvePolyline(curve, (hull) => {
    const pixel = Math.min(...views.map((view) => smallestPixel(view, hull)));
    // Below the lower bound, 32-bit positions could not show the difference.
    return Math.max(Math.min(pixel * pixelTolerance, COARSEST * size), 1e-8 * size);
  });
}

/** Infinite when the points' hull is out of sight. */
function smallestPixel({ eye, forward, perspective, pixelSize, sides }: ViewSpec, points: Vec3[]): number {
  if (sides.some(([a, b, c, d]) => points.every((point) => dot([a, b, c], point) + d < 0))) return Infinity;
  return perspective ? pixelSize * Math.min(...points.map((point) => dot(subtract(point, eye), forward))) : pixelSize;
}

function polylineChunk(samples: number[]): DisplayChunk {
  const origin = pointAt(samples, 0);
  const segments = samples.length / 3 - 1;
  return {
    key: 0,
    origin,
    positions: new Float32Array(samples.map((value, i) => value - origin[i % 3])),
    normals: new Float32Array(samples.length),
    triangles: new Uint32Array(),
    triangleFaces: new Uint32Array(),
    edges: new Uint32Array(2 * segments).map((_, i) => (i + 1) >> 1),
    edgeKeys: new Uint32Array(2 * segments),
    openEdges: new Uint8Array(segments),
  };
}
