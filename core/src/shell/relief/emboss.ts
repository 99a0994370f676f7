// Embossing needs no boolean: the faces are divided in (u, v), the parts inside the curves move along their normals,
// and walls close the gaps. That is quick, and exact on flat faces.

import { ModelError } from '../../errors/model-error';
import { boxesMeet } from '../../math/box';
import { dot, type Vec3 } from '../../math/vec3';
import { smoothPieces } from '../../spline/curve/corners';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import { lineCurve } from '../../spline/curve/primitives';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve } from '../../spline/types';
import { isParallelogram } from '../edges';
import { containsParameter, domainRect, faceLoops, netBox } from '../face';
import { boundedName } from '../face-ids';
import { deriveFace } from '../face-sources';
import { joinDerived } from '../join/derive-shell';
import { edgeMiddle, joinShell, openEdges } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import type { JoinedFaces } from '../join/types';
import { closestPointOnFaces } from '../locate';
import { arcRect, offsetsFromChord, rectSize, unionOfRects } from '../region/arc';
import { DividedDomain, type Outline } from '../region/divided-domain';
import { combineShells } from '../topology';
import { CUT_TOLERANCE } from '../trim/parts';
import { projectCurves } from '../trim/project-curves';
import type { Face, Shell } from '../types';
import { raiseRegion } from './raise-region';
import { Stencil } from './stencil';

const MAX_PLACES = 50;

export interface Relief {
  /** Negative sinks it. */
  height: number;
  /** Starts the names of the new faces. */
  name: string;
  tolerance: number;
}

/** A face with one outer loop, and which of its edges the curves made. */
interface Region {
  face: Face;
  cuts: boolean[];
}

/** Raises or sinks what closed curves enclose on a shell, by the same height everywhere. */
export function embossShell(
  shell: Shell,
  curves: readonly NurbsCurve[],
  { height, name, tolerance }: Relief,
): { shell: Shell; deviation: number } {
  const stencil = new Stencil(shell.faces, curves, tolerance);
  const reached = shell.faces.filter((face) => boxesMeet(netBox(face), stencil.box) && !isEdgeOn(face, stencil));
  const surfaces = reached.map(({ surface }) => surface);
  const landed = projectCurves(surfaces, stencil.loops, { direction: stencil.plane.normal }, tolerance, {
    overhang: false,
  });
  const divided = shell.faces.map((face) =>
    reached.includes(face) ? divide(face, landed[reached.indexOf(face)], stencil) : { kept: [face], covered: [] },
  );
  const covered = divided.flatMap((each) => each.covered);
  requireWhole(covered, stencil, tolerance);

  const accuracy = Math.min(tolerance, Math.abs(height) / 10) / 20;
  const raised = covered.map(({ face, cuts }) => raiseRegion(face, cuts, height, accuracy));
  const added = raised.flatMap(({ top, walls }, i) => [
    deriveFace(top, (source) => `${name}(${source})`),
    ...walls.map((wall, j) => ({ ...wall, id: boundedName(`${name} ${i + 1} side ${j + 1}`), ...paintOf(top) })),
  ]);
  const kept = storedShell(
    joinDerived(
      shell,
      divided.map((each) => each.kept),
    ),
  );
  const joined = joinShell(combineShells([kept, { faces: added }]));
  requireJoined(joined, openEdges(joinShell(shell)).length > 0 ? kept.faces.length : 0);
  return { shell: storedShell(joined), deviation: Math.max(...raised.map(({ deviation }) => deviation)) };
}

/** A loop that was lost on its way onto the faces would leave a sound solid with a letter missing. */
function requireWhole(covered: Region[], { witnesses }: Stencil, tolerance: number): void {
  const faces = covered.map(({ face }) => face);
  const lost = witnesses.filter(
    (point) => faces.length === 0 || closestPointOnFaces(faces, point).distance > tolerance,
  );
  if (lost.length > 0 || faces.length === 0)
    throw new ModelError('The curves could not be laid on the object at the marked points. Move them a little.', lost);
}

const paintOf = ({ material }: Face): Pick<Face, 'material'> => (material ? { material } : {});

function isEdgeOn({ surface }: Face, { plane }: Stencil): boolean {
  const [u, v] = domainRect(surface);
  return isParallelogram(surface) && Math.abs(dot(surfaceNormal(surface, u, v), plane.normal)) < 0.01;
}

function divide(face: Face, landed: NurbsCurve[], stencil: Stencil): { kept: Face[]; covered: Region[] } {
  const cutters = landed.flatMap(smoothPieces).map(straightened);
  const domain = new DividedDomain(domainRect(face.surface), faceLoops(face), cutters, CUT_TOLERANCE);
  const cells = domain.cellsWhere((point) => containsParameter(face, ...point, 0));
  const covered = cells.filter((cell) => stencil.covers(surfacePoint(face.surface, ...domain.inside(cell))));
  if (covered.length === 0) return { kept: [face], covered: [] };
  const others = cells.filter((cell) => !covered.includes(cell));
  const sizeOf = ({ loops: [outer] }: Face): number =>
    rectSize(unionOfRects(outer.curves.map(({ points }) => arcRect(points))));
  return {
    // The first keeps the face's id.
    kept: regionsOf(face, domain.outline(others))
      .map((region) => region.face)
      .sort((a, b) => sizeOf(b) - sizeOf(a)),
    covered: regionsOf(face, domain.outline(covered)),
  };
}

/** A straight stretch of a curve of higher degree becomes a line, so that its wall is a plane to later steps. */
function straightened(curve: NurbsCurve): NurbsCurve {
  const line = lineCurve(curveStart(curve), curveEnd(curve));
  const size = rectSize(arcRect(line.points));
  if (curve.points.length === 6 || size < rectSize(arcRect(curve.points)) / 2) return curve;
  const [low, high] = offsetsFromChord(line.points, curve.points);
  return high - low < 1e-10 * size ? line : curve;
}

function regionsOf({ embedded, ...face }: Face, { loops, cuts }: Outline): Region[] {
  const regions: Region[] = [];
  let edge = 0;
  for (const loop of loops) {
    if (!loop.hole) regions.push({ face: { ...face, loops: [] }, cuts: [] });
    const region = regions[regions.length - 1];
    region.face.loops.push(loop);
    region.cuts.push(...cuts.slice(edge, (edge += loop.curves.length)));
  }
  return regions;
}

/** The faces before `firstClosed` may have open edges, as those of a sheet do. */
function requireJoined(joined: JoinedFaces, firstClosed: number): void {
  const open = openEdges(joined).filter(({ uses }) => uses[0].face >= firstClosed);
  if (open.length === 0) return;
  const places: Vec3[] = open.slice(0, MAX_PLACES).map(edgeMiddle);
  throw new ModelError(
    'The curves cross or enclose a sharp edge at the marked points. Keep them on one smooth area, or extrude them and use Union or Difference.',
    places,
  );
}
