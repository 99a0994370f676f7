import type { JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import type { PreferenceKey, PreferenceValues } from '../../editor/preferences';
import { ChoiceField, NumberField, ToggleField } from '../../panels/fields/fields';
import { Modal } from '../../panels/fields/modal';
import { MOUSE_PRESETS } from '../../viewport/input/navigation';

const MOUSE_TITLES = Object.fromEntries(
  Object.entries(MOUSE_PRESETS).map(([key, { title }]) => [key, title]),
) as Record<PreferenceValues['mouse'], string>;

export function PreferencesDialog(props: { close: () => void }): JSX.Element {
  const { preferences } = useEditor();
  const bound = <Key extends PreferenceKey>(
    key: Key,
  ): { value: PreferenceValues[Key]; onChange: (value: PreferenceValues[Key]) => void } => ({
    value: preferences.get(key),
    onChange: (value) => preferences.set(key, value),
  });
  return (
    <Modal
      title="Preferences"
      onClose={props.close}
      onSubmit={props.close}
      buttons={
        <button type="submit" class="button primary">
          Close
        </button>
      }
    >
      <ChoiceField
        label="Theme"
        choices={{ dark: 'Dark', light: 'Light', system: 'Follow the system' }}
        {...bound('theme')}
      />
      <ChoiceField label="Mouse" choices={MOUSE_TITLES} {...bound('mouse')} />
      <p class="muted">{MOUSE_PRESETS[preferences.get('mouse')].help}</p>
      <ChoiceField
        label="Orbit about"
        choices={{ cursor: 'What is under the cursor', selection: 'The selection' }}
        {...bound('orbitAbout')}
      />
      <ChoiceField
        label="Letter keys"
        choices={{ shortcuts: 'Are shortcuts, as in Blender', names: 'Type commands, as in Rhino' }}
        {...bound('letters')}
      />
      <ToggleField label="Prompt at cursor" {...bound('cursorPrompt')} />
      <NumberField label="Triangle budget" integer min={1e4} max={2e7} {...bound('triangleBudget')} />
      <ToggleField label="Smooth lines" {...bound('antialias')} />
      <p class="muted">
        Without a graphics card, drawing is faster with smooth lines off. That takes effect at the next start.
      </p>
    </Modal>
  );
}
