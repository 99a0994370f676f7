import { Tabs } from '@kobalte/core/tabs';
import { For, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useEditor } from '../../editor/editor-context';
import { ObjectTree } from '../tree/object-tree';

export function Sidebar(): JSX.Element {
  const { features, workspace } = useEditor();
  const panels = features.flatMap((feature) => feature.panels ?? []);
  return (
    <aside class="sidebar" aria-label="Objects and properties">
      <ObjectTree />
      <Tabs class="panels" value={workspace.panel()} onChange={workspace.panel.set}>
        <Tabs.List class="panel-tabs" aria-label="Panels">
          <For each={panels}>{({ id, title }) => <Tabs.Trigger value={id}>{title}</Tabs.Trigger>}</For>
        </Tabs.List>
        <For each={panels}>
          {({ id, component }) => (
            <Tabs.Content class="panel" value={id}>
              <Dynamic component={component} />
            </Tabs.Content>
          )}
        </For>
      </Tabs>
    </aside>
  );
}
