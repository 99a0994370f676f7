import { changeUnits, setTolerance } from '@batten/core/document/organise/change-units';
import type { Units } from '@batten/core/document/types';
import { MILLIMETRES_PER_UNIT, UNIT_NAMES } from '@batten/core/document/units';
import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { formatNumber } from '../../../editor/input/expression';
import { ChoiceField, NumberField } from '../../../panels/fields/fields';
import { Section } from '../../../panels/fields/layout';
import { PictureFields } from '../pictures/picture-fields';
import { useEdit } from './use-edit';

const KEEP_SIZE = 'Keep the real size';
const KEEP_NUMBERS = 'Keep the numbers';

/** What Properties shows while nothing is selected. */
export function DocumentProperties(): JSX.Element {
  const { store, selection, dialogs, notices } = useEditor();
  const { commit } = useEdit();

  async function setUnits(units: Units): Promise<void> {
    const { units: before, objects, pictures } = store.committed();
    const factor = MILLIMETRES_PER_UNIT[before] / MILLIMETRES_PER_UNIT[units];
    const question = {
      title: `Change to ${UNIT_NAMES[units].toLowerCase()}`,
      detail: `A length of 100 ${before} can stay as long, at ${formatNumber(100 * factor, 5)} ${units}, or become 100 ${units}.`,
      choices: [KEEP_SIZE, KEEP_NUMBERS, 'Cancel'],
    };
    const isEmpty = Object.keys({ ...objects, ...pictures }).length === 0;
    const answer = isEmpty ? KEEP_SIZE : await dialogs.ask(question);
    if (answer !== KEEP_SIZE && answer !== KEEP_NUMBERS) return;
    commit('Change Units', (draft) => changeUnits(draft, store.committed(), units, answer === KEEP_SIZE));
  }

  return (
    <Show when={selection.owners().length === 0}>
      <Section title="Document">
        <ChoiceField
          label="Units"
          choices={UNIT_NAMES}
          value={store.committed().units}
          onChange={(units) => notices.guard(() => setUnits(units))}
        />
        <NumberField
          label="Tolerance"
          unit="length"
          value={store.committed().tolerance}
          onChange={(tolerance) => commit('Change Tolerance', (draft) => setTolerance(draft, tolerance))}
        />
      </Section>
      <For each={Object.keys(store.committed().pictures)}>
        {(id) => (
          <Show when={store.document().pictures[id]}>{(picture) => <PictureFields id={id} picture={picture()} />}</Show>
        )}
      </For>
    </Show>
  );
}
