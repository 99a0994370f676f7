import { holdsSeams, movePoints, type PointMoves } from '@batten/core/document/move-points';
import { joinChanges, objectChange } from '@batten/core/document/object-change';
import type { Change } from '@batten/core/document/patches';
import { asShell, isShell, isSolid, trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Affine } from '@batten/core/math/affine';
import { boxOfNets } from '@batten/core/shell/face';
import type { Options } from '../../commands/framework/options';
import type { Tool } from '../../commands/framework/tool';
import type { Caller } from '../held-object';

export interface MovedPoints {
  object: SceneObject;
  movesFor: (map: Affine) => PointMoves;
}

/** Each is done on return, unless it gives a promise. */
export interface PointChanges {
  preview: (map: Affine) => void | Promise<void>;
  commit: (map: Affine, name: string) => void | Promise<void>;
}

/** Points move at once, unless a set among the objects holds seams. Those are solved in the core. */
export function pointChanges<O extends Options>(tool: Tool<O>, all: MovedPoints[]): PointChanges {
  const { core } = tool.editor;
  const free = all.filter(({ object }) => !holdsSeams(object));
  const sets = all
    .filter(({ object }) => holdsSeams(object))
    .map(({ object, movesFor }) => ({ held: tool.hold(object), movesFor }));

  function withChange(
    map: Affine,
    caller: Caller,
    use: (change: Change) => void | Promise<void>,
  ): void | Promise<void> {
    const direct = free.map(({ object, movesFor }) => movePoints(object, movesFor(map)));
    if (sets.length === 0) return use(joinChanges(direct));
    const solving = sets.map(({ held, movesFor }) =>
      held.edit({ name: 'moveWithSeams', options: { moves: movesFor(map) } }, caller),
    );
    return Promise.all(solving).then((solved) =>
      use(
        joinChanges([...direct, ...solved.map(({ object }) => objectChange(tool.document.objects[object.id], object))]),
      ),
    );
  }

  return {
    preview: (map) => withChange(map, core, (change) => tool.preview(change)),
    commit: (map, name) =>
      withChange(map, tool, (change) => {
        const solids = all.map(({ object }) => object).filter(isSolid);
        if (solids.length === 0) return tool.commit(change, name);
        return refuseToOpen(tool, solids, change).then(() => tool.commit(change, name));
      }),
  };
}

async function refuseToOpen<O extends Options>(tool: Tool<O>, solids: SceneObject[], change: Change): Promise<void> {
  tool.queuesInput = true;
  tool.preview(change);
  const { objects } = tool.editor.store.document();
  for (const solid of solids.filter(isShell)) {
    const [before, after] = [asShell(solid), trimmedFaces(objects[solid.id])];
    const places = await tool.call('openedSeams', { before, after, box: boxOfNets(before.faces) });
    if (places.length > 0)
      throw new ModelError(
        `That would tear “${solid.name}” open. Move its faces instead, or Explode it first.`,
        places,
      );
  }
}
