import { controlPoints, faceCount } from '@batten/core/document/control-net';
import { rename } from '@batten/core/document/organise/names';
import type { ObjectKind, SceneObject } from '@batten/core/document/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { plural } from '../../editor/selection/describe';
import { CommandButton } from '../fields/buttons';
import { TextField } from '../fields/fields';
import { Fact, Section } from '../fields/layout';

const KIND_NAMES: Record<ObjectKind, string> = {
  curve: 'Curve',
  nurbs: 'NURBS',
  bezierSet: 'Bézier set',
  cage: 'Subdivision cage',
  mesh: 'Mesh',
};

function contentsOf(object: SceneObject): string {
  const points = plural(controlPoints(object).length / 3, 'point');
  return object.kind === 'curve' ? points : `${plural(faceCount(object), 'face')}, ${points}`;
}

export function GeneralProperties(): JSX.Element {
  const { selection, store } = useEditor();
  const owners = createMemo(() => selection.owners());

  const renameTo = ({ id }: SceneObject, name: string): void =>
    store.commit('Rename', (draft) => rename(draft, 'objects', id, name));

  return (
    <Show
      when={owners().length === 1 && owners()[0]}
      fallback={
        <Show when={owners().length === 0}>
          <p class="panel-hint muted">Select an object to see its properties.</p>
        </Show>
      }
    >
      {(object) => (
        <Section title={KIND_NAMES[object().kind]}>
          <TextField label="Name" value={object().name} onChange={(name) => renameTo(object(), name)} />
          <Fact label="Contents">{contentsOf(object())}</Fact>
          <Show when={object().kind === 'mesh'}>
            <div class="button-row">
              <CommandButton id="subd.fromMesh" />
              <CommandButton id="transform.standUp" />
            </div>
          </Show>
        </Section>
      )}
    </Show>
  );
}
