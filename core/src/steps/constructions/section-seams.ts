import type { StepRequest } from '../../document/construction/call';
import { toRadians } from '../../math/angles';
import { pairLoft } from '../../spline/construct/loft';
import { seamsOf } from '../../spline/construct/sections/pair-sections';
import { layOutSweep } from '../../spline/construct/sweep';
import { pairStations } from '../../spline/construct/sweep-sections';
import { layOutTwoRails } from '../../spline/construct/sweep-two-rails';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import type { OptionsOf } from '../registry';
import { contextOf } from '../run-step';
import { seamChoices } from './seam-options';

/** Where a section or a profile starts, and which way it runs. */
export interface SectionSeam {
  curve: NurbsCurve;
  t: number;
  reversed: boolean;
  closed: boolean;
}

const RAILS: Record<string, number | undefined> = { sweep: 1, sweepTwoRails: 2 };

/** For a loft, a ruled surface or a sweep, in the order of its inputs. They are found even if the step fails later on. */
export function sectionSeams(request: StepRequest): SectionSeam[] {
  const context = contextOf(request);
  const { tolerance } = context;
  const options = context.options as OptionsOf<'loft'> & OptionsOf<'sweep'> & OptionsOf<'sweepTwoRails'>;
  const curves = inputCurves(context);
  const rails = curves.splice(0, RAILS[request.call.tool] ?? 0);
  const choices = seamChoices(curves, options);
  const { stations } =
    rails.length === 0
      ? { stations: undefined }
      : rails.length === 1
        ? layOutSweep(rails[0], curves, { ...options, twist: toRadians(options.twist) }, tolerance)
        : layOutTwoRails(rails, curves, options, tolerance);
  const pairing = stations
    ? pairStations(stations, choices, tolerance)
    : pairLoft(curves, { closed: options.closed, choices }, tolerance);
  const seams = seamsOf(pairing);
  return curves.map((curve, i) => ({
    curve,
    closed: pairing.closed,
    ...seams[stations?.findIndex(({ index }) => index === i) ?? i],
  }));
}
