// The part of rhino3dm that Batten uses. The package's own declarations lag behind its code.

import type { Vec3 } from '../../math/vec3';
import type { Interval } from '../../spline/basis';

/** It lives in WebAssembly's memory until it is deleted. */
export interface Handle {
  delete(): void;
}

export interface List<T> {
  count: number;
  get(index: number): T;
}

export interface Enumerated {
  value: number;
}

/** Channels from 0 to 255. */
export type Color = Record<'r' | 'g' | 'b' | 'a', number>;

/** One object's chunk, in base64. */
export interface Encoded {
  version: number;
  archive3dm: number;
  opennurbs: number;
  data: string;
}

export interface RhinoGeometry extends Handle {
  objectType: Enumerated;
  isValidWithLog: [valid: boolean, log: string];
  encode(): Encoded;
}

export interface Curve extends RhinoGeometry {
  domain: Interval;
  trim(from: number, to: number): Curve | null;
  toNurbsCurve(): Curve | null;
}

export interface Surface extends RhinoGeometry {
  domain(direction: 0 | 1): Interval;
  pointAt(u: number, v: number): Vec3;
  toNurbsSurface(): Surface | null;
  getNurbsFormParameterFromSurfaceParameter(u: number, v: number): [found: boolean, u: number, v: number];
}

export interface Extrusion extends Surface {
  toBrep(splitKinks: boolean): Brep | null;
}

export interface Brep extends RhinoGeometry {
  isSolid: boolean;
}

export interface Mesh extends RhinoGeometry {
  vertices(): {
    count: number;
    useDoublePrecisionVertices: boolean;
    toPoint3dArray(): Vec3[];
    addPoint3d(x: number, y: number, z: number): number;
  };
  /** A triangle repeats its last corner. */
  faces(): List<number[]> & { addQuadFace(a: number, b: number, c: number, d: number): number };
  normals(): List<Vec3> & { add(x: number, y: number, z: number): number };
  textureCoordinates(): List<number[]> & { add(u: number, v: number): number };
  vertexColors(): List<Color> & { add(red: number, green: number, blue: number): number };
}

export interface Cursor<T> {
  count: number;
  first(): T;
  next(): T;
}

export interface SubDVertex extends Handle {
  id: number;
  controlNetPoint: Vec3;
  surfacePoint: Vec3;
  isCorner: boolean;
  faceCount: number;
}

export interface SubDEdge extends Handle {
  isCrease: boolean;
  faceCount: number;
  vertexId(end: 0 | 1): number;
  endSharpness(end: 0 | 1): number;
}

export interface SubDFace extends Handle {
  edgeCount: number;
  vertex(corner: number): SubDVertex | null;
}

export interface SubD extends RhinoGeometry {
  vertices(): Cursor<SubDVertex>;
  edges(): Cursor<SubDEdge>;
  faces(): Cursor<SubDFace>;
  updateAllTagsAndSectorCoefficients(): number;
  clearEvaluationCache(): void;
  subdivide(levels: number): boolean;
}

export interface InstanceReference extends RhinoGeometry {
  parentIdefId: string;
  xform: Record<`m${0 | 1 | 2 | 3}${0 | 1 | 2 | 3}`, number>;
}

export interface Attributes extends Handle {
  id: string;
  name: string;
  layerIndex: number;
  visible: boolean;
  mode: Enumerated;
  activeSpace: Enumerated;
  isInstanceDefinitionObject: boolean;
  colorSource: Enumerated;
  objectColor: Color;
  materialSource: Enumerated;
  materialIndex: number;
  getGroupList(): number[];
  addToGroup(index: number): void;
}

export interface RhinoLayer extends Handle {
  id: string;
  index: number;
  name: string;
  parentLayerId: string;
  color: Color;
  visible: boolean;
  locked: boolean;
  renderMaterialIndex: number;
}

export interface RhinoMaterial extends Handle {
  name: string;
  diffuseColor: Color;
  toPhysicallyBased(): void;
  /** The channels of its colour run from 0 to 1. */
  physicallyBased(): { supported: boolean; baseColor: Color; roughness: number; metallic: number };
}

export interface RhinoGroup extends Handle {
  name: string;
  index: number;
}

export interface Block {
  id: string;
  name: string;
  getObjectIds(): string[];
}

export interface File3dm extends Handle {
  applicationName: string;
  settings(): { modelUnitSystem: Enumerated; modelAbsoluteTolerance: number };
  objects(): List<{ geometry(): RhinoGeometry | null; attributes(): Attributes }> & {
    add(geometry: RhinoGeometry, attributes: Attributes): string;
  };
  layers(): List<RhinoLayer> & { add(layer: RhinoLayer): number };
  materials(): List<RhinoMaterial> & { add(material: RhinoMaterial): void };
  groups(): List<RhinoGroup> & { add(group: RhinoGroup): void };
  instanceDefinitions(): List<Block>;
  toByteArrayOptions(options: { version: number }): Uint8Array;
}

type Class<T> = new () => T;
type Enumeration<Name extends string> = Record<Name, Enumerated>;

export interface Rhino {
  File3dm: Class<File3dm> & { fromByteArray(bytes: Uint8Array): File3dm | null };
  File3dmWriteOptions: Class<{ version: number }>;
  CommonObject: { decode(encoded: Encoded): RhinoGeometry | null };
  Curve: Class<Curve>;
  Surface: Class<Surface>;
  Extrusion: Class<Extrusion>;
  Brep: Class<Brep> & { createFromSurface(surface: Surface): Brep | null };
  Mesh: Class<Mesh>;
  SubD: Class<SubD>;
  InstanceReference: Class<InstanceReference>;
  ObjectAttributes: Class<Attributes>;
  Layer: Class<RhinoLayer>;
  Material: Class<RhinoMaterial>;
  Group: Class<RhinoGroup>;
  UnitSystem: Enumeration<string>;
  ObjectType: Enumeration<'ClipPlane'>;
  ObjectMode: Enumeration<'Hidden' | 'Locked'>;
  ActiveSpace: Enumeration<'PageSpace'>;
  ObjectColorSource: Enumeration<'ColorFromObject' | 'ColorFromMaterial' | 'ColorFromParent'>;
  ObjectMaterialSource: Enumeration<'MaterialFromObject' | 'MaterialFromParent'>;
}

export const itemsOf = <T>(list: List<T>): T[] => Array.from({ length: list.count }, (_, index) => list.get(index));

/** Reads what is needed from a handle, and frees it. */
export function consume<H extends Handle, T>(handle: H, read: (handle: H) => T): T {
  try {
    return read(handle);
  } finally {
    handle.delete();
  }
}
