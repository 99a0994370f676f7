import { ModelError } from '../../../errors/model-error';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { distance, lerp, type Vec3 } from '../../../math/vec3';
import { containsParameter } from '../../../shell/face';
import type { Face } from '../../../shell/types';
import type { BrepCoedge, BrepEdge, BrepFace, BrepSurface, BrepVertex } from '../../../solid/brep/types';
import { edgesOfFace } from '../../../solid/brep/walk';
import { faceFromBrep } from '../../../solid/from-brep/face-from-brep';
import { surfaceForEdges } from '../../../solid/trimming/choose-surface';
import { edgeSamples } from '../../../solid/trimming/edge-samples';
import { AXES } from '../../../solid/trimming/parametric-surface';
import { projectLoop } from '../../../solid/trimming/project-loop';
import { areaOf } from '../../../solid/trimming/regions';
import { EdgeCuts, endOf, startOf, windsRound } from '../../../solid/trimming/trim';
import { trimFaces, type Tolerances } from '../../../solid/trimming/trim-faces';
import { reverseWire, withoutSeams } from '../../../solid/trimming/wires';
import { closestPointOnCurve } from '../../../spline/curve/closest-point';
import { curveDomain, curveEnd, curveSize, curveStart } from '../../../spline/curve/evaluate';
import { evenSamples } from '../../../spline/curve/shape';
import { closestPointOnSurface } from '../../../spline/surface/closest-point';
import type { NurbsCurve } from '../../../spline/types';
import { attempt } from '../../report';
import { orderLoop } from './order-loop';

/** A loop with more curves is not searched for a seam. */
const MAX_SEARCHED = 2000;

/** The faces that loops in space bound on a surface. The loops may run either way. */
export function trimInSpace(surface: BrepSurface, loops: NurbsCurve[][]): Face[] {
  const size = boxDiagonal(boxOfPoints(loops.flat().flatMap((curve) => evenSamples(curve, 3).flat())));
  const tolerances = { tolerance: 1e-6 * size, maxGap: 0.02 * size };
  const stated = loops.map((loop) => wireOf(loop, tolerances)).filter((wire) => wire.length > 0);
  if (stated.length === 0) return [];
  const face: BrepFace = { id: 'in question', surface, wires: withoutSeams(stated), reversed: false };
  const kept = new Set(edgesOfFace(face));
  const seams = edgesOfFace({ ...face, wires: stated }).filter((edge) => !kept.has(edge));
  const outcomes: (Face[] | ModelError)[] = [];
  for (const wires of orientations(face, seams.length > 0, tolerances.tolerance)) {
    // One edge that comes twice tells `trimFaces` that the surface is closed.
    const slits = seams.slice(0, 1).map((edge) => [false, true].map((reversed) => ({ edge, reversed })));
    const outcome = attempt(() =>
      trimFaces([{ ...face, wires: [...wires, ...slits] }], tolerances).map(
        (region) => faceFromBrep({ ...region, id: undefined, reversed: false }).face,
      ),
    );
    // A seam runs through the face, and so says on which side of its loops that lies.
    const fits = (faces: Face[]): boolean => faces.length === 1 && seams.every((seam) => holds(faces[0], seam, size));
    if (!(outcome instanceof ModelError) && fits(outcome)) return outcome;
    outcomes.push(outcome);
  }
  const best = outcomes.find((outcome) => !(outcome instanceof ModelError)) ?? outcomes[0];
  if (best instanceof ModelError) throw new ModelError(best.message.replace(`Face ${face.id}: `, ''), best.places);
  return best;
}

function holds(face: Face, edge: BrepEdge, size: number): boolean {
  const { points } = edgeSamples(edge);
  const foot = closestPointOnSurface(face.surface, points[points.length >> 1]);
  return foot.distance < 1e-3 * size && containsParameter(face, foot.u, foot.v, 1e-3);
}

/** Curves that lie on each other and run opposite ways, as at a seam, become one edge. */
function wireOf(given: NurbsCurve[], { tolerance, maxGap }: Tolerances): BrepCoedge[] {
  const near = 10 * tolerance;
  const kept = given.filter((curve) => curveSize(curve) > tolerance);
  const curves = orderLoop(kept, (end, start) => distance(end, start) <= 10 * near);
  const vertices = curves.map((curve, i): BrepVertex => {
    const [end, start] = [curveEnd(curves.at(i - 1) ?? curve), curveStart(curve)];
    if (distance(end, start) > maxGap) throw new ModelError('One of its loops has a gap.', [end]);
    return { point: lerp(end, start, 0.5), tolerance: 0 };
  });
  const wire: BrepCoedge[] = [];
  const merged = new Map<BrepVertex, BrepVertex>();
  curves.forEach((spline, i) => {
    const [start, end] = [vertices[i], vertices[(i + 1) % curves.length]];
    const liesOn = (point: Vec3): boolean => closestPointOnCurve(spline, point).distance <= near;
    const twin = (curves.length > MAX_SEARCHED ? [] : wire).find(
      ({ edge }, k) =>
        distance(edge.start.point, end.point) <= near &&
        distance(edge.end.point, start.point) <= near &&
        evenSamples(curves[k], 4).every(liesOn),
    )?.edge;
    if (twin) merged.set(start, twin.end).set(end, twin.start);
    const own: BrepEdge = { start, end, curve: { type: 'spline', spline }, range: curveDomain(spline), tolerance: 0 };
    wire.push({ edge: twin ?? own, reversed: twin !== undefined });
  });
  const survivor = (vertex: BrepVertex): BrepVertex => merged.get(vertex) ?? vertex;
  for (const { edge } of wire) [edge.start, edge.end] = [survivor(edge.start), survivor(edge.end)];
  return wire;
}

/**
 * The wires with the face on their left. The largest plain loop is the outer one, and the others are holes. A loop
 * that goes round the surface or through a pole bounds either side, so then the other way is offered too.
 */
function orientations(face: BrepFace, hasSeam: boolean, tolerance: number): BrepCoedge[][][] {
  if (face.wires.length === 0) return [[]];
  const surface = surfaceForEdges(face, edgesOfFace(face), tolerance, hasSeam);
  const loops = face.wires.map((wire) => {
    const trims = projectLoop(surface, wire, new EdgeCuts(), tolerance);
    const axis = AXES.find((each) => windsRound(trims, each, surface.periods));
    const turn = axis === undefined ? 0 : Math.sign(endOf(trims[trims.length - 1])[axis] - startOf(trims[0])[axis]);
    const meetsPole = surface.periods.some(Boolean) && trims.some(({ edge }) => !edge.curve);
    return { wire, turn, area: areaOf(trims), isDoubtful: turn !== 0 || meetsPole };
  });
  const doubtful = loops.filter(({ isDoubtful }) => isDoubtful);
  const largest = loops.reduce((best, next) => (Math.abs(next.area) > Math.abs(best.area) ? next : best));
  // A seam among plain loops means that they are all holes in a closed surface.
  const hasOuter = doubtful.length === 0 && !(hasSeam && surface.periods.some(Boolean));
  const wiresWith = (other: boolean): BrepCoedge[][] =>
    loops.map((loop) => {
      const { wire, turn, area, isDoubtful } = loop;
      const followsFirst = loop !== doubtful[0] && turn !== 0 && turn === doubtful[0].turn;
      const isOuter = doubtful.length === 0 && loop === largest && hasOuter !== other;
      return (isDoubtful ? followsFirst !== other : area > 0 !== isOuter) ? reverseWire(wire) : wire;
    });
  return hasOuter ? [wiresWith(false)] : [wiresWith(false), wiresWith(true)];
}
