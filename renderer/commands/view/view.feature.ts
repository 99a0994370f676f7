import Focus from 'lucide-solid/icons/focus';
import type { PreferenceValues } from '../../editor/preferences';
import { HOME_CAMERA, STANDARD_VIEWS, type StandardView } from '../../viewport/camera/camera';
import { SHADING_TITLES, type Shading } from '../../viewport/scene/look';
import { defineCommand, type Command } from '../framework/command';
import type { Icon } from '../framework/command-definition';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { frameAll, frameLoadedDocuments, frameSelection } from './framing';

const VIEW_KEYS: Record<StandardView, string> = {
  Top: '5',
  Front: '6',
  Right: '7',
  Bottom: 'Shift+5',
  Back: 'Shift+6',
  Left: 'Shift+7',
};

const standardViews = (Object.keys(VIEW_KEYS) as StandardView[]).map((name) =>
  defineCommand({
    id: `view.${name.toLowerCase()}`,
    title: `${name} View`,
    description: `Looks at the model from the ${name.toLowerCase()}, without perspective.`,
    menu: 'View',
    section: 'Standard Views',
    shortcut: VIEW_KEYS[name],
    action: ({ views }) =>
      views.active().setCamera({ ...views.active().camera(), ...STANDARD_VIEWS[name], perspective: false }),
  }),
);

const BALL = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';
const MERIDIAN = 'M12 3c-5 4-5 14 0 18';
const EQUATOR = 'M3 12c4 4 14 4 18 0';

type DisplayMode = PreferenceValues['displayMode'];

function displayMode(mode: DisplayMode, title: string, description: string, icon: Icon, shortcut?: string): Command {
  return defineCommand({
    id: `view.${mode}`,
    title,
    description,
    icon,
    shortcut,
    menu: 'View',
    section: 'Display',
    checked: ({ preferences }) => preferences.get('displayMode') === mode,
    action: ({ preferences }) =>
      preferences.set('displayMode', preferences.get('displayMode') === mode && shortcut ? 'edges' : mode),
  });
}

function shadingCommand(shading: Shading): Command {
  const isStudio = shading === 'studio';
  return defineCommand({
    id: `view.shading.${shading}`,
    title: `${SHADING_TITLES[shading]} ${isStudio ? 'Shading' : 'Matcap'}`,
    description: isStudio
      ? 'Lights each surface in the colour of its material.'
      : `Shades every surface as ${shading}, whatever its material.`,
    menu: 'View',
    section: 'Shading',
    checked: ({ preferences }) => preferences.get('shading') === shading,
    action({ preferences }) {
      preferences.set('shading', shading);
      // Neither of these would show the choice.
      if (['rendered', 'wireframe'].includes(preferences.get('displayMode'))) preferences.set('displayMode', 'edges');
    },
  });
}

function switchOf(
  key: 'showGrid' | 'showNets' | 'ambientOcclusion' | 'groundShadow',
  title: string,
  description: string,
): Command {
  return defineCommand({
    id: `view.${key}`,
    title,
    description,
    menu: 'View',
    checked: ({ preferences }) => preferences.get(key),
    action: ({ preferences }) => preferences.set(key, !preferences.get(key)),
  });
}

export default defineFeature({
  order: 10,
  install: frameLoadedDocuments,
  commands: [
    defineCommand({
      id: 'view.frame',
      title: 'Frame Selection',
      description: 'Fits the selection into the views, or everything if nothing is selected.',
      keywords: 'zoom fit extents',
      menu: 'View',
      icon: Focus,
      shortcut: 'F',
      action: frameSelection,
    }),
    defineCommand({
      id: 'view.frameAll',
      title: 'Frame All',
      description: 'Fits everything that shows into the views.',
      keywords: 'zoom fit extents',
      menu: 'View',
      shortcut: 'Shift+F',
      action: frameAll,
    }),
    defineCommand({
      id: 'view.fourViews',
      title: 'Four Views',
      description: 'Switches between four views and the active one alone.',
      keywords: 'quad split maximise',
      menu: 'View',
      shortcut: '0',
      checked: ({ views }) => views.split(),
      action: ({ views }) => views.setSplit(!views.split()),
    }),
    defineCommand({
      id: 'view.orthographic',
      title: 'Orthographic',
      description: 'Switches the active view between perspective and parallel projection.',
      menu: 'View',
      shortcut: '9',
      checked: ({ views }) => !views.active().camera().perspective,
      action: ({ views }) =>
        views.active().setCamera({ ...views.active().camera(), perspective: !views.active().camera().perspective }),
    }),
    switchOf('showGrid', 'Show Grid', 'Shows or hides the grid of the construction plane.'),
    switchOf(
      'showNets',
      'Show Control Net',
      'Shows the control net of a curve, surface or cage as soon as it is selected.',
    ),
    ...standardViews,
    defineCommand({
      id: 'view.perspective',
      title: 'Perspective View',
      description: 'Looks at the model from the front, right and above, in perspective.',
      keywords: '3d home',
      menu: 'View',
      section: 'Standard Views',
      shortcut: '8',
      action({ views }) {
        const { target, height } = views.active().camera();
        views.active().setCamera({ ...HOME_CAMERA, target, height });
      },
    }),
    displayMode('shaded', 'Shaded', 'Shows surfaces alone.', drawnIcon(BALL, 'M7.5 11a5 5 0 0 1 4-4')),
    displayMode(
      'edges',
      'Shaded with Edges',
      'Shows surfaces with their edges and isocurves.',
      drawnIcon(BALL, MERIDIAN, EQUATOR),
    ),
    displayMode(
      'rendered',
      'Rendered',
      'Shows the materials under the lamps of a photographer’s room, without edges.',
      drawnIcon(
        'M4 11a8 8 0 1 0 16 0a8 8 0 1 0-16 0',
        'M8 10a4.5 4.5 0 0 1 3.5-3.5',
        'M6 22h12',
        'M16.5 12.5a5 5 0 0 1-3 3',
      ),
    ),
    ...(Object.keys(SHADING_TITLES) as Shading[]).map(shadingCommand),
    {
      ...switchOf('ambientOcclusion', 'Ambient Occlusion', 'Darkens corners and hollows, or stops that.'),
      section: 'Shading',
    },
    {
      ...switchOf('groundShadow', 'Ground Shadow', 'Shows or hides the soft shadow under the model.'),
      section: 'Shading',
    },
    displayMode(
      'wireframe',
      'Wireframe',
      'Shows edges and isocurves alone.',
      drawnIcon(BALL, MERIDIAN, EQUATOR, 'M12 3c5 4 5 14 0 18M3 12c4-4 14-4 18 0'),
      'Shift+Z',
    ),
    displayMode(
      'xray',
      'X-Ray',
      'Makes surfaces see-through, so that hidden points and edges can be picked.',
      drawnIcon('M3 9h12v12H3Z', 'M9 6V3h3M15 3h1M19 3h2v2M21 8v1M21 12v3h-3M12 15H9v-3'),
      'Alt+Z',
    ),
    displayMode(
      'triangles',
      'Triangles',
      'Shows the triangles that the surfaces are drawn with.',
      drawnIcon('M12 3 22 20H2Z', 'M7 11.5h10L12 20Z'),
    ),
  ],
});
