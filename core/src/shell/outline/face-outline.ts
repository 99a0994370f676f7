import { messageOf } from '../../errors/model-error';
import { boxDiagonal, boxOfPoints, isEmptyBox, unionOfBoxes, type Box } from '../../math/box';
import { length } from '../../math/vec3';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { domainRect, faceLoops } from '../face';
import type { Rect, Vec2 } from '../region/arc';
import { loopArea, type SteppedCurve } from '../region/plane-curve';
import type { Face, TrimLoop } from '../types';
import { curveSteps } from './plane-curve-queries';
import { surfaceKinks } from './surface-kinks';
import { TrimCurve, type TrimSurface } from './trim-curve';

/** What joining and meshing need to know of one face, whatever its neighbours and the tolerance. */
export interface FaceOutline extends TrimSurface {
  face: Face;
  loops: TrimCurve[][];
  /** Those of all loops. Entry k is the face's boundary curve k. */
  trims: TrimCurve[];
  /** Around the loops in (u, v). */
  rect: Rect;
  /** Its area in (u, v), as a fraction of `rect`. */
  coverage: number;
  /** Roughly around the face in space. */
  box: Box;
  /** Why the face has no loops, if it is malformed. */
  fault?: string;
}

/** Distances below this, between points in the box, are rounding. */
export function roundingIn(box: Box): number {
  return isEmptyBox(box) ? 0 : 4e-15 * (length(box.min) + length(box.max)) + 1e-13 * boxDiagonal(box);
}

export function outlineFace(face: Face): FaceOutline {
  const compiled = new CompiledSurface(face.surface);
  const outline: FaceOutline = {
    face,
    compiled,
    kinksU: [],
    kinksV: [],
    rounding: roundingIn(boxOfPoints(face.surface.points)),
    loops: [],
    trims: [],
    rect: domainRect(face.surface),
    coverage: 0,
    box: boxOfPoints([]),
  };
  try {
    outline.kinksU = surfaceKinks(compiled, 'u');
    outline.kinksV = surfaceKinks(compiled, 'v');
    traceLoops(outline, faceLoops(face));
    outline.box = boxOfFace(outline);
    if (!Number.isFinite(boxDiagonal(outline.box))) throw new Error('its points are not all finite');
    return outline;
  } catch (error) {
    return { ...outline, loops: [], trims: [], box: boxOfPoints([]), fault: messageOf(error) };
  }
}

function traceLoops(outline: FaceOutline, loops: TrimLoop[]): void {
  let index = 0;
  const trims = loops.map(({ curves }) => curves.map((curve) => new TrimCurve(outline, curve, index++)));
  const stepped = trims.map((loop) => loop.map(steppedCurve));
  const { min, max } = unionOfBoxes(stepped.map((loop) => boxOfPoints(polygonOf(loop))));
  outline.rect = [min[0], min[1], max[0], max[1]];
  outline.loops = trims;
  outline.trims = trims.flat();
  trims.forEach((loop, i) => {
    const area = loopArea(stepped[i]);
    outline.coverage += (loops[i].hole ? -Math.abs(area) : Math.abs(area)) / ((max[0] - min[0]) * (max[1] - min[1]));
    for (const trim of loop) trim.faceOnLeft = area > 0 !== loops[i].hole;
  });
}

function steppedCurve({ curve, parameters }: TrimCurve): SteppedCurve {
  if (curve.basis.degree === 1) return { curve, steps: curve.basis.breaks, isPolyline: true };
  const steps = curveSteps(curve);
  return { curve, steps: parameters.length > steps.length ? parameters : steps, isPolyline: false };
}

/** Packed (u, v, 0) points. */
function polygonOf(loop: SteppedCurve[]): number[] {
  const packed: number[] = [];
  for (const { curve, steps } of loop) {
    for (const t of steps) {
      curve.evaluate(t);
      packed.push(curve.u, curve.v, 0);
    }
  }
  return packed;
}

export function placeOnTrim({ curve }: TrimCurve, t: number): Vec2 {
  curve.evaluate(t);
  return [curve.u, curve.v];
}

/** The larger of the two differences, each as a fraction of the face's extent. */
export function placeDistance([u0, v0, u1, v1]: Rect, a: Vec2, b: Vec2): number {
  return Math.max(Math.abs(a[0] - b[0]) / (u1 - u0), Math.abs(a[1] - b[1]) / (v1 - v0));
}

function boxOfFace({ compiled, loops, rect: [u0, v0, u1, v1] }: FaceOutline): Box {
  const inner: number[] = [];
  for (let i = 0; i < 9; i++) {
    compiled.evaluatePoint(u0 + ((u1 - u0) * (1 + (i % 3))) / 4, v0 + ((v1 - v0) * (1 + Math.floor(i / 3))) / 4);
    inner.push(compiled.x, compiled.y, compiled.z);
  }
  const boxes = [boxOfPoints(inner)];
  for (const loop of loops) for (const trim of loop) boxes.push(trim.boxBetween(trim.start, trim.end));
  return unionOfBoxes(boxes);
}
