import type { Plane } from '../math/plane';
import type { BezierSet, Shell } from '../shell/types';
import type { CurveDefinition } from '../spline/types';
import type { Cage, CornerValues, Polygons } from '../subdivision/types';
import type { Construction } from './construction/types';

/** A whole number in decimal. JavaScript keeps such keys ascending, so records list in order of creation. */
export type Id = string;

export type Units = 'mm' | 'cm' | 'm' | 'in' | 'ft';

/** Geometry of any kind may be the result of a step. */
interface Constructed {
  construction?: Construction;
}

/** The numbers after which the faces that are made from a curve are named. */
export interface CurveSides {
  /** For each knot span its number, or those of all the sides that have merged in it. */
  spans: number[][];
  /** Above every number ever given. */
  next: number;
}

export interface CurveGeometry extends Constructed {
  kind: 'curve';
  curve: CurveDefinition;
  /** If absent, its spans count from 1. */
  sides?: CurveSides;
}

export interface NurbsGeometry extends Shell, Constructed {
  kind: 'nurbs';
}

export interface BezierSetGeometry extends BezierSet, Omit<Shell, 'faces'>, Constructed {
  kind: 'bezierSet';
}

export interface CageGeometry extends Cage, Constructed {
  kind: 'cage';
  level: number;
  display: 'cage' | 'refined' | 'limit';
}

export interface MeshGeometry extends Polygons, Constructed {
  kind: 'mesh';
  normals?: CornerValues;
  /** Red, green and blue per point, from 0 to 1. */
  colors?: number[];
  /** One per face; 0 is flat. Used where there are no normals. */
  smoothingGroups?: number[];
  /** One per face, where faces differ from the object's material. */
  faceMaterials?: Id[];
  /** Polylines through the points. */
  lines?: number[][];
}

export type Geometry = CurveGeometry | NurbsGeometry | BezierSetGeometry | CageGeometry | MeshGeometry;
export type ObjectKind = Geometry['kind'];

export interface ObjectProperties {
  id: Id;
  name: string;
  layer: Id;
  material: Id;
  group?: Id;
  hidden?: boolean;
  locked?: boolean;
  /** A step has used it up. It stays as that step's input, and is not shown, exported or counted. */
  consumed?: boolean;
}

/** Coordinates are in the world: objects carry no transform. */
export type SceneObject = ObjectProperties & Geometry;
export type ObjectOf<Kind extends ObjectKind> = Extract<SceneObject, { kind: Kind }>;

export interface Layer {
  name: string;
  /** As #rrggbb. It colours the layer's objects on screen only. */
  color?: string;
  hidden?: boolean;
  locked?: boolean;
}

export interface Material {
  name: string;
  /** As #rrggbb. */
  color: string;
  roughness: number;
  metalness: number;
  /** In g/cm³. */
  density?: number;
}

export interface Group {
  name: string;
}

/** A reference picture, centred on its plane's origin. */
export interface Picture {
  name: string;
  /** A data URL of a PNG, JPEG or WebP image. */
  image: string;
  plane: Plane;
  width: number;
  height: number;
  opacity: number;
  hidden?: boolean;
}

/** What the Hydrostatics panel floats, and how. Heights are values of z. */
export interface HydrostaticsSettings {
  /** None stands for all that are shown. Those that have been deleted since are passed over. */
  objects: Id[];
  half: boolean;
  waterline: number;
  /** In kg. If given, the waterline is found from it. */
  mass?: number;
  /** Of the water, in kg/m³. */
  density: number;
  /** Of the centre of gravity. If absent, that of the waterline. */
  gravityHeight?: number;
}

/** Plain, immutable and JSON-shaped; right-handed with Z up. */
export interface ModelDocument {
  units: Units;
  /** How far a construction that cannot be exact may deviate, in model units. */
  tolerance: number;
  /** Objects, layers, materials, groups and pictures all draw their ids from this counter. */
  nextId: number;
  /** Where new objects go. */
  currentLayer: Id;
  objects: Record<Id, SceneObject>;
  layers: Record<Id, Layer>;
  materials: Record<Id, Material>;
  groups: Record<Id, Group>;
  pictures: Record<Id, Picture>;
  /** The font files that the user chose for text, in base64, by the keys that text steps name. */
  fonts?: Record<string, string>;
  hydrostatics?: HydrostaticsSettings;
}
