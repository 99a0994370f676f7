import { DEFAULT_MATERIAL } from '../../../document/create';
import { createNamer } from '../../../document/organise/names';
import type { Id, Layer, ModelDocument, SceneObject } from '../../../document/types';
import { hexToChannels } from '../../color';
import type { Attributes, Color, File3dm, Rhino, RhinoLayer } from '../api';
import { LAYER_SEPARATOR } from '../layout';

function colorOf(hex: string, full = 255): Color {
  const [r, g, b] = hexToChannels(hex).map((value) => (full === 1 ? value : Math.round(full * value)));
  return { r, g, b, a: full };
}

/** Rhino's names for layers, groups and materials hold no control characters, and start with no bracket. */
const validName = (name: string): string =>
  name
    .replace(/[\p{Cc}\p{Z}]/gu, ' ')
    .trim()
    .replace(/^[()[\]{}]/, '_$&') || 'Unnamed';

/** Adds the document's layers to a file, and its materials and groups as objects ask for them. */
export class AttributeWriter {
  private readonly layers = new Map<Id, number>();
  private readonly materials = new Map<Id, number>();
  private readonly groups = new Map<Id, number>();
  /** By their paths in lower case, as Rhino compares them. */
  private readonly layersByPath = new Map<string, RhinoLayer>();
  private readonly groupName = createNamer({});

  constructor(
    private readonly rhino: Rhino,
    private readonly file: File3dm,
    private readonly document: ModelDocument,
  ) {
    const paths = Object.entries(document.layers).map(([id, layer]) => ({
      id,
      path: layer.name.split(LAYER_SEPARATOR).map(validName),
    }));
    // Parents come first.
    for (const { id, path } of paths.sort((a, b) => a.path.length - b.path.length))
      this.layers.set(id, this.addLayer(path, document.layers[id]).index);
  }

  attributesOf({ name, layer, material, group, hidden, locked }: SceneObject): Attributes {
    const { rhino } = this;
    const attributes = new rhino.ObjectAttributes();
    attributes.name = name;
    attributes.layerIndex = this.layers.get(layer) ?? 0;
    if (locked) attributes.mode = rhino.ObjectMode.Locked;
    if (hidden) attributes.visible = false;
    if (group) attributes.addToGroup(this.groupIndex(group));
    if (material !== DEFAULT_MATERIAL) {
      attributes.colorSource = rhino.ObjectColorSource.ColorFromObject;
      attributes.objectColor = colorOf(this.document.materials[material].color);
      attributes.materialSource = rhino.ObjectMaterialSource.MaterialFromObject;
      attributes.materialIndex = this.materialIndex(material);
    }
    return attributes;
  }

  private addLayer(path: string[], { color = '#000000', hidden, locked }: Partial<Layer>): RhinoLayer {
    const keyOf = (names: string[]): string => names.join(LAYER_SEPARATOR).toLowerCase();
    const [above, wanted] = [path.slice(0, -1), path[path.length - 1]];
    const layer = new this.rhino.Layer();
    if (above.length > 0) layer.parentLayerId = (this.layersByPath.get(keyOf(above)) ?? this.addLayer(above, {})).id;
    let name = wanted;
    for (let number = 2; this.layersByPath.has(keyOf([...above, name])); number++) name = `${wanted} ${number}`;
    Object.assign(layer, { name, color: colorOf(color), visible: !hidden, locked: Boolean(locked) });
    const added = this.file.layers().get(this.file.layers().add(layer));
    this.layersByPath.set(keyOf([...above, name]), added);
    return added;
  }

  private materialIndex(id: Id): number {
    const known = this.materials.get(id);
    if (known !== undefined) return known;
    const { name, color, roughness, metalness } = this.document.materials[id];
    const material = new this.rhino.Material();
    material.name = validName(name);
    material.toPhysicallyBased();
    material.diffuseColor = colorOf(color);
    Object.assign(material.physicallyBased(), { baseColor: colorOf(color, 1), roughness, metallic: metalness });
    this.file.materials().add(material);
    return this.materials.set(id, this.materials.size).size - 1;
  }

  private groupIndex(id: Id): number {
    const known = this.groups.get(id);
    if (known !== undefined) return known;
    const group = new this.rhino.Group();
    group.name = this.groupName(validName(this.document.groups[id].name));
    this.file.groups().add(group);
    return this.groups.set(id, this.groups.size).size - 1;
  }
}
