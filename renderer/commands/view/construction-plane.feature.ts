import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { planeFromNormal, type Plane } from '@batten/core/math/plane';
import { cross, distance, length, normalize, scale, subtract } from '@batten/core/math/vec3';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { SNAP_KINDS } from '../../editor/preferences';
import { lookFrom } from '../../viewport/camera/camera';
import type { SurfaceHit } from '../../viewport/picking/picker';
import { SNAP_LABELS } from '../../viewport/snapping/snap';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { pickPoint } from '../framework/steps/pick-point';

const section = { menu: 'View', section: 'Construction Plane', keywords: 'cplane workplane' } as const;

const byThreePoints = defineCommand({
  ...section,
  id: 'plane.threePoints',
  title: 'Plane by Three Points',
  description: 'Sets the construction plane by its origin, a point on its x axis and a third point.',
  async run(tool) {
    const origin = await pickPoint(tool, { prompt: 'Origin of the plane' });
    const onAxis = await pickPoint(tool, {
      prompt: 'A point on its x axis',
      from: origin,
      refuse: (point) => (distance(point, origin) > 0 ? undefined : 'Pick a point away from the origin.'),
    });
    const xAxis = normalize(subtract(onAxis, origin));
    const third = await pickPoint(tool, {
      prompt: 'A third point in the plane',
      from: origin,
      refuse: (point) =>
        length(cross(xAxis, normalize(subtract(point, origin)))) > 1e-9
          ? undefined
          : 'The three points are in line. Pick one off the x axis.',
    });
    tool.editor.views.setConstructionPlane(planeFromNormal(origin, cross(xAxis, subtract(third, origin)), xAxis));
  },
});

const onSurface = defineCommand({
  ...section,
  id: 'plane.onSurface',
  title: 'Plane on Surface',
  description: 'Lays the construction plane against a surface, where you click.',
  async run(tool) {
    const { picker, views } = tool.editor;
    const plane = await tool.step<Plane>((done) => ({
      prompt: 'Click a surface',
      onMove: (pointer) => tool.editor.selection.hover(picker.surface(pointer)?.item),
      onPress(pointer) {
        const hit = picker.surface(pointer);
        if (hit) done(tangentPlane(tool.document.objects[hit.item.id], hit));
      },
    }));
    views.setConstructionPlane(plane);
  },
});

const moveOrigin = defineCommand({
  ...section,
  id: 'plane.origin',
  title: 'Move Plane Origin',
  description: 'Moves the construction plane to pass through a point.',
  async run(tool) {
    const origin = await pickPoint(tool, { prompt: 'New origin' });
    tool.editor.views.setConstructionPlane({ ...tool.plane, origin });
  },
});

const facingView = defineCommand({
  ...section,
  id: 'plane.toView',
  title: 'Plane to View',
  description: 'Turns the construction plane to face the active view.',
  action: ({ views }) => views.setConstructionPlane(views.active().projection().frame),
});

const lookAtPlane = defineCommand({
  ...section,
  id: 'plane.look',
  title: 'Look at Plane',
  description: 'Turns the active view to look straight at the construction plane.',
  action({ views }) {
    const view = views.active();
    view.setCamera({ ...lookFrom(view.camera(), view.plane().normal), perspective: false });
  },
});

const reset = defineCommand({
  ...section,
  id: 'plane.reset',
  title: 'Reset Plane',
  description: 'Gives each view its own construction plane again.',
  action: ({ views }) => views.setConstructionPlane(undefined),
});

const snapSwitches = SNAP_KINDS.map((kind) =>
  defineCommand({
    id: `snap.${kind}`,
    title: `Snap: ${SNAP_LABELS[kind]}`,
    description: `Turns the “${SNAP_LABELS[kind]}” snap on or off.`,
    menu: 'View',
    section: 'Snaps',
    checked: ({ preferences }) => preferences.get('snaps').includes(kind),
    action({ preferences }) {
      const snaps = preferences.get('snaps');
      preferences.set('snaps', snaps.includes(kind) ? snaps.filter((other) => other !== kind) : [...snaps, kind]);
    },
  }),
);

/** On the true surface where there is one, since the mesh has only 32-bit coordinates. */
function tangentPlane(object: SceneObject, { item, position, normal }: SurfaceHit): Plane {
  const face = trimmedFaces(object).at(item.face);
  if (!face) return planeFromNormal(position, normal);
  const { point, u, v } = closestPointOnSurface(face.surface, position);
  return planeFromNormal(point, scale(surfaceNormal(face.surface, u, v), face.reversed ? -1 : 1));
}

export default defineFeature({
  order: 11,
  commands: [byThreePoints, onSurface, moveOrigin, facingView, lookAtPlane, reset, ...snapSwitches],
});
