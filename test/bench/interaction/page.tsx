// The real window, with the measurements beside it.
import '../../../renderer/editor/preferences';
import { render } from 'solid-js/web';
import '../../../renderer/styles/index.css';
import { FEATURES } from '../../../renderer/commands/framework/features';
import { createEditor } from '../../../renderer/editor/editor';
import { EditorContext } from '../../../renderer/editor/editor-context';
import { createHost } from '../../../renderer/host/create-host';
import { AppWindow } from '../../../renderer/panels/app-window';
import { measurements } from './measurements';

render(() => {
  const expose = { installInStage: (editor, stage) => Object.assign(window, { bench: measurements(editor, stage) }) };
  const editor = createEditor(createHost(), { antialias: false }, [...FEATURES, expose]);
  return (
    <EditorContext.Provider value={editor}>
      <AppWindow />
    </EditorContext.Provider>
  );
}, document.body);
