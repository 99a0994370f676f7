import type { ObjectOf } from '@batten/core/document/types';
import { seamKey } from '@batten/core/shell/seams/find-seams';
import type { Continuity } from '@batten/core/spline/types';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { ChoiceField } from '../../panels/fields/fields';
import { Fact, Section } from '../../panels/fields/layout';
import { createLiveQuery } from '../analyze/live-query';
import { chosenSeams, heldAt, HOLD_COLORS, HOLD_LABELS } from './seam-holds';

const CONTINUITIES: Continuity[] = ['C0', 'G1', 'C1', 'C2'];

function Tally(props: { values: Continuity[]; colored?: boolean }): JSX.Element {
  const count = (continuity: Continuity): number => props.values.filter((value) => value === continuity).length;
  return (
    <For each={CONTINUITIES.filter((continuity) => count(continuity) > 0)}>
      {(continuity) => (
        <div
          classList={{ 'swatch-label': props.colored && continuity !== 'C0' }}
          style={{ '--swatch': continuity === 'C0' ? '' : HOLD_COLORS[continuity] }}
        >
          {count(continuity)} at {continuity}
        </div>
      )}
    </For>
  );
}

function SeamsOfSet(props: { set: ObjectOf<'bezierSet'> }): JSX.Element {
  const editor = useEditor();
  const seams = createMemo(() => chosenSeams(editor, props.set));
  const held = createMemo(() => heldAt(props.set, seams()));
  const answer = createLiveQuery(editor, 'presentSeams', () => ({ set: props.set }));
  const present = (): Continuity[] => {
    const keys = new Set(seams().map(seamKey));
    return (answer().value ?? []).filter((seam) => keys.has(seamKey(seam))).map(({ continuity }) => continuity);
  };
  const value = (): Continuity | 'mixed' => (held().every((each) => each === held()[0]) ? held()[0] : 'mixed');

  async function hold(set: ObjectOf<'bezierSet'>, continuity: keyof typeof HOLD_LABELS): Promise<void> {
    const { points, seams: holds } = await editor.longWork.call('Seam Continuity', 'holdSeams', {
      set,
      seams: seams(),
      continuity,
    });
    if (editor.store.committed().objects[set.id] !== set) return;
    editor.store.commit('Seam Continuity', (draft) => void (draft.objects[set.id] = { ...set, points, seams: holds }));
  }

  return (
    <Show when={seams().length > 0}>
      <Section title={editor.selection.edges().length > 0 ? 'Selected seams' : 'All seams'}>
        <ChoiceField<string>
          label="Hold at"
          choices={value() === 'mixed' ? { mixed: 'Mixed', ...HOLD_LABELS } : HOLD_LABELS}
          value={value()}
          onChange={(choice) =>
            choice !== 'mixed' && editor.notices.guard(() => hold(props.set, choice as keyof typeof HOLD_LABELS))
          }
        />
        <Show when={held().some((each) => each !== 'C0')}>
          <Fact label="Held">
            <Tally values={held()} colored />
          </Fact>
        </Show>
        <Fact label="Measured">
          <Tally values={present()} />
        </Fact>
      </Section>
    </Show>
  );
}

export function SeamProperties(): JSX.Element {
  const { selection } = useEditor();
  const set = createMemo(() => (selection.owners().length === 1 ? selection.owners('bezierSet').at(0) : undefined));
  return <Show when={set()}>{(shown) => <SeamsOfSet set={shown()} />}</Show>;
}
