import { Tabs } from '@kobalte/core/tabs';
import { For, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useEditor } from '../../editor/editor-context';
import { ObjectTree } from '../tree/object-tree';
import { OptionsPanel } from './options-panel';
import { Splitter } from './splitter';

export function Sidebar(): JSX.Element {
  const { features, workspace, preferences } = useEditor();
  const panels = features.flatMap((feature) => feature.panels ?? []);
  return (
    <aside
      class="sidebar"
      aria-label="Objects and properties"
      style={{ '--width': `${preferences.get('sidebarWidth')}px` }}
    >
      <Splitter label="Width of the sidebar" size="sidebarWidth" edge="left" />
      <div class="tree-pane" style={{ height: `${preferences.get('treeHeight')}%` }}>
        <ObjectTree />
        <Splitter label="Height of the object tree" size="treeHeight" edge="bottom" />
      </div>
      <div class="cards">
        <OptionsPanel />
        <For each={features.flatMap((feature) => feature.cards ?? [])}>{(card) => <Dynamic component={card} />}</For>
      </div>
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
