import FileUp from 'lucide-solid/icons/file-up';
import X from 'lucide-solid/icons/x';
import { createEffect, For, on, Show, type JSX } from 'solid-js';
import { defineCommand } from '../../commands/framework/command';
import { defineFeature } from '../../commands/framework/feature';
import { useEditor } from '../../editor/editor-context';
import { createState } from '../../editor/workspace';
import { IconButton } from '../fields/buttons';
import { SAMPLES } from './samples';
import './start-screen.css';

const MAX_RECENT = 5;

const showing = createState(true);

function StartScreen(): JSX.Element {
  const { files, notices, commands } = useEditor();
  const openSample = (sample: (typeof SAMPLES)[number]): void =>
    notices.guard(async () => files.openBytes(`${sample.title}.batten`, await sample.read()));
  return (
    <Show when={showing()}>
      <section class="start-screen floating" aria-label="Start">
        <header>
          <div>
            <h2>Batten</h2>
            <p class="muted">
              Open a sample, pick a tool on the left, or press{' '}
              <kbd>{commands.shortcutLabel(commands.get('help.palette'))}</kbd> for any command.
            </p>
          </div>
          <IconButton label="Close the start screen" icon={X} onClick={() => showing.set(false)} />
        </header>
        <ul class="samples" aria-label="Samples">
          <For each={SAMPLES}>
            {(sample) => (
              <li>
                <button type="button" onClick={() => openSample(sample)}>
                  <img src={sample.picture} alt="" />
                  <strong>{sample.title}</strong>
                  <span class="muted">{sample.description}</span>
                </button>
              </li>
            )}
          </For>
        </ul>
        <div class="start-files">
          <button type="button" class="drop-target" onClick={() => void files.chooseAndOpen()}>
            <FileUp size={20} />
            <strong>Drop a file here, or browse</strong>
            <span class="muted">Batten, Rhino, OBJ, STEP, IGES, STL, SVG, DXF and Bézier patch files</span>
          </button>
          <Show when={files.recent().length > 0}>
            <ul aria-label="Recent files">
              <For each={files.recent().slice(0, MAX_RECENT)}>
                {(file) => (
                  <li>
                    <button type="button" class="list-row" title={file.folder} onClick={() => void files.open([file])}>
                      <span class="truncate">{file.name}</span>
                    </button>
                  </li>
                )}
              </For>
            </ul>
          </Show>
        </div>
      </section>
    </Show>
  );
}

export default defineFeature({
  order: 80,
  overlays: [StartScreen],
  commands: [
    defineCommand({
      id: 'help.samples',
      title: 'Samples',
      description: 'Shows the start screen, with the samples and recent files.',
      keywords: 'examples welcome',
      menu: 'Help',
      endsTool: true,
      action: () => showing.set(true),
    }),
  ],
  install({ store, tools }) {
    store.committedChanged.on(({ document, patches }) =>
      showing.set(!patches && Object.keys(document.objects).length === 0),
    );
    createEffect(on(tools.active, (tool) => tool && showing.set(false)));
  },
});
