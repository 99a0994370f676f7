import type { SceneObject } from '../document/types';
import type { CageElements, CageTarget, SymmetricElements } from '../subdivision/edit/types';

export interface EditedObject<O extends SceneObject = SceneObject> {
  object: O;
  /** What one would go on working with. Absent, what was selected stays so. */
  selection?: CageElements;
}

/** An object as it was when a tool began. The mirror cannot serve for that, because it follows the previews. */
export interface Held {
  object: SceneObject;
  elements?: Partial<SymmetricElements>;
  /** The last answer, which the next is sent as a difference from. */
  last?: EditedObject & { serial: number };
}

export class HeldObjects extends Map<number, Held> {
  at(key: number): Held {
    const held = this.get(key);
    if (!held) throw new Error(`The core holds no object under the key ${key}.`);
    return held;
  }

  cageAt(key: number): CageTarget {
    const { object, elements } = this.at(key);
    if (object.kind !== 'cage') throw new Error(`The object under the key ${key} is no cage.`);
    return { cage: object, vertices: [], edges: [], faces: [], ...elements };
  }
}
