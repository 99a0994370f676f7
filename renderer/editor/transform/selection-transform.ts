import { carriedAlong, transformWithInputs } from '@batten/core/document/construction/transform';
import type { Change } from '@batten/core/document/patches';
import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { determinant, transformPoint, translation, type Affine } from '@batten/core/math/affine';
import { length } from '@batten/core/math/vec3';
import { batch } from 'solid-js';
import type { Options } from '../../commands/framework/options';
import type { Tool } from '../../commands/framework/tool';
import type { Editor } from '../editor';
import { pointsOfItem } from '../selection/element-points';
import { groupByObject } from '../selection/items';
import { solidFaces } from '../selection/solid-faces';
import { faceTransform } from './face-transform';
import { pointChanges, type PointChanges } from './point-changes';
import { pointMover } from './point-mover';

export interface SelectionTransform extends PointChanges {
  /** The objects that it changes. */
  ids: ReadonlySet<Id>;
}

/** Moves, turns or scales whatever is selected, for the length of a tool. */
export function transformSelection<O extends Options>(tool: Tool<O>): SelectionTransform {
  const { selection, workspace } = tool.editor;
  const objects = selection.objects();
  const transform = objects.length > 0 ? transformObjects(tool, objects) : transformElements(tool);
  return {
    ...transform,
    async commit(map, name) {
      const pivot = workspace.pivot();
      await transform.commit(map, name);
      if (pivot) workspace.pivot.set(transformPoint(map, pivot));
    },
  };
}

function transformElements<O extends Options>(tool: Tool<O>): SelectionTransform {
  const { selection, workspace } = tool.editor;
  const faces = solidFaces(tool.editor);
  if (faces.length > 0) return { ids: new Set(faces.map(({ id }) => id)), ...faceTransform(tool, faces) };
  const influence = { softRadius: workspace.softRadius(), symmetry: workspace.symmetry() };
  const groups = groupByObject(selection.items());
  const movers = [...groups].map(([id, items]) => {
    const object = tool.document.objects[id];
    const points = new Set(items.flatMap((item) => pointsOfItem(object, item)));
    if (points.size === 0)
      throw new ModelError('A trimmed edge has no control points of its own. Move its face or its points.');
    return { object, movesFor: pointMover(object, points, influence) };
  });
  return { ids: new Set(groups.keys()), ...pointChanges(tool, movers) };
}

/** While whole objects move, their meshes are only drawn elsewhere. Curves go through the document, so that what is built on them follows. */
function transformObjects<O extends Options>(tool: Tool<O>, objects: SceneObject[]): SelectionTransform {
  const { workspace, displays } = tool.editor;
  const ids = objects.map(({ id }) => id);
  const curves = objects.filter(({ kind }) => kind === 'curve');
  const inDocument = new Set(curves.map(({ id }) => id));
  const { document } = tool;
  /** What shows of all that goes along, such as the profile of an extrusion. */
  const drawnAlong = (map: Affine): Id[] =>
    [...carriedAlong(document, ids, map).moved].filter((id) => !inDocument.has(id) && displays.get(id));
  const carry = (map: Affine, committed: boolean): void =>
    workspace.carried.set(new Map(drawnAlong(map).map((id) => [id, { ...map, committed }])));
  tool.signal.addEventListener('abort', () => tool.committed || workspace.carried.set(new Map()));

  return {
    ids: carriedAlong(document, ids, translation([0, 0, 0])).moved,
    preview(map) {
      carry(map, false);
      if (curves.length > 0) tool.preview(replaceAll(tool.document, curves, map));
    },
    commit(map, name) {
      if (
        curves.length < objects.length &&
        Math.abs(determinant(map)) <= 1e-12 * length(map.x) * length(map.y) * length(map.z)
      ) {
        throw new ModelError('A scale of zero would flatten the object for good. Use another factor.');
      }
      batch(() => {
        tool.commit(replaceAll(tool.document, objects, map), name);
        carry(map, true);
      });
    },
  };
}

function replaceAll(document: ModelDocument, objects: SceneObject[], map: Affine): Change {
  const moved = transformWithInputs(
    document,
    objects.map(({ id }) => id),
    map,
  );
  return {
    patches: moved.map((value) => ({ op: 'replace', path: ['objects', value.id], value })),
    inverse: moved.map(({ id }) => ({ op: 'replace', path: ['objects', id], value: document.objects[id] })),
  };
}

/** A mesh is carried until the core has sent one for the object's new place. */
export function releaseCarriedMeshes({ displays, scheduler, workspace }: Editor): void {
  displays.changed.on(({ id, update }) => {
    if (!workspace.carried().get(id)?.committed || (update && !scheduler.isCurrent(id))) return;
    workspace.carried.set(new Map([...workspace.carried()].filter(([other]) => other !== id)));
  });
}
