import { setFlag } from '@batten/core/document/organise/flags';
import { rename } from '@batten/core/document/organise/names';
import { resizePicture } from '@batten/core/document/organise/pictures';
import type { Recipe } from '@batten/core/document/patches';
import type { Id, Picture } from '@batten/core/document/types';
import type { JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { NumberField, SliderField, TextField, ToggleField } from '../../../panels/fields/fields';
import { Section } from '../../../panels/fields/layout';
import { useEdit } from '../panels/use-edit';
import { calibratePicture, movePicture } from './picture-tools';

function fade(id: Id, opacity: number): Recipe {
  return (draft) => void (draft.pictures[id].opacity = opacity);
}

export function PictureFields(props: { id: Id; picture: Picture }): JSX.Element {
  const { store, tools } = useEditor();
  const { commit, attempt } = useEdit();

  return (
    <Section title={`Picture: ${props.picture.name}`}>
      <TextField
        label="Name"
        value={props.picture.name}
        onChange={(name) => commit('Rename', (draft) => rename(draft, 'pictures', props.id, name))}
      />
      <NumberField
        label="Width"
        unit="length"
        value={props.picture.width}
        onChange={(width) => commit('Resize Picture', (draft) => resizePicture(draft, props.id, width))}
      />
      <SliderField
        label="Opacity"
        min={0}
        max={1}
        step={0.05}
        value={props.picture.opacity}
        onInput={(opacity) => store.preview(fade(props.id, opacity))}
        onChange={(opacity) => commit('Picture Opacity', fade(props.id, opacity))}
      />
      <ToggleField
        label="Shown"
        value={!props.picture.hidden}
        onChange={(shown) =>
          commit(shown ? 'Show Picture' : 'Hide Picture', (draft) =>
            setFlag(draft.pictures[props.id], 'hidden', !shown),
          )
        }
      />
      <div class="button-row">
        <button type="button" class="button" onClick={() => void tools.start(movePicture(props.id))}>
          Move
        </button>
        <button
          type="button"
          class="button"
          title="Scales the picture by a length that you know"
          onClick={() => void tools.start(calibratePicture(props.id))}
        >
          Calibrate
        </button>
        <button
          type="button"
          class="button"
          onClick={() => attempt('Delete Picture', (draft) => delete draft.pictures[props.id])}
        >
          Delete
        </button>
      </div>
    </Section>
  );
}
