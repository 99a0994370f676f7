import { setJointContinuity } from '@batten/core/spline/forms/bezier-joints';
import {
  CURVE_SCHEMES,
  formatMask,
  MAX_ARITY,
  parseMask,
  bSplineScheme,
  SESQUINARY,
  type CurveScheme,
} from '@batten/core/spline/forms/subdivision-mask';
import type { BezierCurve, Continuity, CurveDefinition, SubdivisionCurve } from '@batten/core/spline/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { ChoiceField, NumberField, TextField } from '../../../panels/fields/fields';
import { Fact } from '../../../panels/fields/layout';
import { describeLimit, JOINT_LABELS, SCHEME_LABELS } from '../labels';

interface FormProps<Curve> {
  curve: Curve;
  onChange: (name: string, curve: CurveDefinition) => void;
}

/** Acts on the joints of the selected points and handles, or with none selected on all. */
export function JointFields(props: FormProps<BezierCurve> & { selected: number[] }): JSX.Element {
  const joints = createMemo(() => {
    const { joints: all, degree, closed } = props.curve;
    const chosen = props.selected.map((point) => Math.round(point / degree) % all.length);
    return [...all.keys()].filter(
      (joint) => (closed || (joint > 0 && joint < all.length - 1)) && (chosen.length === 0 || chosen.includes(joint)),
    );
  });
  const shared = (): Continuity | 'mixed' => {
    const kinds = new Set(joints().map((joint) => props.curve.joints[joint]));
    return kinds.size === 1 ? [...kinds][0] : 'mixed';
  };
  return (
    <>
      <Fact label="Degree">{props.curve.degree}</Fact>
      <Show when={joints().length > 0 && props.curve.degree > 1}>
        <ChoiceField<string>
          label={props.selected.length > 0 ? 'Joint' : 'All joints'}
          choices={shared() === 'mixed' ? { mixed: 'Mixed', ...JOINT_LABELS } : JOINT_LABELS}
          value={shared()}
          onChange={(kind) =>
            kind !== 'mixed' &&
            props.onChange('Set Joint', setJointContinuity(props.curve, joints(), kind as Continuity))
          }
        />
      </Show>
    </>
  );
}

export function SchemeFields(props: FormProps<SubdivisionCurve>): JSX.Element {
  const names = Object.keys(CURVE_SCHEMES) as (keyof typeof CURVE_SCHEMES)[];
  const mask = createMemo(() => formatMask(props.curve.mask));
  const isCurrent = (named: CurveScheme): boolean =>
    named.geometric === props.curve.geometric && named.arity === props.curve.arity && formatMask(named.mask) === mask();
  const scheme = (): keyof typeof SCHEME_LABELS => names.find((name) => isCurrent(CURVE_SCHEMES[name])) ?? 'custom';
  const change = (to: CurveScheme): void => {
    const { form, points, closed } = props.curve;
    props.onChange('Set Scheme', { form, points, closed, ...to });
  };
  return (
    <>
      <ChoiceField
        label="Scheme"
        choices={SCHEME_LABELS}
        value={scheme()}
        onChange={(name) => name !== 'custom' && change(CURVE_SCHEMES[name])}
      />
      <Show when={!props.curve.geometric}>
        <NumberField
          label="Arity"
          min={SESQUINARY}
          max={MAX_ARITY}
          value={props.curve.arity}
          onChange={(arity) => change(bSplineScheme(arity, 3))}
        />
        <TextField label="Mask" value={mask()} onChange={(text) => change(parseMask(text, props.curve.arity))} />
      </Show>
      <Fact label="Limit">{describeLimit(props.curve)}</Fact>
    </>
  );
}
