import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { planeFromNormal } from '../../math/plane';
import { cross, distance, scale, subtract, type Vec3 } from '../../math/vec3';
import { endFrame } from '../../spline/construct/match-curve';
import { sweepCurves } from '../../spline/construct/sweep';
import type { BuiltPatches, CurveEnd } from '../../spline/construct/types';
import { curveSize, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { arcCurve, circleCurve } from '../../spline/curve/primitives';
import { surfaceOfRevolution } from '../../spline/surface/revolve';
import type { NurbsCurve } from '../../spline/types';
import { facesWithinLoops } from '../fill/planar-faces';
import { joinShell } from '../join/join-faces';
import { orientedShell } from '../join/split-into-shells';
import { flipFace } from '../face';
import { combineShells } from '../topology';
import type { Face, Shell } from '../types';
import { untrimmedFace } from './faces';
import { bordersOf, patchFaces } from './patch-faces';

export interface PipeOptions {
  radius: number;
  endRadius: number;
  /** Inwards. With 0 there is no inner wall. */
  thickness: number;
  caps: 'none' | 'flat' | 'round';
}

const ENDS: CurveEnd[] = ['start', 'end'];

/** Half a sphere, with its seam where the pipe has its own. */
function dome(rail: NurbsCurve, end: CurveEnd, rim: NurbsCurve[]): Face {
  const { point, tangent } = endFrame(rail, end);
  const spoke = subtract(curveStart(rim[0]), point);
  const profile = arcCurve(
    planeFromNormal(point, cross(spoke, tangent), spoke),
    distance(curveStart(rim[0]), point),
    0,
    Math.PI / 2,
  );
  return untrimmedFace(surfaceOfRevolution(profile, { origin: point, direction: tangent }));
}

/** `easedAt` is a corner at which the legs had to be bent together. */
export function pipeShell(
  rail: NurbsCurve,
  options: PipeOptions,
  tolerance: number,
): { shell: Shell; deviation: number; easedAt?: Vec3 } {
  const { radius, endRadius, thickness, caps } = options;
  requirePositive(radius, 'radius');
  requirePositive(curveSize(rail), 'length of the rail');
  if (thickness >= Math.min(radius, endRadius)) throw new ModelError('The wall must be thinner than the radius.');
  const closed = isCurveClosed(rail, tolerance);
  if (closed && endRadius !== radius)
    throw new ModelError('A closed rail has no end, so it takes no end radius. Set that to 0.', [curveStart(rail)]);
  const { point, tangent } = endFrame(rail, 'start');
  const plane = planeFromNormal(point, scale(tangent, -1));
  const walls = (thickness > 0 ? [0, thickness] : [0]).map((depth) =>
    sweepCurves(
      rail,
      [circleCurve(plane, radius - depth)],
      { endScale: (endRadius - depth) / (radius - depth) },
      tolerance,
    ),
  );
  const rimsOf = ({ patches }: BuiltPatches): NurbsCurve[][] => bordersOf(patches)[0].ends;
  const skins = walls.map((wall, inner): Face[] => [
    ...patchFaces(wall.patches, [inner ? 'bore' : 'side']),
    ...(closed || caps !== 'round' ? [] : ENDS).map((end, i) => ({
      id: inner ? `${end} of bore` : `${end} cap`,
      ...dome(rail, end, rimsOf(wall)[i]),
    })),
  ]);
  const flats = (closed || caps !== 'flat' ? [] : ENDS).map((end, i) => ({
    id: `${end} cap`,
    ...facesWithinLoops(
      walls.map((wall) => rimsOf(wall)[i]),
      tolerance,
    )[0],
  }));
  // A thin wall must not pass for a gap.
  const joinTolerance = Math.min(2 * tolerance, radius / 10, thickness / 4 || Infinity);
  const [outer, ...voids] = (flats.length > 0 ? [[...skins.flat(), ...flats]] : skins).map((faces) =>
    orientedShell(joinShell({ faces, joinTolerance })),
  );
  return {
    shell: combineShells([outer, ...voids.map((shell) => ({ ...shell, faces: shell.faces.map(flipFace) }))]),
    deviation: Math.max(...walls.map(({ deviation }) => deviation)),
    easedAt: walls[0].easedAt,
  };
}
