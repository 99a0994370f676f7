import { Popover } from '@kobalte/core/popover';
import SunIcon from 'lucide-solid/icons/sun';
import { For, onMount, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { ToggleField } from '../../panels/fields/fields';
import { SHADING_TITLES, type Shading } from '../scene/look';
import { matcapPixels } from '../scene/matcaps';

const SWATCH_PIXELS = 80;

export function ShadingMenu(): JSX.Element {
  const { preferences, commands } = useEditor();
  const toggle = (key: 'ambientOcclusion' | 'groundShadow' | 'showGrid', label: string): JSX.Element => (
    <ToggleField label={label} value={preferences.get(key)} onChange={(value) => preferences.set(key, value)} />
  );
  return (
    <Popover gutter={10}>
      <Popover.Trigger class="icon-button" aria-label="Shading" title="Shading">
        <SunIcon size={16} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          class="shading-menu floating"
          aria-label="Shading"
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            focusViewport();
          }}
        >
          <div class="swatches">
            <For each={Object.keys(SHADING_TITLES) as Shading[]}>
              {(shading) => (
                <button
                  type="button"
                  aria-pressed={preferences.get('shading') === shading}
                  onClick={() => commands.run(`view.shading.${shading}`)}
                >
                  <Swatch shading={shading} />
                  {SHADING_TITLES[shading]}
                </button>
              )}
            </For>
          </div>
          {toggle('ambientOcclusion', 'Ambient occlusion')}
          {toggle('groundShadow', 'Ground shadow')}
          {toggle('showGrid', 'Grid')}
        </Popover.Content>
      </Popover.Portal>
    </Popover>
  );
}

function Swatch(props: { shading: Shading }): JSX.Element {
  let canvas!: HTMLCanvasElement;
  onMount(() =>
    canvas
      .getContext('2d')
      ?.putImageData(new ImageData(matcapPixels(props.shading, SWATCH_PIXELS), SWATCH_PIXELS), 0, 0),
  );
  return <canvas ref={canvas} width={SWATCH_PIXELS} height={SWATCH_PIXELS} aria-hidden="true" />;
}
