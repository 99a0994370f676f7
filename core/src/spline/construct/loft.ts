import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { curvePoint, curveStart } from '../curve/evaluate';
import { approximateCurve } from '../curve/fit';
import { evenSamples } from '../curve/shape';
import { withDomain } from '../curve/split';
import { makeCompatible } from '../knots/compatible';
import { averagedBasis, interpolateInBasis, interpolatePeriodic, spacedParameters } from '../knots/interpolate';
import { curveToSpline, splineToSurface, type Spline } from '../knots/spline';
import type { NurbsCurve, NurbsSurface } from '../types';
import { alignSections } from './align-sections';
import { blendableSections } from './blendable';
import { derivedBasis } from './follow';
import type { BuiltSurface } from './types';

export interface LoftOptions {
  /** Straight joins neighbouring sections with ruled strips. */
  style?: 'smooth' | 'straight';
  /** Carries on from the last section to the first. */
  closed?: boolean;
}

/** The spline through rows at parameters. When periodic, there is one more parameter than rows. */
export function interpolateRows(rows: number[][], parameters: number[], degree: number, rational: boolean): Spline {
  if (parameters.length > rows.length) return interpolatePeriodic(rows, parameters, degree, rational);
  const conditions = rows.map((value, i) => ({ t: parameters[i], value }));
  return interpolateInBasis(averagedBasis(parameters, degree), conditions, rational);
}

/** The exact surface with these curves as its isocurves at the values of v. u runs from 0 to 1. */
export function skin(sections: readonly NurbsCurve[], parameters: number[], degree: number): NurbsSurface {
  const splines = makeCompatible(sections.map(curveToSpline));
  const rows = splines.map((spline) => spline.rows.flat());
  return splineToSurface(interpolateRows(rows, parameters, degree, splines[0].rational), 'v', splines[0]);
}

/** The surface through the sections in order, which are turned to run alike. It contains them to within the deviation. */
export function loftCurves(curves: readonly NurbsCurve[], options: LoftOptions, tolerance: number): BuiltSurface {
  const { style = 'smooth', closed = false } = options;
  if (curves.length < (closed ? 3 : 2)) {
    throw new ModelError(
      closed ? 'A closed loft needs at least three curves.' : 'Select at least two curves to join with a surface.',
    );
  }
  const aligned = alignSections(curves, closed);
  const { sections, deviation } =
    style === 'smooth' ? blendableSections(aligned, tolerance) : { sections: aligned, deviation: 0 };
  const samples = sections.map((section) => evenSamples(section, 16));
  const gaps = samples.slice(0, closed ? undefined : -1).map((points, i) => {
    const next = (i + 1) % sections.length;
    const gap = points.reduce((sum, point, k) => sum + distance(point, samples[next][k]), 0) / points.length;
    if (gap > tolerance) return gap;
    throw new ModelError(`Curves ${i + 1} and ${next + 1} coincide. Move one of them or leave it out.`, [
      curveStart(sections[i]),
    ]);
  });
  const parameters = spacedParameters(gaps, 'chord');
  const degree = style === 'smooth' ? 3 : 1;
  const surface = skin(sections, parameters, degree);
  if (!surface.weights?.some((weight) => weight <= 0)) return { surface, deviation };

  // Very unequal weights overshoot below zero between sections, so those are replaced by polynomial fits.
  const fits = sections
    .map((section) => withDomain(section, [0, 1]))
    .map((section) =>
      approximateCurve((t) => curvePoint(section, t), derivedBasis(section).knots.slice(3, -3), tolerance / 2),
    );
  const polynomials = fits.map((fit) => fit.curve);
  return {
    surface: skin(polynomials, parameters, degree),
    deviation: deviation + Math.max(...fits.map((fit) => fit.deviation)),
  };
}

/** Exact: straight lines between points of equal parameter. */
export function ruledSurface(first: NurbsCurve, second: NurbsCurve, tolerance: number): NurbsSurface {
  return loftCurves([first, second], { style: 'straight' }, tolerance).surface;
}
