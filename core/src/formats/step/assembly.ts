import type { Affine } from '../../math/affine';
import { compose, IDENTITY } from '../../math/affine-algebra';
import { ModelError } from '../../errors/model-error';
import { textOf } from './entity';
import { itemsOf, mappedBy, relatedBy, relationPlacement } from './placements';
import { attributesOf, isA, type Entity, type StepFile } from './step-file';

/** A solid, a surface model or a set of curves, in one of the places where the file shows it. */
/** What writers put where the user gave no name. */
export const NO_NAME = /^\s*$|^(none|solid|compound|open cascade step translator.*)$/i;

export interface Occurrence {
  item: Entity;
  representation: Entity;
  placement: Affine;
  /** The name of the part that it belongs to. */
  product: string;
  /** The occurrences of one use of a subassembly share this object. */
  subassembly?: { name: string };
}

type Place = Pick<Occurrence, 'placement' | 'product' | 'subassembly'>;

const GEOMETRY =
  /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|\w+_BASED_(SURFACE|WIREFRAME)_MODEL|GEOMETRIC_(CURVE_)?SET|ADVANCED_FACE|FACE_SURFACE)$/;
const MAX_OCCURRENCES = 100_000;
const MAX_DEPTH = 64;

export const isSolid = (item: Entity | undefined): boolean => isA(item, /BREP/);

