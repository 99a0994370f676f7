import { DEFAULT_LAYER, DEFAULT_MATERIAL, PLAIN_MATERIAL, takeId } from '../../../document/create';
import { checkLimit, LIMITS } from '../../../document/limits';
import { addLayer } from '../../../document/organise/layers';
import type { Id, Layer, Material, ModelDocument } from '../../../document/types';
import { clampTo } from '../../../spline/basis';
import { channelsToHex } from '../../color';
import { itemsOf, type Attributes, type Color, type File3dm, type Rhino, type RhinoMaterial } from '../api';
import { LAYER_SEPARATOR } from '../layout';

/** Rhino's default for a layer. Taken as a colour, it would vanish in the dark theme. */
const BLACK = '#000000';

const fraction = (value: number): number => clampTo([0, 1], value || 0);
const hexOf = ({ r, g, b }: Color, full = 255): string =>
  channelsToHex([r, g, b].map((value) => fraction(value / full)));

/** Brings a file's layers into the document, and its materials and groups as objects ask for them. */
export class Appearance {
  private readonly layers = new Map<number, { id: Id; materialIndex: number }>();
  private readonly materials = new Map<number | string, Id>();
  private readonly groups = new Map<number, Id>();
  private readonly fileMaterials: RhinoMaterial[];
  private readonly groupNames: Map<number, string>;

  constructor(
    private readonly rhino: Rhino,
    file: File3dm,
    private readonly document: ModelDocument,
  ) {
    for (const table of [file.layers(), file.materials(), file.groups()])
      checkLimit(table.count, LIMITS.objects, 'layers, materials or groups');
    this.fileMaterials = itemsOf(file.materials());
    this.groupNames = new Map(itemsOf(file.groups()).map(({ index, name }) => [index, name]));
    this.addLayers(file);
  }

  /** Batten's layers do not nest, so each is named by its whole path and follows its parents' state. */
  private addLayers(file: File3dm): void {
    const { document } = this;
    const all = itemsOf(file.layers());
    const byId = new Map(all.map((layer) => [layer.id, layer]));
    for (const layer of all) {
      const path = [layer];
      for (let parent; (parent = byId.get(path[0].parentLayerId)) && path.length < LIMITS.nesting;)
        path.unshift(parent);
      const color = hexOf(layer.color);
      const id = this.layers.size === 0 ? DEFAULT_LAYER : takeId(document);
      this.layers.set(layer.index, { id, materialIndex: layer.renderMaterialIndex });
      document.layers[id] = {
        name: path.map(({ name }) => name || 'Layer').join(LAYER_SEPARATOR),
        ...(color !== BLACK && { color }),
        ...(path.some(({ visible }) => !visible) && { hidden: true }),
        ...(path.some(({ locked }) => locked) && { locked: true }),
      };
    }
    const isUsable = ({ hidden, locked }: Layer): boolean => !hidden && !locked;
    document.currentLayer =
      Object.keys(document.layers).find((id) => isUsable(document.layers[id])) ?? addLayer(document);
  }

  layerOf({ layerIndex }: Attributes): Id {
    return this.layers.get(layerIndex)?.id ?? DEFAULT_LAYER;
  }

  /** Its own material, its own colour, what it takes from its block's instance, or its layer's material. */
  materialOf(attributes: Attributes, parent: Id = DEFAULT_MATERIAL): Id {
    const { ObjectColorSource, ObjectMaterialSource } = this.rhino;
    const { colorSource, materialSource, materialIndex, layerIndex } = attributes;
    const own = materialSource === ObjectMaterialSource.MaterialFromObject && this.listedMaterial(materialIndex);
    if (own) return own;
    if (colorSource === ObjectColorSource.ColorFromObject) {
      const color = hexOf(attributes.objectColor);
      return this.shared(color, () => ({ ...PLAIN_MATERIAL, name: color, color }));
    }
    const inherits =
      colorSource === ObjectColorSource.ColorFromParent || materialSource === ObjectMaterialSource.MaterialFromParent;
    if (inherits && parent !== DEFAULT_MATERIAL) return parent;
    return this.listedMaterial(this.layers.get(layerIndex)?.materialIndex ?? -1) ?? DEFAULT_MATERIAL;
  }

  /** Batten's groups do not nest either. The last that an object joined is the outermost. */
  groupOf(attributes: Attributes): Id | undefined {
    const index = attributes.getGroupList().at(-1);
    if (index === undefined) return undefined;
    const id = this.groups.get(index) ?? this.addGroup(this.groupNames.get(index) ?? '');
    this.groups.set(index, id);
    return id;
  }

  addGroup(name: string): Id {
    const id = takeId(this.document);
    this.document.groups[id] = { name: name || 'Group' };
    return id;
  }

  private listedMaterial(index: number): Id | undefined {
    const source = index < 0 ? undefined : this.fileMaterials.at(index);
    return source && this.shared(index, () => materialFrom(source));
  }

  private shared(key: number | string, create: () => Material): Id {
    const id = this.materials.get(key) ?? takeId(this.document);
    this.materials.set(key, id);
    this.document.materials[id] ??= create();
    return id;
  }
}

function materialFrom(source: RhinoMaterial): Material {
  const physical = source.physicallyBased();
  const color = physical.supported ? hexOf(physical.baseColor, 1) : hexOf(source.diffuseColor);
  // Rounding undoes the file's 32 bits.
  const [roughness, metalness] = physical.supported
    ? [physical.roughness, physical.metallic].map((value) => +fraction(value).toFixed(6))
    : [PLAIN_MATERIAL.roughness, PLAIN_MATERIAL.metalness];
  return { name: source.name || color, color, roughness, metalness };
}
