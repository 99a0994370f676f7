import FileInputIcon from 'lucide-solid/icons/file-input';
import FileOutputIcon from 'lucide-solid/icons/file-output';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { exportModel } from './export-model';
import { EXPORT_OPTIONS } from './export-options';
import { chooseAndImport } from './import-models';
import { ReportDialog } from './report-dialog';
import { latestReports, REPORT_COMMAND } from './reports';

const place = { menu: 'File', section: 'Exchange' } as const;

const importCommand = defineCommand({
  ...place,
  id: 'file.import',
  title: 'Import',
  description: 'Adds the models of OBJ, STEP, IGES, STL, SVG, DXF, Bézier patch or project files to the document.',
  icon: FileInputIcon,
  shortcut: 'Mod+I',
  keywords: 'insert load svg dxf logo obj step stl bpt',
  endsTool: true,
  action: chooseAndImport,
});

const report = defineCommand({
  ...place,
  id: REPORT_COMMAND,
  title: 'Import Report',
  description: 'Lists what was skipped or repaired in the files last read, with line numbers.',
  unavailable: (editor) => (latestReports(editor)().length === 0 ? 'Open or import a file first.' : undefined),
  action: (editor) => editor.dialogs.show((close) => <ReportDialog reports={latestReports(editor)()} close={close} />),
});

const exportCommand = defineCommand({
  ...place,
  id: 'file.export',
  title: 'Export',
  description:
    'Writes the model as exact geometry (OBJ, STEP, IGES), as curves (SVG, DXF) or as a mesh (OBJ, STL, 3MF, GLB).',
  icon: FileOutputIcon,
  shortcut: 'Mod+E',
  keywords: 'save mesh print laser svg dxf obj step stl 3mf glb gltf bpt',
  unavailable: ({ store }) =>
    Object.keys(store.committed().objects).length === 0 ? 'Make or open a model first.' : undefined,
  options: EXPORT_OPTIONS,
  run: exportModel,
});

export default defineFeature({
  order: 20,
  commands: [importCommand, report, exportCommand],
});
