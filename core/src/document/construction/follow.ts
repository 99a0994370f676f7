import { ModelError } from '../../errors/model-error';
import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import type { Face } from '../../shell/types';
import type { Construction, Id, ModelDocument, ObjectOf, SceneObject } from '../types';
import { buildConstruction } from './build';

export interface Edit {
  before: ModelDocument;
  document: ModelDocument;
  touched: ReadonlySet<Id>;
}

export interface ConstructionNotice {
  message: string;
  places: Vec3[];
}

const followersOf = memoize((objects: ModelDocument['objects']) => {
  const followers = new Map<Id, Id[]>();
  for (const object of Object.values(objects)) {
    for (const input of constructionOf(object)?.inputs ?? [])
      followers.set(input, [...(followers.get(input) ?? []), object.id]);
  }
  return followers;
});

export const constructionOf = (object: SceneObject | undefined): Construction | undefined =>
  object?.kind === 'nurbs' ? object.construction : undefined;

const shapeOf = (object: SceneObject | undefined): unknown => object?.kind === 'curve' && object.curve;

/** Turning faces over is the one edit that leaves a surface what its curves give. */
const sameShape = (a: Face[], b: Face[]): boolean =>
  a.length === b.length && a.every((face, i) => face.surface === b[i].surface && face.loops === b[i].loops);

/**
 * Runs after an edit, in the same step: rebuilds the surfaces whose curves or options changed, and unlinks those
 * that were edited themselves or lost a curve. New options that give no surface throw, which refuses the edit.
 */
export function followConstructions(draft: ModelDocument, edit: Edit): ConstructionNotice[] {
  const { before, touched } = edit;
  const affected = new Set(touched);
  for (const id of touched) {
    if (!shapeOf(before.objects[id])) continue;
    for (const follower of followersOf(before.objects).get(id) ?? []) affected.add(follower);
  }
  return [...affected].flatMap((id) => follow(draft, edit, id) ?? []);
}

function follow(draft: ModelDocument, { before, document }: Edit, id: Id): ConstructionNotice | undefined {
  const [old, now] = [before.objects[id], document.objects[id] as SceneObject | undefined];
  if (!now || !constructionOf(old) || old.kind !== 'nurbs') return undefined;
  const target = draft.objects[id] as ObjectOf<'nurbs'>;
  const unlink = (cause: string): ConstructionNotice => {
    delete target.construction;
    return {
      message: `“${now.name}” no longer follows its curves, because ${cause}. Undo restores the link.`,
      places: [],
    };
  };
  const recipe = constructionOf(now);
  const changed = (recipe?.inputs ?? []).filter(
    (input) => shapeOf(document.objects[input]) !== shapeOf(before.objects[input]),
  );
  if (now.kind !== 'nurbs' || !sameShape(old.faces, now.faces)) {
    const movedTogether = recipe && recipe !== old.construction && changed.length === recipe.inputs.length;
    return movedTogether ? undefined : unlink('it was edited directly');
  }
  if (!recipe || (recipe === old.construction && changed.length === 0)) return undefined;
  if (changed.some((input) => !shapeOf(document.objects[input]))) return unlink('one of them was removed');
  try {
    target.faces = buildConstruction(document, recipe, now.faces).faces;
    // The new faces are loose until the step ends.
    delete target.topology;
    return undefined;
  } catch (error) {
    if (!(error instanceof ModelError) || recipe !== old.construction) throw error;
    return { message: `“${now.name}” keeps its last shape for now. ${error.message}`, places: error.places };
  }
}
