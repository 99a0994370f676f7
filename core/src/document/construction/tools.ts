import { ModelError } from '../../errors/model-error';
import { toRadians } from '../../math/angles';
import { add, normalize, scale, type Vec3 } from '../../math/vec3';
import { withFaceIds } from '../../shell/face-ids';
import { planarFaces } from '../../shell/fill/planar-faces';
import type { Face } from '../../shell/types';
import { boundaryPatch } from '../../spline/construct/boundary-patch';
import { extrudeCurve } from '../../spline/construct/extrude';
import { findFold } from '../../spline/construct/find-fold';
import { loftCurves, type LoftOptions } from '../../spline/construct/loft';
import { networkSurface } from '../../spline/construct/network';
import { revolveCurve } from '../../spline/construct/revolve';
import { sweepCurves, type SweepOptions } from '../../spline/construct/sweep';
import { sweepTwoRails } from '../../spline/construct/sweep-two-rails';
import type { BuiltSurface } from '../../spline/construct/types';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { mapCurvePoints, planeOfCurves } from '../../spline/curve/shape';
import type { NurbsCurve } from '../../spline/types';
import type { Construction } from '../types';
import { capFaces, prismFaces, regionName, smoothFaces, type Profile } from './faces';

export interface BuiltFaces {
  faces: Face[];
  /** 0 when the faces are exact. */
  deviation: number;
  /** Where a sweep passes through itself. */
  fold?: Vec3;
}

export interface ConstructionTool<Options = Construction['options']> {
  title: string;
  fewestCurves: number;
  /** Saved in project files under these names. Angles are in degrees. */
  defaults: Options;
  build(curves: NurbsCurve[], options: Options, tolerance: number): BuiltFaces;
}

type Capped = { cap: boolean };

const tool = <Options extends Construction['options']>(
  definition: ConstructionTool<Options>,
): ConstructionTool<Options> => definition;

function finish({ surface, deviation }: BuiltSurface, cap: boolean, tolerance: number, profile?: Profile): BuiltFaces {
  return {
    faces: withFaceIds([...smoothFaces(surface, profile), ...(cap ? capFaces(surface, tolerance) : [])]),
    deviation,
  };
}

/** Curves that meet end to end, as one. */
function asOneCurve(curves: NurbsCurve[], tolerance: number): NurbsCurve {
  const chains = chainCurves(curves, tolerance);
  if (chains.length > 1) throw new ModelError('The pieces of the profile do not meet. Snap their ends together.');
  return curves.length === 1 ? curves[0] : joinChain(chains[0]);
}

export const CONSTRUCTION_TOOLS = {
  extrude: tool<{ direction: Vec3; distance: number; bothSides: boolean; cap: boolean }>({
    title: 'Extrusion',
    fewestCurves: 1,
    defaults: { direction: [0, 0, 1], distance: 1, bothSides: false, cap: false },
    build(drawn, { direction, distance, bothSides, cap }, tolerance) {
      const travel = scale(normalize(direction), distance);
      const curves = bothSides
        ? drawn.map((curve) => mapCurvePoints(curve, (point) => add(point, scale(travel, -1))))
        : drawn;
      const offset = scale(travel, bothSides ? 2 : 1);
      const chains = chainCurves(curves, tolerance);
      const solid = cap && chains.every((chain) => chain.closed && planeOfCurves(chain.curves, tolerance));
      const walls = (): Face[] =>
        chains.flatMap((chain) =>
          chain.curves.flatMap((curve) => smoothFaces(extrudeCurve(curve, offset), { curves, along: 'u' })),
        );
      return { faces: withFaceIds(solid ? prismFaces(curves, offset, tolerance) : walls()), deviation: 0 };
    },
  }),
  revolve: tool<{ origin: Vec3; direction: Vec3; angle: number; cap: boolean }>({
    title: 'Revolution',
    fewestCurves: 1,
    defaults: { origin: [0, 0, 0], direction: [0, 0, 1], angle: 360, cap: false },
    build: (curves, { origin, direction, angle, cap }, tolerance) =>
      finish(
        revolveCurve(asOneCurve(curves, tolerance), { origin, direction }, toRadians(angle), tolerance),
        cap,
        tolerance,
        { curves, along: 'v' },
      ),
  }),
  ruled: tool<Capped>({
    title: 'Ruled surface',
    fewestCurves: 2,
    defaults: { cap: false },
    build: (curves, { cap }, tolerance) =>
      finish(loftCurves(curves, { style: 'straight' }, tolerance), cap, tolerance, { curves, along: 'u' }),
  }),
  loft: tool<Required<LoftOptions> & Capped>({
    title: 'Loft',
    fewestCurves: 2,
    defaults: { style: 'smooth', closed: false, cap: false },
    build: (curves, options, tolerance) =>
      finish(loftCurves(curves, options, tolerance), options.cap, tolerance, { curves, along: 'u' }),
  }),
  sweep: tool<Required<SweepOptions> & Capped>({
    title: 'Sweep',
    fewestCurves: 2,
    defaults: {
      orientation: 'follow',
      twist: 0,
      endScale: 1,
      cap: false,
    },
    build([rail, ...profiles], options, tolerance) {
      const swept = sweepCurves(rail, profiles, { ...options, twist: toRadians(options.twist) }, tolerance);
      // Twist and growth move a profile's points sideways, which would pass for a fold.
      const plain = options.twist === 0 && options.endScale === 1 && profiles.length === 1;
      return { ...finish(swept, options.cap, tolerance), fold: plain ? findFold(swept.surface) : undefined };
    },
  }),
  sweepTwoRails: tool<{ keepHeight: boolean; cap: boolean }>({
    title: 'Two-rail sweep',
    fewestCurves: 3,
    defaults: { keepHeight: false, cap: false },
    build: ([first, second, ...profiles], options, tolerance) =>
      finish(sweepTwoRails([first, second], profiles, options, tolerance), options.cap, tolerance),
  }),
  patch: tool({
    title: 'Patch',
    fewestCurves: 1,
    defaults: {},
    build: (curves, _, tolerance) => finish(boundaryPatch(curves, tolerance), false, tolerance),
  }),
  network: tool({
    title: 'Network',
    fewestCurves: 3,
    defaults: {},
    build: (curves, _, tolerance) => finish(networkSurface(curves, tolerance), false, tolerance),
  }),
  planar: tool({
    title: 'Flat face',
    fewestCurves: 1,
    defaults: {},
    build: (curves, _, tolerance) => ({
      faces: withFaceIds(
        planarFaces(curves, tolerance).map((face) => ({ id: regionName('face', face, curves), ...face })),
      ),
      deviation: 0,
    }),
  }),
};

export type ToolName = keyof typeof CONSTRUCTION_TOOLS;
export type OptionsOf<Name extends ToolName> = (typeof CONSTRUCTION_TOOLS)[Name]['defaults'];

export function findTool(name: string): ConstructionTool | undefined {
  return Object.hasOwn(CONSTRUCTION_TOOLS, name) ? CONSTRUCTION_TOOLS[name as ToolName] : undefined;
}
