import { isEditable } from '@batten/core/document/construction/chains';
import { controlPoints, faceCount } from '@batten/core/document/control-net';
import type { Id, ObjectKind, ObjectOf, SceneObject } from '@batten/core/document/types';
import { batch, createSignal } from 'solid-js';
import type { DocumentEvent, DocumentStore } from '../document-store';
import { itemKey, objectItem, type Item, type ItemOf, type ItemType } from './items';

export interface SelectionState {
  mode: ItemType;
  /** In the order of picking. */
  items: ReadonlyMap<string, Item>;
  /** The objects being worked on, whose control nets show even while nothing of them is selected. */
  focus: readonly Id[];
}

export class Selection {
  private readonly current = createSignal<SelectionState>({ mode: 'object', items: new Map(), focus: [] });
  private readonly hovering = createSignal<Item | undefined>(undefined, {
    equals: (a, b) => (a && itemKey(a)) === (b && itemKey(b)),
  });

  readonly state = this.current[0];
  readonly hovered = this.hovering[0];
  readonly hover = (item: Item | undefined): void => void this.hovering[1](item);
  readonly mode = (): ItemType => this.state().mode;
  readonly focus = (): readonly Id[] => this.state().focus;
  readonly items = (): Item[] => [...this.state().items.values()];
  readonly isEmpty = (): boolean => this.state().items.size === 0;
  readonly faces = (): ItemOf<'face'>[] => this.ofType('face');
  readonly edges = (): ItemOf<'edge'>[] => this.ofType('edge');
  readonly points = (): ItemOf<'point'>[] => this.ofType('point');

  constructor(private readonly store: Pick<DocumentStore, 'committed' | 'committedChanged'>) {
    store.committedChanged.on((event) => this.dropWhatIsGone(event));
  }

  has(item: Item): boolean {
    return this.state().items.has(itemKey(item));
  }

  ofType<Type extends ItemType>(type: Type): ItemOf<Type>[] {
    return this.items().filter((item): item is ItemOf<Type> => item.type === type);
  }

  /** The objects selected as a whole, as committed; of the given kinds, if any. */
  objects<Kind extends ObjectKind = ObjectKind>(...kinds: Kind[]): ObjectOf<Kind>[] {
    return this.lookUp(
      this.ofType('object').map(({ id }) => id),
      kinds,
    );
  }

  /** The objects that are selected, whole or in part. With nothing selected, those in focus. */
  owners<Kind extends ObjectKind = ObjectKind>(...kinds: Kind[]): ObjectOf<Kind>[] {
    return this.lookUp(this.isEmpty() ? this.focus() : ownersOf(this.items()), kinds);
  }

  /** Also switches to the mode that suits the items; points can be picked in object mode too. */
  set(items: readonly Item[]): void {
    const { mode, focus } = this.state();
    const type = items.at(-1)?.type ?? mode;
    const nextMode = type === 'point' && mode === 'object' ? mode : type;
    const owners = ownersOf(items);
    const keepsFocus =
      (type === 'point' || (items.length === 0 && mode !== 'object')) && owners.every((id) => focus.includes(id));
    this.restore({
      mode: nextMode,
      items: new Map(items.map((item) => [itemKey(item), item])),
      focus: keepsFocus ? focus : owners,
    });
  }

  setObjects(ids: readonly Id[]): void {
    this.set(ids.map(objectItem));
  }

  /** Items of another type than the new ones are let go. */
  add(items: readonly Item[]): void {
    if (items.length > 0) this.set([...this.ofType(items[0].type), ...items]);
  }

  subtract(items: readonly Item[]): void {
    const keys = new Set(items.map(itemKey));
    this.set(this.items().filter((item) => !keys.has(itemKey(item))));
  }

  clear(): void {
    this.set([]);
  }

  /** Back to object mode, with nothing selected or in focus. */
  reset(): void {
    this.restore({ mode: 'object', items: new Map(), focus: [] });
  }

  /** The objects being worked on stay in focus, and are selected again on returning to object mode. */
  setMode(mode: ItemType): void {
    const { focus } = this.state();
    const items = mode === 'object' ? focus.map(objectItem) : this.ofType(mode);
    this.restore({ mode, focus, items: new Map(items.map((item) => [itemKey(item), item])) });
  }

  restore(state: SelectionState): void {
    this.current[1](state);
  }

  private lookUp<Kind extends ObjectKind>(ids: readonly Id[], kinds: ObjectKind[]): ObjectOf<Kind>[] {
    const { objects } = this.store.committed();
    return ids
      .flatMap((id) => objects[id] ?? [])
      .filter((object): object is ObjectOf<Kind> => kinds.length === 0 || kinds.includes(object.kind));
  }

  private dropWhatIsGone({ before, document, patches }: DocumentEvent): void {
    const { mode, items, focus } = this.state();
    // An input that is being edited stays selected, but not one that a step has just used up.
    const isUsedUp = (id: Id): boolean => Boolean(document.objects[id].consumed && !before.objects[id]?.consumed);
    const stays = (id: Id): boolean =>
      Boolean(patches) && id in document.objects && isEditable(document, document.objects[id]) && !isUsedUp(id);
    const holds = ({ type, id }: Item): boolean =>
      stays(id) && (type === 'object' || sameNumbering(before.objects[id], document.objects[id]));
    const kept = [...items].filter(([, item]) => holds(item));
    batch(() => {
      this.hover(undefined);
      if (patches && kept.length === items.size && focus.every(stays)) return;
      this.restore({ mode: patches ? mode : 'object', items: new Map(kept), focus: focus.filter(stays) });
    });
  }
}

function ownersOf(items: readonly Item[]): Id[] {
  return [...new Set(items.map(({ id }) => id))];
}

/** Whether the indices of faces, edges and points still mean the same. */
function sameNumbering(a: SceneObject | undefined, b: SceneObject): boolean {
  if (a === b) return true;
  return a?.kind === b.kind && faceCount(a) === faceCount(b) && controlPoints(a).length === controlPoints(b).length;
}
