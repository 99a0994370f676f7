import type { SplineTarget } from '@batten/core/document/splines/spline-target';
import { closureOf, withClosure, withKnots } from '@batten/core/spline/knots/edits';
import type { Spline } from '@batten/core/spline/knots/spline';
import { Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { evaluate, formatNumber } from '../../../editor/input/expression';
import { ChoiceField, TextField } from '../../../panels/fields/fields';
import { Fact } from '../../../panels/fields/layout';
import { CLOSURE_LABELS } from '../labels';
import { BasisPlot } from './basis-plot';

const MAX_TYPED_KNOTS = 200;

/** Degree, closure, knots and basis of a curve or of one direction of a face. */
export function KnotFields(props: { target: SplineTarget; highlighted?: number[] }): JSX.Element {
  const { store } = useEditor();
  const spline = (): Spline => props.target.spline;
  const commit = (name: string, changed: Spline): void =>
    store.commit(name, (draft) => props.target.write(draft, changed));

  const pointCount = (): number => spline().rows.length - (closureOf(spline()) === 'closed' ? spline().degree : 0);

  function typeKnots(text: string): void {
    const words = text.split(/\s*;\s*|,?\s+/).filter(Boolean);
    const typed = (words.length > 1 ? words : text.split(',')).map((word, i) => {
      const old = spline().knots[i] as number | undefined;
      // A knot that was left alone keeps the digits that were not shown.
      return old !== undefined && word === formatNumber(old, 4) ? old : evaluate(word, store.committed().units);
    });
    commit('Set Knots', withKnots(spline(), typed));
  }

  return (
    <>
      <BasisPlot target={props.target} highlighted={props.highlighted} />
      <Fact label="Degree">
        {spline().degree}, with {pointCount()} {spline().rational ? 'weighted points' : 'points'}
      </Fact>
      <ChoiceField
        label="Ends"
        choices={CLOSURE_LABELS}
        value={closureOf(spline())}
        onChange={(closure) => commit('Set Ends', withClosure(spline(), closure))}
      />
      <Show when={spline().knots.length <= MAX_TYPED_KNOTS}>
        <TextField
          label="Knots"
          value={spline()
            .knots.map((knot) => formatNumber(knot, 4))
            .join(' ')}
          onChange={typeKnots}
        />
      </Show>
    </>
  );
}
