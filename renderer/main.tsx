// First, so that zod is set up for the content policy before any schema exists.
import './editor/preferences';
import '@fontsource-variable/inter';
import { render } from 'solid-js/web';
import './styles/index.css';
import { FEATURES } from './commands/framework/features';
import { createEditor } from './editor/editor';
import { EditorContext } from './editor/editor-context';
import { createHost } from './host/create-host';
import { AppWindow } from './panels/app-window';

const host = createHost();
const preferences = await host.loadPreferences();

render(() => {
  const editor = createEditor(host, preferences, FEATURES);
  return (
    <EditorContext.Provider value={editor}>
      <AppWindow />
    </EditorContext.Provider>
  );
}, document.body);
