import { toRadians } from '../../../math/angles';
import { boxCenter, boxDiagonal } from '../../../math/box';
import { memoize } from '../../../math/memoize';
import { dot, scale, subtract, type Vec3 } from '../../../math/vec3';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import { estimateTriangles } from '../../faces/seeds/densities';
import type { Targets } from '../../faces/targets';
import { MAX_TRIANGLES } from '../../limits';
import type { DisplayRequest, ViewSpec } from '../types';

/** Out of sight, the tolerance grows by this much per unit of distance from the view, so turning shows little. */
const FALLOFF = 0.002;
/** As fractions of the object's size. Positions of 32 bits could show nothing finer. */
const FINEST = 1e-7;
const WITHOUT_VIEWS = 1e-3;
/** A face so many pixels across, that would need so many triangles, is refined only where it is seen. */
const MAGNIFIED_PIXELS = 8000;
const MAGNIFIED_TRIANGLES = 20_000;
const SCREEN_PIXELS = 2000;
/** A mesh up to this much finer than needed is kept, so that zooming does not remesh at every step. */
const KEPT_FINENESS = 8;
const ESTIMATE_MARGIN = 1.3;
const COARSER_WHILE_DRAGGING = 4;

export interface FacePlan {
  targets: Targets;
  triangles: number;
}

export interface PlannedFace {
  outline: FaceOutline;
  /** What its present mesh was made to. */
  plan?: FacePlan;
}

/** What each face should be meshed to. A face whose mesh will do keeps its very plan. */
export function planFaces(faces: PlannedFace[], request: DisplayRequest, size: number, viewMoved: boolean): FacePlan[] {
  const budget = Math.min(request.triangleBudget, MAX_TRIANGLES / 2) / ESTIMATE_MARGIN;
  const fits = (plans: FacePlan[]): boolean => plans.reduce((sum, plan) => sum + plan.triangles, 0) <= budget;
  const planAll = (coarsening: number): FacePlan[] =>
    faces.map(({ outline, plan }) => (request.dragging && plan ? plan : planFace(outline, request, size, coarsening)));
  let coarsening = request.dragging ? COARSER_WHILE_DRAGGING : 1;
  let fresh = planAll(coarsening);
  while (!fits(fresh) && fresh.some((plan, i) => plan !== faces[i].plan || !request.dragging) && coarsening < 2 ** 24) {
    fresh = planAll((coarsening *= 2));
  }
  const keeping = (fineness: number): FacePlan[] =>
    faces.map(({ plan }, i) => (plan && willDo(plan.targets, fresh[i].targets, fineness, viewMoved) ? plan : fresh[i]));
  const lazy = keeping(KEPT_FINENESS);
  return fits(lazy) ? lazy : keeping(1);
}

function willDo(present: Targets, wanted: Targets, fineness: number, viewMoved: boolean): boolean {
  if (present === wanted) return true;
  if (wanted.focus) return present.focus !== undefined && present.tolerance === wanted.tolerance && !viewMoved;
  return !present.focus && present.tolerance <= wanted.tolerance && present.tolerance * fineness >= wanted.tolerance;
}

function planFace(outline: FaceOutline, request: DisplayRequest, size: number, coarsening: number): FacePlan {
  const { box } = outline;
  const toleranceIn = (center: Vec3, halfSize: Vec3): number => {
    let finest = request.views.length > 0 ? Infinity : WITHOUT_VIEWS * size;
    for (const view of request.views) finest = Math.min(finest, toleranceInView(view, request, center, halfSize));
    return coarsening * Math.max(finest, FINEST * size);
  };
  const tolerance = toleranceIn(boxCenter(box), scale(subtract(box.max, box.min), 0.5));
  const uniform = uniformPlan(outline, tolerance);
  const perPixel = coarsening * request.pixelTolerance * boxDiagonal(box);
  if (!(tolerance < perPixel / MAGNIFIED_PIXELS && uniform.triangles > MAGNIFIED_TRIANGLES)) return uniform;
  return {
    targets: {
      ...uniformPlan(outline, coarsening * FALLOFF * boxDiagonal(box)).targets,
      focus: (center, radius) => toleranceIn(center, [radius, radius, radius]),
    },
    triangles: 2 * uniformPlan(outline, perPixel / SCREEN_PIXELS).triangles,
  };
}

/** For the nearest part of a box. */
function toleranceInView(view: ViewSpec, { pixelTolerance }: DisplayRequest, center: Vec3, halfSize: Vec3): number {
  const extentAlong = (x: number, y: number, z: number): number =>
    Math.abs(x) * halfSize[0] + Math.abs(y) * halfSize[1] + Math.abs(z) * halfSize[2];
  let outside = 0;
  for (const [a, b, c, d] of view.sides) {
    outside = Math.max(outside, -(a * center[0] + b * center[1] + c * center[2] + d) - extentAlong(a, b, c));
  }
  const depth = view.perspective ? dot(subtract(center, view.eye), view.forward) - extentAlong(...view.forward) : 1;
  return pixelTolerance * view.pixelSize * Math.max(0, depth) + FALLOFF * outside;
}

const plansOf = memoize((_outline: FaceOutline) => new Map<number, FacePlan>());

/** Tolerances are powers of two. The angle widens for a face that is only a few pixels large. */
function uniformPlan(outline: FaceOutline, wanted: number): FacePlan {
  const size = boxDiagonal(outline.box);
  const tolerance = size > 0 ? 2 ** Math.floor(Math.log2(Math.min(wanted, size))) : Infinity;
  let plan = plansOf(outline).get(tolerance);
  if (!plan) {
    const degrees = tolerance > 0.1 * size ? 90 : tolerance > 0.01 * size ? 50 : 25;
    const targets = { tolerance, angle: toRadians(degrees), grid: undefined, focus: undefined };
    plansOf(outline).set(tolerance, (plan = { targets, triangles: estimateTriangles(outline, targets) }));
  }
  return plan;
}
