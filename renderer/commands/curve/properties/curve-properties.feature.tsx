import { setCurve } from '@batten/core/document/splines/set-shape';
import { curveTarget } from '@batten/core/document/splines/spline-target';
import { hasWeights, setWeights, WEIGHT_RANGE, weightOf } from '@batten/core/document/splines/weights';
import { curveLength } from '@batten/core/spline/curve/length';
import { withCurveClosure } from '@batten/core/spline/forms/closure';
import type { CurveDefinition } from '@batten/core/spline/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { formatNumber } from '../../../editor/input/expression';
import { CommandButton } from '../../../panels/fields/buttons';
import { ChoiceField, NumberField, ToggleField } from '../../../panels/fields/fields';
import { Fact, Section } from '../../../panels/fields/layout';
import { defineFeature } from '../../framework/feature';
import { nurbsOf, type CurveObject } from '../curve-steps';
import { FORM_LABELS, SPACING_LABELS } from '../labels';
import { JointFields, SchemeFields } from './form-fields';
import { KnotFields } from './knot-fields';

function CurveFields(props: { object: CurveObject }): JSX.Element {
  const { store, selection } = useEditor();
  const selected = createMemo(() => selection.points().map(({ point }) => point));
  const change = (name: string, curve: CurveDefinition): void =>
    store.commit(name, (draft) => setCurve(draft, props.object.id, curve));
  const asForm = <Form extends CurveDefinition['form']>(
    ...forms: Form[]
  ): Extract<CurveDefinition, { form: Form }> | undefined =>
    forms.includes(props.object.curve.form as Form)
      ? (props.object.curve as Extract<CurveDefinition, { form: Form }>)
      : undefined;
  const target = createMemo(() => curveTarget(props.object));

  return (
    <Section title={`${FORM_LABELS[props.object.curve.form]} curve`}>
      <Show when={asForm('bezier')}>
        {(curve) => <JointFields curve={curve()} selected={selected()} onChange={change} />}
      </Show>
      <Show when={asForm('subdivision')}>{(curve) => <SchemeFields curve={curve()} onChange={change} />}</Show>
      <Show when={asForm('catmullRom')}>
        {(curve) => (
          <ChoiceField
            label="Spacing"
            choices={SPACING_LABELS}
            value={curve().spacing}
            onChange={(spacing) => change('Set Spacing', { ...curve(), spacing })}
          />
        )}
      </Show>
      <Show
        when={asForm('bezier', 'hermite', 'catmullRom', 'subdivision')}
        fallback={<KnotFields target={target()} highlighted={selected()} />}
      >
        {(curve) => (
          <>
            <ToggleField
              label="Closed"
              value={curve().closed}
              onChange={(closed) => change('Set Ends', withCurveClosure(curve(), closed ? 'closed' : 'clamped'))}
            />
            <div class="button-row">
              <CommandButton id="curve.toNurbs" />
            </div>
          </>
        )}
      </Show>
      <Fact label="Length">
        {formatNumber(curveLength(nurbsOf(props.object)))} {store.committed().units}
      </Fact>
    </Section>
  );
}

function CurveProperties(): JSX.Element {
  const { selection } = useEditor();
  const curve = createMemo(() => {
    const [object, other] = selection.owners();
    return object?.kind === 'curve' && !other ? object : undefined;
  });
  return <Show when={curve()}>{(object) => <CurveFields object={object()} />}</Show>;
}

function WeightProperties(): JSX.Element {
  const { selection, store } = useEditor();
  const chosen = createMemo(() => {
    const [object, other] = selection.owners();
    const points = selection.points().map(({ point }) => point);
    return points.length > 0 && !other && object && hasWeights(object) ? { object, points } : undefined;
  });
  return (
    <Show when={chosen()}>
      {(each) => (
        <Section title={each().points.length > 1 ? 'Control points' : 'Control point'}>
          <NumberField
            label="Weight"
            {...WEIGHT_RANGE}
            value={weightOf(each().object, each().points[0])}
            onChange={(weight) =>
              store.commit('Set Weight', (draft) => setWeights(draft, each().object, each().points, weight))
            }
          />
        </Section>
      )}
    </Show>
  );
}

export default defineFeature({ order: 20, properties: [WeightProperties, CurveProperties] });
