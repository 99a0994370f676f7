import type * as Gltf from '@gltf-transform/core';
import type { Material } from '../../document/types';
import { boxCenter, boxDiagonal, boxOfPoints, unionOfBoxes } from '../../math/box';
import { length, type Vec3 } from '../../math/vec3';
import { hexToChannels } from '../color';
import type { MeshedObject, MeshedScene, Written } from '../types';
import { toLinear, vertexBuffers } from './vertex-buffers';

const LINE_STRIP = 3;

/** Far from the origin 32 bits are too few, so the node carries the distance. */
function originOf({ mesh, polylines = [] }: MeshedObject): Vec3 {
  const box = unionOfBoxes([mesh.positions, ...polylines].map(boxOfPoints));
  return length(boxCenter(box)) > 100 * boxDiagonal(box) ? boxCenter(box) : [0, 0, 0];
}

function cornersByMaterial(
  { mesh, material, faceMaterials }: MeshedObject,
  indices: Uint32Array,
): Map<Material, ArrayLike<number>> {
  if (!faceMaterials) return new Map([[material, indices]]);
  const lists = new Map([...new Set(faceMaterials)].map((each) => [each, [] as number[]]));
  indices.forEach((index, corner) => lists.get(faceMaterials[mesh.triangleFaces[Math.floor(corner / 3)]])?.push(index));
  return new Map([...lists].filter(([, list]) => list.length > 0));
}

class GlbBuilder {
  private readonly buffer: Gltf.Buffer;
  private readonly scene: Gltf.Scene;
  private readonly materials = new Map<Material, Gltf.Material>();

  constructor(private readonly document: Gltf.Document) {
    this.buffer = document.createBuffer();
    this.scene = document.createScene();
    document.getRoot().setDefaultScene(this.scene).getAsset().generator = 'Batten';
  }

  add(object: MeshedObject): void {
    const origin = originOf(object);
    const mesh = this.document.createMesh(object.name);
    if (object.mesh.triangles.length > 0) this.addTriangles(mesh, object, origin);
    for (const points of object.polylines ?? []) {
      const positions = this.accessor(
        'VEC3',
        Float32Array.from(points, (value, at) => value - origin[at % 3]),
      );
      mesh.addPrimitive(this.primitive(object.material).setMode(LINE_STRIP).setAttribute('POSITION', positions));
    }
    this.scene.addChild(this.document.createNode(object.name).setMesh(mesh).setTranslation(origin));
  }

  private addTriangles(mesh: Gltf.Mesh, object: MeshedObject, origin: Vec3): void {
    const { positions, normals, uvs, colors, indices } = vertexBuffers(object, origin);
    const attributes = {
      POSITION: this.accessor('VEC3', positions),
      NORMAL: this.accessor('VEC3', normals),
      ...(uvs && { TEXCOORD_0: this.accessor('VEC2', uvs) }),
      ...(colors && { COLOR_0: this.accessor('VEC3', colors) }),
    };
    for (const [material, corners] of cornersByMaterial(object, indices)) {
      const primitive = this.primitive(material).setIndices(this.accessor('SCALAR', new Uint32Array(corners)));
      for (const [name, accessor] of Object.entries(attributes)) primitive.setAttribute(name, accessor);
      mesh.addPrimitive(primitive);
    }
  }

  private accessor(type: Gltf.GLTF.AccessorType, values: Gltf.TypedArray): Gltf.Accessor {
    return this.document.createAccessor().setType(type).setArray(values).setBuffer(this.buffer);
  }

  private primitive(material: Material): Gltf.Primitive {
    const [red, green, blue] = hexToChannels(material.color).map(toLinear);
    const known =
      this.materials.get(material) ??
      this.document
        .createMaterial(material.name)
        .setBaseColorFactor([red, green, blue, 1])
        .setRoughnessFactor(material.roughness)
        .setMetallicFactor(material.metalness)
        .setDoubleSided(true);
    this.materials.set(material, known);
    return this.document.createPrimitive().setMaterial(known);
  }
}

export async function writeGlb({ objects }: MeshedScene): Promise<Written> {
  const { Document, VertexLayout, WebIO } = await import('@gltf-transform/core');
  const document = new Document();
  const builder = new GlbBuilder(document);
  for (const object of objects) builder.add(object);
  return { bytes: await new WebIO().setVertexLayout(VertexLayout.SEPARATE).writeBinary(document) };
}
