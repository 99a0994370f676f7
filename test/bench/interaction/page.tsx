// The real window, with the measurements beside it.
import { render } from 'solid-js/web';
import { FEATURES } from '../../../renderer/commands/framework/features';
import { createEditor } from '../../../renderer/editor/editor';
import { EditorContext } from '../../../renderer/editor/editor-context';
import { createHost } from '../../../renderer/host/create-host';
import { AppWindow } from '../../../renderer/panels/app-window';
import { stepMeasurements } from '../steps/measurements';
import { measurements } from './measurements';
import '../../../renderer/editor/preferences';
import '../../../renderer/styles/index.css';

render(() => {
  const expose = {
    installInStage: (editor, stage) =>
      Object.assign(window, { bench: { ...measurements(editor, stage), steps: stepMeasurements(editor, stage) } }),
  };
  const editor = createEditor(createHost(), { antialias: false }, [...FEATURES, expose]);
  return (
    <EditorContext.Provider value={editor}>
      <AppWindow />
    </EditorContext.Provider>
  );
}, document.body);
