import { ModelError } from '../../errors/model-error';
import { rotation, translation, type Affine } from '../../math/affine';
import { toRadians } from '../../math/angles';
import { addScaled, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { objectsWithInputs } from '../construction/extract';
import { controlPoints } from '../control-net';
import { propertiesOf, takeId } from '../create';
import { checkLimit, LIMITS } from '../limits';
import { geometryOf } from '../object-state';
import { transformGeometry } from '../transform';
import type { Geometry, Id, ModelDocument, SceneObject } from '../types';
import { createNamer } from './names';

export const MAX_COPIES = 1000;

/**
 * Adds each set of objects under new ids and free names; `groups` describes the groups that they name.
 * It gives those that no step has used up. Each set gets groups of its own, and a result stays live only if its inputs are in the set.
 */
export function addObjectSets(
  draft: ModelDocument,
  sets: readonly SceneObject[][],
  groups: ModelDocument['groups'],
): Id[] {
  const [objectName, groupName] = [createNamer(draft.objects), createNamer(draft.groups)];
  return sets.flatMap((objects) => {
    const ids = new Map<Id, Id>();
    const newId = (old: Id): Id => ids.get(old) ?? (ids.set(old, takeId(draft)).get(old) as Id);
    for (const { id } of objects) newId(id);
    const members = new Set(ids.keys());
    return objects.flatMap((object) => {
      const copy = { ...object, id: newId(object.id), name: object.consumed ? object.name : objectName(object.name) };
      if (object.group !== undefined) {
        copy.group = newId(object.group);
        draft.groups[copy.group] ??= { name: groupName(groups[object.group].name) };
      }
      if (copy.construction) {
        const { inputs, key = object.id } = copy.construction;
        if (inputs.every((id) => members.has(id)))
          copy.construction = { ...copy.construction, key: newId(key), inputs: inputs.map(newId) };
        else delete copy.construction;
      }
      draft.objects[copy.id] = copy;
      return copy.consumed ? [] : copy.id;
    });
  });
}

/** Copies in place. They share their coordinate arrays with the originals until one is edited. */
export function duplicateObjects(draft: ModelDocument, document: ModelDocument, ids: readonly Id[]): Id[] {
  return addObjectSets(draft, [objectsWithInputs(document, ids)], document.groups);
}

/** One plain copy of the objects for each map, which follows nothing. */
export function addMappedCopies(
  draft: ModelDocument,
  document: ModelDocument,
  ids: readonly Id[],
  maps: readonly Affine[],
): Id[] {
  const originals = ids.map((id) => document.objects[id]);
  checkCopyLimits(originals, maps.length, Object.keys(document.objects).length);
  const sets = maps.map((map) =>
    originals.map((object) => ({ ...propertiesOf(object), ...transformGeometry(geometryOf(object), map) })),
  );
  return addObjectSets(draft, sets, document.groups);
}

/** `present` counts the objects that there are already. */
export function checkCopyLimits(originals: readonly Geometry[], copies: number, present = originals.length): void {
  const points = originals.reduce((sum, geometry) => sum + controlPoints(geometry).length / 3, 0);
  checkLimit(present + originals.length * copies, LIMITS.objects, 'objects with these copies');
  checkLimit(points * copies, LIMITS.controlPoints, 'points in these copies');
}

export interface Row {
  count: number;
  direction: Vec3;
  distance: number;
  /** Whether the distance is that of one step or of the whole row. */
  spacing: 'step' | 'whole';
}

export function rowOfCopies({ count, direction, distance, spacing }: Row): Affine[] {
  return linearArray(scale(normalize(direction), spacing === 'whole' ? distance / (count - 1) : distance), count);
}

export interface Grid {
  columns: number;
  rows: number;
  levels: number;
  columnSpacing: number;
  rowSpacing: number;
  levelSpacing: number;
  xAxis: Vec3;
  yAxis: Vec3;
  zAxis: Vec3;
}

/** Every place but the original's, counted from 1. */
export function gridOfCopies(grid: Grid): { column: number; row: number; level: number; map: Affine }[] {
  const { columns, rows, levels } = grid;
  const counts = [columns, rows, levels];
  const spacings = [grid.columnSpacing, grid.rowSpacing, grid.levelSpacing];
  const axes = [grid.xAxis, grid.yAxis, grid.zAxis].map(normalize);
  if (counts.some((count, axis) => count > 1 && spacings[axis] === 0))
    throw new ModelError('Copies would lie on each other. Give a spacing.');
  const total = columns * rows * levels;
  if (total < 2 || total > MAX_COPIES)
    throw new ModelError(`Columns × rows × levels must be from 2 to ${MAX_COPIES}, not ${total}.`);
  return copyNumbers(total).map((number) => {
    const place = [number % columns, Math.floor(number / columns) % rows, Math.floor(number / (columns * rows))];
    const offset = axes.reduce<Vec3>((sum, axis, k) => addScaled(sum, axis, place[k] * spacings[k]), [0, 0, 0]);
    return { column: place[0] + 1, row: place[1] + 1, level: place[2] + 1, map: translation(offset) };
  });
}

/** The maps for the copies; `count` includes the original. */
export function linearArray(step: Vec3, count: number): Affine[] {
  if (length(step) === 0) throw new ModelError('The copies would all lie on the original. Give a spacing.');
  return copyNumbers(count).map((number) => translation(scale(step, number)));
}

/** A whole turn is shared out evenly; on less, the last copy lies at its end. */
export function circularArray(center: Vec3, axis: Vec3, count: number, degrees = 360): Affine[] {
  if (degrees === 0 || !(Math.abs(degrees) <= 360))
    throw new ModelError('The angle must be within a whole turn, and not zero.');
  const step = degrees / (Math.abs(degrees) === 360 ? count : count - 1);
  return copyNumbers(count).map((number) => rotation(center, axis, toRadians(number * step)));
}

function copyNumbers(count: number): number[] {
  if (!Number.isInteger(count) || count < 2 || count > MAX_COPIES) {
    throw new ModelError(`The count must be a whole number from 2 to ${MAX_COPIES}.`);
  }
  return Array.from({ length: count - 1 }, (_, i) => i + 1);
}
