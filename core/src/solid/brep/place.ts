import { transformPoint, transformPoints, transformVector, type Affine } from '../../math/affine';
import type { Plane } from '../../math/plane';
import type { BrepCurve, BrepSurface } from './types';

// Placements are rigid, so radii and parameters stay as they are.

export function placeCurve(curve: BrepCurve, placement: Affine): BrepCurve {
  switch (curve.type) {
    case 'line':
      return {
        ...curve,
        origin: transformPoint(placement, curve.origin),
        direction: transformVector(placement, curve.direction),
      };
    case 'spline':
      return { ...curve, spline: { ...curve.spline, points: transformPoints(placement, curve.spline.points) } };
    case 'offset':
      return {
        ...curve,
        basis: placeCurve(curve.basis, placement),
        direction: transformVector(placement, curve.direction),
      };
    default:
      return { ...curve, frame: placeFrame(curve.frame, placement) };
  }
}

export function placeSurface(surface: BrepSurface, placement: Affine): BrepSurface {
  switch (surface.type) {
    case 'extrusion':
    case 'revolution':
      return {
        ...surface,
        ...(surface.type === 'revolution' && { origin: transformPoint(placement, surface.origin) }),
        profile: placeCurve(surface.profile, placement),
        direction: transformVector(placement, surface.direction),
      };
    case 'spline':
      return { ...surface, spline: { ...surface.spline, points: transformPoints(placement, surface.spline.points) } };
    case 'offset':
      return { ...surface, basis: placeSurface(surface.basis, placement) };
    default:
      return { ...surface, frame: placeFrame(surface.frame, placement) };
  }
}

function placeFrame({ origin, xAxis, yAxis, normal }: Plane, placement: Affine): Plane {
  return {
    origin: transformPoint(placement, origin),
    xAxis: transformVector(placement, xAxis),
    yAxis: transformVector(placement, yAxis),
    normal: transformVector(placement, normal),
  };
}
