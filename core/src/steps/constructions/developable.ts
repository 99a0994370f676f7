import { developableBetween } from '../../spline/construct/developable';
import { inputCurves } from '../input-curves';
import { number } from '../options';
import { defineStep } from '../step';
import { fromSurface } from './shared';

export const developable = defineStep({
  title: 'Developable surface',
  summary: 'Joins two curves with the straight lines that twist least, so that a flat sheet can bend to it.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  options: { maxWarp: number('Warp limit', 6, { unit: 'angle', min: 0, max: 180 }) },
  build(context) {
    const [first, second] = inputCurves(context);
    const built = developableBetween(first, second, context.tolerance);
    const warp = (built.warp * 180) / Math.PI;
    const message = `The surface warps by ${warp.toFixed(2)}° between the marked points, so a sheet must twist to fit it.`;
    const warnings = warp > context.options.maxWarp ? [{ message, places: built.warpedRuling }] : [];
    return { ...fromSurface(built), measures: { warp }, warnings };
  },
});
