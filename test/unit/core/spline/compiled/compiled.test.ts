import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WORLD_XY } from '@batten/core/math/plane';
import { CompiledPlaneCurve } from '@batten/core/spline/compiled/compiled-plane-curve';
import { CompiledSurface } from '@batten/core/spline/compiled/compiled-surface';
import { curveDerivatives } from '@batten/core/spline/curve/evaluate';
import { surfaceDerivatives, surfacePoint } from '@batten/core/spline/surface/evaluate';
import { bezierSurface, sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { anyCurve, anySurface, curveParameters, expectNear, surfaceParameters } from '../../../../support/splines';

test('a compiled surface has the points of the B-spline', () => {
  fc.assert(
    fc.property(anySurface, (surface) => {
      const compiled = new CompiledSurface(surface);
      for (const [u, v] of surfaceParameters(surface, 3)) {
        compiled.evaluatePoint(u, v);
        expectNear([compiled.x, compiled.y, compiled.z], surfacePoint(surface, u, v));
        compiled.evaluate(u, v);
        expectNear([compiled.x, compiled.y, compiled.z], surfacePoint(surface, u, v));
      }
    }),
  );
});

test('a compiled plane curve has the points and derivatives of the B-spline', () => {
  fc.assert(
    fc.property(anyCurve, (curve) => {
      const compiled = new CompiledPlaneCurve(curve);
      for (const t of curveParameters(curve, 5)) {
        const [point, derivative] = curveDerivatives(curve, t, 1, 'before');
        compiled.evaluate(t);
        expectNear([compiled.u, compiled.v, point[2]], point);
        expectNear([compiled.du, compiled.dv, derivative[2]], derivative, 1e-7);
      }
    }),
  );
});

test('a torus has its known derivatives and curvatures', () => {
  const torus = torusSurface(WORLD_XY, 3, 1);
  const compiled = new CompiledSurface(torus);
  compiled.evaluate(0.3, 0.1);
  const { du, dv } = surfaceDerivatives(torus, 0.3, 0.1);
  expectNear([compiled.ux, compiled.uy, compiled.uz], du);
  expectNear([compiled.vx, compiled.vy, compiled.vz], dv);
  const radius = Math.hypot(compiled.x, compiled.y);
  expect(compiled.gaussianCurvature).toBeCloseTo((radius - 3) / radius, 12);
  expect(compiled.meanCurvature).toBeCloseTo(-(1 + (radius - 3) / radius) / 2, 12);
});

test('the normal at a pole is that of its surroundings', () => {
  const compiled = new CompiledSurface(sphereSurface(WORLD_XY, 2));
  compiled.evaluate(0.4, 1);
  expectNear([compiled.x, compiled.y, compiled.z], [0, 0, 2]);
  expectNear([compiled.nx, compiled.ny, compiled.nz], [0, 0, 1], 1e-3);
});

test('the highest degree keeps ten digits', () => {
  const row = (y: number) => Array.from({ length: 33 }, (_, i): [number, number, number] => [i, y, i % 3]);
  const surface = bezierSurface([row(0), row(1)]);
  const compiled = new CompiledSurface(surface);
  for (const u of [0, 0.03, 0.5, 1]) {
    compiled.evaluatePoint(u, 0.5);
    expectNear([compiled.x, compiled.y, compiled.z], surfacePoint(surface, u, 0.5), 3e-9);
  }
});
