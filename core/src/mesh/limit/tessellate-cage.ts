import { toRadians } from '../../math/angles';
import { boxDiagonal, boxOfPoints } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import { LimitSurface } from '../../subdivision/limit/limit-surface';
import { rulesFor, uvRulesFor } from '../../subdivision/refine/schemes/rules-for';
import { analyseCage, type CageTopology } from '../../subdivision/topology/analyse';
import { faceSize } from '../../subdivision/topology/topology';
import { analyseUvs } from '../../subdivision/topology/uv-topology';
import type { Cage } from '../../subdivision/types';
import { MAX_TRIANGLES, tooManyTriangles } from '../limits';
import type { MeshingJob, MeshOptions, Tessellation } from '../types';
import { FaceDivider, LATTICE_STEPS } from './divide-face';
import { uniformDivision, type Division } from './division';
import { EdgeSamples } from './edge-samples';
import { evaluateLayout, layOutFace, type FaceLayout } from './face-layout';
import { expectedTriangles, type Fineness } from './fineness';
import { MeshWelder } from './mesh-welder';

/** Below this fraction of the diagonal, or this angle in degrees, a coarser mesh first tells whether the result would fit. */
const TRIAL = { tolerance: 1e-3, angle: 20 };

/** Meshes a cage's limit surface, without cracks, following its curvature. */
export function tessellateCage(cage: Cage, options: MeshOptions): Tessellation {
  return prepareCage(cage, options).run();
}

/** Is shown each face of the analysed cage as it is meshed, with the number that each of its vertices got. */
export type FaceVisitor = (face: number, layout: FaceLayout, frames: Float64Array, vertices: number[]) => void;

export function prepareCage(cage: Cage, options: MeshOptions, visit?: FaceVisitor): MeshingJob {
  if (!(options.tolerance > 0 && options.angle > 0)) throw new ModelError('The tolerance and angle must be above 0.');
  const analysis = analyseCage(cage);
  const { topology, holes } = analysis;
  const surface = new LimitSurface(topology, rulesFor(cage), cage.points);
  const faces = [...holes.keys()].filter((face) => !holes[face]);
  const plan = options.grid ? byGrid(surface, faces, options.grid) : byTolerance(surface, faces, options);
  if (plan.expectedTriangles > MAX_TRIANGLES) throw tooManyTriangles(plan.expectedTriangles);
  return { expectedTriangles: plan.expectedTriangles, run: () => meshLimit(cage, analysis, surface, plan, visit) };
}

function meshLimit(
  cage: Cage,
  analysis: CageTopology,
  surface: LimitSurface,
  { steps, divide }: Plan,
  visit?: FaceVisitor,
): Tessellation {
  const { topology, holes, sourceFaces, warnings } = analysis;
  const uvLayout = cage.uvs && analyseUvs(cage, cage.uvs, analysis);
  const uvSurface = uvLayout && new LimitSurface(uvLayout.topology, uvRulesFor(cage), uvLayout.points);
  const divisions = Array.from(holes, (hole, face) => (hole ? undefined : divide(face)));

  const edgeSamples = new EdgeSamples(topology, divisions, steps);
  const welder = new MeshWelder(topology);
  divisions.forEach((division, face) => {
    if (!division) return;
    const layout = layOutFace(division, edgeSamples.ofFace(face));
    const uvs = uvSurface && evaluateLayout(layout, uvSurface, face);
    const frames = evaluateLayout(layout, surface, face);
    const vertices = welder.addFace(face, sourceFaces[face], layout, frames, uvs);
    visit?.(face, layout, frames, vertices);
  });
  return { mesh: welder.finish(), warnings };
}

interface Plan {
  expectedTriangles: number;
  steps: number;
  divide: (face: number) => Division;
}

function byGrid({ topology, rules }: LimitSurface, faces: number[], grid: number): Plan {
  const domainsOf = (face: number): number => (faceSize(topology, face) === rules.sides ? 1 : faceSize(topology, face));
  const steps = faces.some((face) => domainsOf(face) > 1) ? grid + (grid % 2) : grid;
  const squares = faces.reduce((sum, face) => sum + (domainsOf(face) === 1 ? 1 : domainsOf(face) / 4), 0);

  const known: Division[] = [];
  return {
    expectedTriangles: squares * steps * steps * (rules.sides - 2),
    steps,
    divide: (face) => (known[domainsOf(face)] ??= uniformDivision(domainsOf(face), rules.sides, steps)),
  };
}

function byTolerance(surface: LimitSurface, faces: number[], options: MeshOptions): Plan {
  const expected = trialEstimate(surface, faces, options);

  const divider = new FaceDivider(surface, uniformFineness(options.tolerance, options.angle));
  return { expectedTriangles: expected, steps: LATTICE_STEPS, divide: (face) => divider.divide(face) };
}

function trialEstimate(surface: LimitSurface, faces: number[], { tolerance, angle }: MeshOptions): number {
  const trialTolerance = TRIAL.tolerance * boxDiagonal(boxOfPoints(surface.points));
  if (tolerance >= trialTolerance / 16 && angle >= TRIAL.angle / 4) return 0;
  let expected = 0;
  const fineness = uniformFineness(tolerance, angle);
  const coarse = uniformFineness(Math.max(tolerance, trialTolerance), Math.max(angle, TRIAL.angle));
  const trial = new FaceDivider(surface, coarse, (cell) => (expected += expectedTriangles(cell, fineness)));
  for (const face of faces) trial.divide(face);
  return expected;
}

const uniformFineness = (tolerance: number, degrees: number): Fineness => ({
  tolerance: () => tolerance,
  angle: toRadians(degrees),
  shortestTurn: 1 / 4,
});