/** Everything that the file shows, found by walking its products and their representations. */
export function occurrencesIn(file: StepFile): Occurrence[] {
  return new AssemblyWalk(file).occurrences;
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

class AssemblyWalk {
  readonly occurrences: Occurrence[] = [];

  /** By product definition, or by use of one. */
  private readonly representations = new Map<Entity | undefined, Entity[]>();
  private readonly uses = new Map<Entity | undefined, { use: Entity; child?: Entity }[]>();
  private readonly relationOfUse = new Map<Entity | undefined, Entity | undefined>();
  /** Relationships that place no component: a part's frame is often tied to its solid in this way. */
  private readonly links = new Map<Entity | undefined, Entity[]>();
  private readonly owners = new Map<Entity | undefined, Entity>();
  private readonly reached = new Set<Entity>();
  private steps = 0;

  constructor(private readonly file: StepFile) {
    const products = this.index();
    const start: Place = { placement: IDENTITY, product: '' };
    const components = new Set([...this.uses.values()].flat().map(({ child }) => child));
    const mapped = new Set(file.ofType(/^REPRESENTATION_MAP$/).map((map) => file.all(attributesOf(map, '')).at(1)));
    const isMapped = (product: Entity): boolean => !!this.representations.get(product)?.some((own) => mapped.has(own));
    // A mapped part may be placed by another, or only shown in a saved view. A component that is never
    // reached belongs to a ring of assemblies, which the walk reports.
    const turn = (product: Entity): number => (components.has(product) ? 2 : +isMapped(product));
    for (const product of products.toSorted((a, b) => turn(a) - turn(b))) {
      if (!this.reached.has(product)) this.visitProduct(product, start, 0);
    }
    const loose = this.occurrences.length === 0 ? /SHAPE_REPRESENTATION$/ : /BREP_SHAPE_REPRESENTATION$/;
    for (const representation of file.ofType(loose)) {
      if (!this.reached.has(representation)) this.visitRepresentation(representation, start, new Set(), 0);
    }
  }

  /** Returns the product definitions. */
  private index(): Entity[] {
    const { file } = this;
    const subjectOf = (property: Entity | undefined): Entity | undefined =>
      file.get(attributesOf(property, 'PROPERTY_DEFINITION')[2]);
    for (const definition of file.ofType(/^SHAPE_DEFINITION_REPRESENTATION$/)) {
      const [property, representation] = attributesOf(definition, '').map((value) => file.get(value));
      if (!representation || !isA(property, /^PRODUCT_DEFINITION_SHAPE$/)) continue;
      const subject = subjectOf(property);
      append(this.representations, subject, representation);
      if (subject) this.owners.set(representation, subject);
    }
    for (const use of file.ofType(/^NEXT_ASSEMBLY_USAGE_OCCURRENCE$/)) {
      const [parent, child] = file.all(attributesOf(use, 'PRODUCT_DEFINITION_RELATIONSHIP'));
      append(this.uses, parent, { use, child });
    }
    for (const dependent of file.ofType(/^CONTEXT_DEPENDENT_SHAPE_REPRESENTATION$/)) {
      const [relation, property] = file.all(attributesOf(dependent, ''));
      this.relationOfUse.set(subjectOf(property), relation);
    }
    const placing = new Set(this.relationOfUse.values());
    for (const relation of file.ofType(/^SHAPE_REPRESENTATION_RELATIONSHIP$/)) {
      if (!placing.has(relation)) for (const end of relatedBy(file, relation)) append(this.links, end, relation);
    }
    return file.ofType(/^PRODUCT_DEFINITION(_WITH_ASSOCIATED_DOCUMENTS)?$/);
  }

  private visitProduct(definition: Entity, place: Place, depth: number): void {
    this.count(definition, depth);
    this.reached.add(definition);
    const uses = this.uses.get(definition) ?? [];
    const name = this.nameOf(definition);
    // Some writers wrap a named part around a nameless one.
    const product = NO_NAME.test(name) && !NO_NAME.test(place.product) ? place.product : name;
    const here = { ...place, product, ...(depth === 1 && uses.length > 0 && { subassembly: { name: product } }) };
    const own = new Set<Entity>();
    for (const representation of this.representations.get(definition) ?? []) {
      this.visitRepresentation(representation, here, own, depth);
    }
    const placedByItems = new Set(this.mappingsIn([...own]).map(({ source }) => this.owners.get(source)));
    for (const { use, child } of uses) {
      if (!child || (!this.relationOfUse.has(use) && placedByItems.has(child))) continue;
      this.visitProduct(child, { ...here, placement: compose(place.placement, this.placementOf(use, own)) }, depth + 1);
    }
  }

  private placementOf(use: Entity, parent: ReadonlySet<Entity>): Affine {
    const relation = this.relationOfUse.get(use);
    if (!relation) return this.mappingsIn(this.representations.get(use) ?? []).at(0)?.placement ?? IDENTITY;
    const [first, second] = relatedBy(this.file, relation);
    // The standard puts the component first, and some writers do not.
    const swapped = !!first && !!second && parent.has(first) && !parent.has(second);
    return relationPlacement(this.file, relation, !swapped);
  }

  private mappingsIn(representations: Entity[]): ReturnType<typeof mappedBy>[] {
    return representations.flatMap((representation) =>
      this.file
        .all(itemsOf(representation))
        .filter((item) => isA(item, /^MAPPED_ITEM$/))
        .map((item) => mappedBy(this.file, item, representation)),
    );
  }

  private visitRepresentation(representation: Entity, place: Place, seen: Set<Entity>, depth: number): void {
    if (seen.has(representation)) return;
    this.count(representation, depth);
    seen.add(representation);
    this.reached.add(representation);
    for (const item of this.file.all(itemsOf(representation))) {
      if (isA(item, GEOMETRY)) this.occurrences.push({ item, representation, ...place });
    }
    for (const { source, placement } of this.mappingsIn([representation])) {
      const owner = this.owners.get(source);
      const there = { ...place, placement: compose(place.placement, placement) };
      if (owner && this.representations.get(owner)?.every((own) => !seen.has(own)))
        this.visitProduct(owner, there, depth + 1);
      else if (source) this.visitRepresentation(source, there, new Set(), depth + 1);
    }
    for (const relation of this.links.get(representation) ?? []) {
      const [first, second] = relatedBy(this.file, relation);
      const other = first === representation ? second : first;
      // Another product's representation is shown where that product is.
      if (!other || (this.owners.has(other) && this.owners.get(other) !== this.owners.get(representation))) continue;
      const placement = compose(place.placement, relationPlacement(this.file, relation, other === first));
      this.visitRepresentation(other, { ...place, placement }, seen, depth);
    }
  }

  private nameOf(definition: Entity): string {
    const formation = this.file.get(attributesOf(definition, 'PRODUCT_DEFINITION')[2]);
    const [id, name] = attributesOf(
      this.file.get(attributesOf(formation, 'PRODUCT_DEFINITION_FORMATION')[2]),
      'PRODUCT',
    );
    return textOf(name).trim() ? textOf(name) : textOf(id);
  }

  private count(entity: Entity, depth: number): void {
    if (depth > MAX_DEPTH) {
      throw new ModelError(
        `Line ${this.file.lineOf(entity.id)}: an assembly contains itself, or is over ${MAX_DEPTH} levels deep.`,
      );
    }
    if (++this.steps > 10 * MAX_OCCURRENCES || this.occurrences.length > MAX_OCCURRENCES) {
      throw new ModelError(`The assembly places more than ${MAX_OCCURRENCES.toLocaleString('en')} parts.`);
    }
  }
}
