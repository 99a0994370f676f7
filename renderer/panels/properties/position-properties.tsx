import { translation } from '@batten/core/math/affine';
import { boxCenter, boxDiagonal, isEmptyBox } from '@batten/core/math/box';
import { subtract, type Vec3 } from '@batten/core/math/vec3';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { selectionBox } from '../../editor/transform/selection-box';
import { transformSelection } from '../../editor/transform/selection-transform';
import { NumberField } from '../fields/fields';
import { Fact, Section } from '../fields/layout';

export function PositionProperties(): JSX.Element {
  const editor = useEditor();
  const box = createMemo(() => selectionBox(editor));
  const size = (): Vec3 => subtract(box().max, box().min);
  /** Digits beyond these would be the noise of a mesh, or of the search for a face's outermost points. */
  const shown = (value: number): number => {
    if (editor.selection.points().length > 0 || boxDiagonal(box()) === 0) return value;
    const decimals = (box().fromMesh ? 3 : 6) - Math.floor(Math.log10(boxDiagonal(box())));
    return Number(value.toFixed(Math.max(0, Math.min(20, decimals))));
  };

  function moveTo(axis: number, value: number): void {
    const offset = [0, 1, 2].map((k) => (k === axis ? value - boxCenter(box())[axis] : 0)) as Vec3;
    void editor.tools.start({
      id: 'position',
      title: 'Move',
      run: (tool) => transformSelection(tool).commit(translation(offset), 'Move'),
    });
  }

  return (
    <Show when={!isEmptyBox(box())}>
      <Section title={boxDiagonal(box()) > 0 ? 'Centre' : 'Position'}>
        <For each={['X', 'Y', 'Z']}>
          {(label, axis) => (
            <NumberField
              label={label}
              unit="length"
              value={shown(boxCenter(box())[axis()])}
              onChange={(value) => moveTo(axis(), value)}
            />
          )}
        </For>
        <Show when={boxDiagonal(box()) > 0}>
          <Fact label="Size">
            {size()
              .map((extent) => formatNumber(shown(extent), 4))
              .join(' × ')}
          </Fact>
        </Show>
      </Section>
    </Show>
  );
}
