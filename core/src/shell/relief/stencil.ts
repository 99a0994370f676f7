import { ModelError } from '../../errors/model-error';
import { boxDiagonal, boxOfPoints, type Box } from '../../math/box';
import { planeFromNormal, planeToWorld, worldToPlane, type Plane } from '../../math/plane';
import { addScaled, dot, length, scale, type Vec3 } from '../../math/vec3';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { areaVector, evenSamples, mapCurvePoints, planeOfCurves, spanSamples } from '../../spline/curve/shape';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve } from '../../spline/types';
import { boxOfNets } from '../face';
import { intersectFaces } from '../locate';
import { arcRect, rectDistance, type Arc, type Rect, type Vec2 } from '../region/arc';
import { encloses } from '../region/arc-queries';
import { closedChain } from '../region/curve-arcs';
import type { Face } from '../types';

const SAMPLES_PER_LOOP = 12;
/** The cosine of the steepest angle, 80 degrees, at which an outline may land. Past it, letters smear. */
const MIN_FACING = 0.17;

interface Landing {
  point: Vec3;
  /** From the stencil's plane, along its normal. */
  height: number;
  /** The cosine between the face's front and that normal. */
  facing: number;
}

interface Outline {
  chain: Arc[];
  rect: Rect;
  samples: Vec2[];
}

/** Closed curves, seen along their normal, and the side of a shell on which they land: the one nearest to them. */
export class Stencil {
  readonly loops: NurbsCurve[];
  readonly plane: Plane;
  /** Around where the loops land, with room to spare. */
  readonly box: Box;
  /** A few points of the shell that must come to lie on the edge of what is covered. */
  readonly witnesses: Vec3[];
  private readonly outlines: Outline[];
  /** 1 for an outer loop, and -1 for a hole. */
  private readonly weights: number[];
  private readonly side: number;
  private readonly clearance: number;

  constructor(
    private readonly faces: readonly Face[],
    curves: readonly NurbsCurve[],
    private readonly tolerance: number,
  ) {
    this.loops = closedLoops(curves, tolerance);
    this.plane = planeOfCurves(this.loops, tolerance) ?? meanPlane(this.loops);
    this.outlines = this.loops.map((loop) => {
      const flat = mapCurvePoints(loop, (point) => worldToPlane(this.plane, point).with(2, 0) as Vec3);
      const samples = spanSamples(flat, 2).map(([x, y]): Vec2 => [x, y]);
      return { chain: closedChain([flat]), rect: arcRect(flat.points), samples };
    });
    this.weights = this.outlines.map((inner) => {
      const around = this.outlines.filter((outer) => outer !== inner && inner.samples.every((p) => holds(outer, p)));
      return around.length % 2 === 0 ? 1 : -1;
    });
    const { min, max } = boxOfNets(faces);
    this.clearance = 2 * boxDiagonal(boxOfPoints([...min, ...max, ...this.plane.origin]));

    const samples = this.loops.map((loop) => evenSamples(loop, SAMPLES_PER_LOOP));
    const nearest = nearestOf(samples.flatMap(([first]) => this.hitsThrough(first)));
    this.side = Math.sign(nearest?.facing ?? 1);
    const landed = this.requireLandings(samples.flat());
    this.witnesses = landed.filter((_, i) => i % 7 === 0 && this.weights[Math.floor(i / samples[0].length)] > 0);
    this.box = boxOfPoints(landed.flat());
    const margin = Math.max(...this.loops.map((loop) => boxDiagonal(boxOfPoints(loop.points)))) / 2;
    for (const axis of [0, 1, 2]) {
      this.box.min[axis] -= margin;
      this.box.max[axis] += margin;
    }
  }

  /** Whether a point of the shell lies inside the loops, on the side where they land. */
  covers(point: Vec3): boolean {
    const [x, y, height] = worldToPlane(this.plane, point);
    const sum = this.outlines.reduce((total, outline, i) => total + (holds(outline, [x, y]) ? this.weights[i] : 0), 0);
    const landing = sum > 0 ? this.landingOf(point) : undefined;
    return landing !== undefined && Math.abs(landing.height - height) <= this.tolerance;
  }

  private hitsThrough(point: Vec3): Landing[] {
    const { normal } = this.plane;
    const origin = planeToWorld(this.plane, worldToPlane(this.plane, point).with(2, -this.clearance) as Vec3);
    return intersectFaces(this.faces, { origin, direction: normal }).map(({ face, u, v, along }) => {
      const { surface, reversed } = this.faces[face];
      const facing = dot(surfaceNormal(surface, u, v), normal) * (reversed ? -1 : 1);
      return { point: addScaled(origin, normal, along), height: along - this.clearance, facing };
    });
  }

  private landingOf(point: Vec3): Landing | undefined {
    return nearestOf(this.hitsThrough(point).filter(({ facing }) => facing * this.side > 0));
  }

  private requireLandings(samples: Vec3[]): Vec3[] {
    const landings = samples.map((point) => this.landingOf(point));
    const missing = samples.filter((_, i) => !landings[i]);
    if (missing.length === samples.length)
      throw new ModelError('The curves miss the object, seen along their normal. Move them over it.', [samples[0]]);
    if (missing.length > 0)
      throw new ModelError(
        'The curves run off the object at the marked points. Move them, or make them smaller.',
        missing,
      );
    const landed = landings.flatMap((landing) => landing ?? []);
    const steep = landed.filter(({ facing }) => Math.abs(facing) < MIN_FACING).map(({ point }) => point);
    if (steep.length > 0)
      throw new ModelError('The surface turns away from the curves at the marked points. Make them smaller.', steep);
    return landed.map(({ point }) => point);
  }
}

const holds = ({ chain, rect }: Outline, point: Vec2): boolean =>
  rectDistance(rect, point) === 0 && encloses(chain, point);

const nearestOf = (landings: Landing[]): Landing | undefined =>
  landings.toSorted((a, b) => Math.abs(a.height) - Math.abs(b.height)).at(0);

function closedLoops(curves: readonly NurbsCurve[], tolerance: number): NurbsCurve[] {
  const chains = chainCurves(curves, tolerance);
  const ends = chains.flatMap(({ closed, curves: run }) =>
    closed ? [] : [curveStart(run[0]), curveEnd(run[run.length - 1])],
  );
  if (ends.length > 0) throw new ModelError('The curves do not form closed loops. Make the marked ends meet.', ends);
  return chains.map(joinChain);
}

/** For loops that are not flat, as those that lie on the surface already. */
function meanPlane(loops: NurbsCurve[]): Plane {
  const areas = loops.map(areaVector);
  const largest = areas.reduce((a, b) => (length(b) > length(a) ? b : a));
  const normal = areas.reduce((sum, area) => addScaled(sum, area, Math.sign(dot(area, largest))), scale(largest, 0));
  if (!(length(normal) > 0)) throw new ModelError('The curves enclose no area.', [curveStart(loops[0])]);
  return planeFromNormal(curveStart(loops[0]), normal);
}
