import { For, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { defineFeature } from '../../commands/framework/feature';
import { useEditor } from '../../editor/editor-context';
import { GeneralProperties } from './general-properties';
import { HistoryPanel } from './history-panel';
import { PositionProperties } from './position-properties';

function PropertiesPanel(): JSX.Element {
  const sections = useEditor().features.flatMap((feature) => feature.properties ?? []);
  return <For each={sections}>{(section) => <Dynamic component={section} />}</For>;
}

export default defineFeature({
  order: 0,
  properties: [GeneralProperties, PositionProperties],
  panels: [
    { id: 'properties', title: 'Properties', component: PropertiesPanel },
    { id: 'history', title: 'History', component: HistoryPanel },
  ],
});
