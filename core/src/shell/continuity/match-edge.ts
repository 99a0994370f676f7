import { ModelError } from '../../errors/model-error';
import { dot, normalize, subtract } from '../../math/vec3';
import { knotDomain } from '../../spline/basis';
import { curveStart } from '../../spline/curve/evaluate';
import { makeCompatible } from '../../spline/knots/compatible';
import { rescaleKnots } from '../../spline/knots/knot-vector';
import { asRational, otherDirection, splineToSurface, surfaceBasis, surfaceToSpline } from '../../spline/knots/spline';
import { netSize } from '../../spline/surface/evaluate';
import { raiseSurfaceDegree } from '../../spline/surface/knots';
import { clampSurface, reverseSurface } from '../../spline/surface/split';
import type { NurbsSurface } from '../../spline/types';
import { boundaryCurve, edgeCurve, type FaceEdge } from '../edges';
import { domainRect } from '../face';
import { fixedAlong, isFarSide, sideCurve, sideUnder } from '../sides';
import type { Face } from '../types';
import {
  alignRibbon,
  average,
  derivativeOf,
  pointOf,
  pointsFromJet,
  requirePositiveWeights,
  ribbonAlong,
  ribbonJets,
  type Jet,
} from './ribbon';

/** 0 for position, 1 for the tangent plane too, 2 for curvature as well. */
export type GeometricOrder = 0 | 1 | 2;

export const TRIMMED_EDGE =
  'A trimmed edge cannot be moved. Pick an untrimmed edge first, and the trimmed one as its target.';

export interface FittedFace {
  face: Face;
  /** The largest gap to the edges that it was fitted to; 0 where it is exact. */
  deviation: number;
}

/**
 * Moves the rows of control points beside one side of a face until it continues another edge at G0, G1 or G2.
 * The opposite side stays, and so do the face's parameters and trims.
 */
export function matchEdge(moving: FaceEdge, target: FaceEdge, order: GeometricOrder, tolerance: number): FittedFace {
  const { face } = moving;
  const side = sideUnder(domainRect(face.surface), boundaryCurve(moving));
  if (side === undefined) {
    throw new ModelError(TRIMMED_EDGE, [curveStart(edgeCurve(face, moving.edge))]);
  }
  const across = fixedAlong(side);
  const along = otherDirection(across);
  const sideFirst = (surface: NurbsSurface): NurbsSurface =>
    isFarSide(side) ? reverseSurface(surface, across) : surface;
  let surface = sideFirst(clampSurface(face.surface));
  while (netSize(surface)[across] < order + 2 || surfaceBasis(surface, across).degree < order) {
    surface = raiseSurfaceDegree(surface, across, surfaceBasis(surface, across).degree + 1);
  }

  const ribbon = ribbonAlong(target, tolerance);
  const own = asRational(surfaceToSpline(surface, along));
  const [spline, aligned] = makeCompatible([own, alignRibbon(ribbon.spline, sideCurve(face.surface, side))]);
  const jets = ribbonJets(aligned, average(spline.rows.map((row) => row[3])));
  const basis = surfaceBasis(surface, across);
  const start = (speed: number, acceleration: number): number[][][] =>
    jets.map((jet) => pointsFromJet(jet, basis, order + 1, speed, acceleration));

  // The rows keep their present spacing, on average.
  const offsets = (rows: number[][], k: number): ReturnType<typeof subtract>[] =>
    rows.map((row) => subtract(pointOf(row.slice(4 * k)), pointOf(row)));
  const spacing = (rows: number[][]): number => average(offsets(rows, 1).map((offset) => Math.hypot(...offset)));
  const advance = (rows: number[][], heading: (jet: Jet, i: number) => number[]): number =>
    average(offsets(rows, 2).map((offset, i) => dot(offset, normalize(heading(jets[i], i) as typeof offset))));
  const trial = (speed: number, acceleration: number): number[][] =>
    start(speed, acceleration).map((points) => points.flat());
  const speed = order > 0 ? spacing(spline.rows) / spacing(trial(1, 0)) || 1 : 1;
  let acceleration = 0;
  if (order === 2) {
    const handles = offsets(spline.rows, 1);
    const [still, faster] = [0, 1].map((each) => advance(trial(speed, each), derivativeOf));
    const wanted = Math.max(
      advance(spline.rows, (_, i) => handles[i]),
      1.2 * spacing(spline.rows),
    );
    acceleration = (wanted - still) / (faster - still) || 0;
  }

  const rows = trial(speed, acceleration).map((head, i) => [...head, ...spline.rows[i].slice(head.length)]);
  requirePositiveWeights(rows, pointOf(jets[0][0]));
  const knots = rescaleKnots(spline.degree, spline.knots, knotDomain(own.degree, own.knots));
  const matched = sideFirst(splineToSurface({ ...spline, knots, rows }, along, basis));
  return { face: { ...face, surface: withoutIdleWeights(matched) }, deviation: ribbon.deviation };
}

/** Weights that are all equal but for rounding do nothing. */
export function withoutIdleWeights({ weights, ...surface }: NurbsSurface): NurbsSurface {
  return weights?.some((weight) => Math.abs(weight / weights[0] - 1) > 1e-12) ? { ...surface, weights } : surface;
}
