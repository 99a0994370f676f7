import { boxOfPoints } from '../math/box';
import { bezierSetFaces } from '../shell/bezier-set';
import { roundingIn } from '../shell/outline/face-outline';
import { joinsOf } from '../shell/topology';
import { curveSize, curveStart } from '../spline/curve/evaluate';
import { curveToNurbs } from '../spline/forms/to-nurbs';
import { checkCage, checkPolygons } from './check-polygons';
import { checkShell } from './check-shell';
import { Findings, NO_WIDTH } from './findings';
import type { CheckedGeometry, CheckOptions, CheckResult } from './types';

/**
 * Finds what is wrong with an object of any kind, each fault with its place. An open surface has open edges.
 *
 * @example
 * const { valid, faults } = checkGeometry(object, { tolerance: document.tolerance });
 */
export function checkGeometry(geometry: CheckedGeometry, options: CheckOptions): CheckResult {
  if (geometry.kind === 'nurbs') return checkShell(geometry, options);
  if (geometry.kind === 'bezierSet')
    return checkShell({ faces: bezierSetFaces(geometry), ...joinsOf(geometry) }, options);
  if (geometry.kind === 'cage') return checkCage(geometry, options);
  if (geometry.kind === 'mesh') return checkPolygons(geometry, options);
  const findings = new Findings(options);
  const curve = curveToNurbs(geometry.curve);
  if (curveSize(curve) <= Math.max(NO_WIDTH * options.tolerance, roundingIn(boxOfPoints(curve.points)))) {
    findings.add('noLength', () => ({
      message: 'The curve has no length.',
      place: curveStart(curve),
      faces: [],
      lines: [],
    }));
  }
  return findings.result();
}
