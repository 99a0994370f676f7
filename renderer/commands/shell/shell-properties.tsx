import { isShown } from '@batten/core/document/object-state';
import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { widestTolerance } from '@batten/core/shell/topology';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { plural } from '../../editor/selection/describe';
import { CommandButton } from '../../panels/fields/buttons';
import { Fact, Section } from '../../panels/fields/layout';
import { findOpenEdges } from '../analyze/guide-marks';
import type { ShellObject } from './shell-items';

export function ShellProperties(): JSX.Element {
  const editor = useEditor();
  const { selection, store } = editor;
  const shell = createMemo(() =>
    selection.owners().length === 1 ? selection.owners(...SHELL_KINDS).at(0) : undefined,
  );

  function describeEdges(object: ShellObject): string {
    const open = findOpenEdges(editor, [object]).places.length;
    if (!isShown(store.document(), object) || !editor.displays.get(object.id)) return '…';
    return open === 0 ? 'Closed' : plural(open, 'open edge');
  }

  function describeGaps({ topology }: ShellObject): string {
    const { tolerance, units } = store.committed();
    const widest = topology ? widestTolerance(topology) : 0;
    return widest < tolerance / 1000 ? 'Exact' : `Within ${formatNumber(widest, 4)} ${units}`;
  }

  return (
    <Show when={shell()}>
      {(object) => (
        <Section title="Edges">
          <Fact label="State">{describeEdges(object())}</Fact>
          <Fact label="Joins">{describeGaps(object())}</Fact>
          <div class="button-row">
            <CommandButton id="analyze.check" />
          </div>
        </Section>
      )}
    </Show>
  );
}
