import { ModelError } from '../errors/model-error';
import { cross, dot, length } from '../math/vec3';
import { boundaryCurves, containsParameter } from '../shell/face';
import type { Face } from '../shell/types';
import { parameterAt } from '../spline/basis';
import { evenSamples } from '../spline/curve/shape';
import { evenBreaks } from '../spline/knots/knot-vector';
import { surfaceDerivatives, surfaceDomain } from '../spline/surface/evaluate';
import type { NurbsSurface } from '../spline/types';
import type { FlatFace, StrainSample } from './types';

const STEPS = 32;
/** A pole has no strain of its own, so samples keep this fraction of the domain away from its sides. */
const INSET = 2e-3;

/** Compares a face with `flat`, which has the same parameters. A map that folds is refused. */
export function measureStrain(face: Face, flat: NurbsSurface): Pick<FlatFace, 'stretch' | 'shrink' | 'strainMap'> {
  const domain = surfaceDomain(flat);
  let [stretch, shrink] = [0, 0];

  function sampleAt(u: number, v: number): StrainSample | undefined {
    const [curved, laid] = [surfaceDerivatives(face.surface, u, v), surfaceDerivatives(flat, u, v)];
    const [speed, area] = [length(curved.du), length(cross(curved.du, curved.dv))];
    if (!(area > 1e-3 * speed * length(curved.dv))) return undefined;
    const [xx, yx] = [laid.du[0] / speed, laid.du[1] / speed];
    const [xy, yy] = [xx, yx].map(
      (part, k) => ((laid.dv[k] - (part * dot(curved.du, curved.dv)) / speed) * speed) / area,
    );
    // The singular values of a 2 × 2 matrix are the sum and difference of its conformal and anticonformal parts.
    const [conformal, rest] = [Math.hypot(xx + yy, yx - xy) / 2, Math.hypot(xx - yy, yx + xy) / 2];
    if (!(conformal > rest)) {
      throw new ModelError('It is too curved to lie flat in one piece. Split it at the marked point.', [curved.point]);
    }
    const [most, least] = [1 / (conformal - rest) - 1, 1 / (conformal + rest) - 1];
    stretch = Math.max(stretch, most);
    shrink = Math.max(shrink, -least);
    return { point: curved.point, flat: laid.point, strain: most > -least ? most : least };
  }

  const [us, vs] = [domain.u, domain.v].map((interval) =>
    evenBreaks(STEPS, [parameterAt(interval, INSET), parameterAt(interval, 1 - INSET)]),
  );
  const within = (values: number[], t: number): number => Math.min(Math.max(t, values[0]), values[STEPS]);
  for (const curve of boundaryCurves(face)) {
    for (const [u, v] of evenSamples(curve, STEPS)) sampleAt(within(us, u), within(vs, v));
  }
  const rows = vs.map((v) => us.map((u) => (containsParameter(face, u, v) ? sampleAt(u, v) : undefined)));
  const columns = us.map((_, i) => rows.map((row) => row[i]));
  const strainMap = [...rows, ...columns].flatMap((line) => {
    const runs: StrainSample[][] = [[]];
    for (const sample of line) {
      if (sample) runs[runs.length - 1].push(sample);
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 1);
  });
  return { stretch, shrink, strainMap };
}

/** For a label or a message. */
export function describeStrain({ exact, stretch, shrink }: Pick<FlatFace, 'exact' | 'stretch' | 'shrink'>): string {
  if (exact) return 'exact';
  if (Math.max(stretch, shrink) < 1e-4) return 'strain under 0.01%';
  return `stretches ${(100 * stretch).toFixed(2)}%, shrinks ${(100 * shrink).toFixed(2)}%`;
}
