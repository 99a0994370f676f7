import Layers from 'lucide-solid/icons/layers';
import Palette from 'lucide-solid/icons/palette';
import Ruler from 'lucide-solid/icons/ruler';
import { defineCommand, type Command } from '../framework/command';
import type { Icon } from '../framework/command-definition';
import { defineFeature } from '../framework/feature';
import { arrangeCommands } from './arrange';
import { clipboardCommands } from './clipboard';
import { arrayCommands } from './arrays';
import { copyCommands } from './copies';
import { deleteCommand, deleteFaces } from './delete';
import { showDocumentProperties } from './edit-objects';
import { followUnits } from './follow-units';
import { DocumentProperties } from './panels/document-properties';
import { LayersPanel } from './panels/layers-panel';
import { MaterialsPanel } from './panels/materials-panel';
import './panels/panels.css';
import { PlacementProperties } from './panels/placement-properties';
import { drawPictures } from './pictures/draw-pictures';
import { placePicture } from './pictures/picture-tools';

const ORGANISE = { menu: 'Edit', section: 'Organise' } as const;

function opening(panel: string, title: string, description: string, icon: Icon): Command {
  return defineCommand({
    ...ORGANISE,
    id: `edit.${panel}`,
    title,
    description,
    icon,
    action: ({ workspace }) => workspace.panel.set(panel),
  });
}

const documentSettings = defineCommand({
  ...ORGANISE,
  id: 'edit.documentSettings',
  title: 'Units and Tolerance',
  description: 'Shows the document’s units, tolerance and reference pictures in Properties.',
  keywords: 'settings millimetres inches',
  icon: Ruler,
  endsTool: true,
  action: showDocumentProperties,
});

export default defineFeature({
  order: 60,
  commands: [
    ...clipboardCommands,
    deleteCommand,
    deleteFaces,
    ...arrangeCommands,
    opening('layers', 'Layers', 'Opens the panel that adds, hides and locks layers.', Layers),
    opening('materials', 'Materials', 'Opens the panel that sets colour, roughness and metal.', Palette),
    documentSettings,
    ...copyCommands,
    ...arrayCommands,
    placePicture,
  ],
  properties: [PlacementProperties, DocumentProperties],
  panels: [
    { id: 'layers', title: 'Layers', component: LayersPanel },
    { id: 'materials', title: 'Materials', component: MaterialsPanel },
  ],
  install: followUnits,
  installInStage: drawPictures,
});
