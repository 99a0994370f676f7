import { surfaceTarget } from '@batten/core/document/splines/spline-target';
import type { Direction } from '@batten/core/spline/types';
import { createMemo, createSignal, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { ChoiceField } from '../../panels/fields/fields';
import { Section } from '../../panels/fields/layout';
import { KnotFields } from '../curve/properties/knot-fields';
import { defineFeature } from '../framework/feature';
import { DIRECTION_LABELS, selectedFace } from './surface-steps';

function SurfaceProperties(): JSX.Element {
  const editor = useEditor();
  const [direction, setDirection] = createSignal<Direction>('u');
  const target = createMemo(() => {
    const chosen = selectedFace(editor, 'nurbs');
    return chosen && surfaceTarget(chosen.object, chosen.index, direction());
  });
  return (
    <Show when={target()}>
      {(each) => (
        <Section title="Surface">
          <ChoiceField label="Direction" choices={DIRECTION_LABELS} value={direction()} onChange={setDirection} />
          <KnotFields target={each()} />
        </Section>
      )}
    </Show>
  );
}

export default defineFeature({ order: 25, properties: [SurfaceProperties] });
