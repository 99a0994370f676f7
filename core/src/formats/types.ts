import type { Material, ModelDocument, Units } from '../document/types';
import type { TriangleMesh } from '../mesh/types';
import type { Scheme } from '../subdivision/types';
import type { Report } from './report';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export type UpAxis = 'y' | 'z';
export type Progress = (fraction: number, label: string) => void;

export interface ReadOptions {
  /** What the file's numbers mean. By default what the file says, or else `targetUnits`, or else millimetres. */
  units?: Units;
  /** False ignores the units that other programs name in a comment, as Maya does whatever the model means. */
  unitComments?: boolean;
  /** Scale the model into these units. By default the numbers stay as they are. */
  targetUnits?: Units;
  /** The file's up axis. The default, z, turns nothing. */
  up?: UpAxis;
  /** By default polygons are a cage if the file has subdivision tags or a scheme is given. */
  polygons?: 'mesh' | 'cage';
  /** For every cage in the file. */
  scheme?: Scheme;
  /** The code page of text that is not Unicode, by a label such as `windows-1251` or `shift_jis`. */
  encoding?: string;
}

export interface ReadContext {
  /** The file's name without folder and ending, for objects that have no name. */
  stem: string;
  options: ReadOptions;
  report: Report;
  progress: Progress;
  /** A file that this one names, such as a material library. */
  companion: (name: string) => Uint8Array | undefined;
}

/** Fills `document`, which starts empty, and sets its units if the file states them. */
export type Reader = (bytes: Uint8Array, document: ModelDocument, context: ReadContext) => void | Promise<void>;

export interface WriteContext {
  /** The target's name without folder and ending. */
  stem: string;
  /** How far what must be approximated may deviate. */
  tolerance?: number;
  warn: (message: string) => void;
  progress: Progress;
}

export interface Written {
  bytes: Uint8Array;
  /** Files that belong beside it. */
  companions?: NamedBytes[];
}

export type ExactWriter = (document: ModelDocument, context: WriteContext) => Written | Promise<Written>;

export interface MeshedObject {
  name: string;
  mesh: TriangleMesh;
  material: Material;
  /** One per face of the source, where faces differ from `material`. */
  faceMaterials?: Material[];
  /** Red, green and blue per position, from 0 to 1. */
  colors?: ArrayLike<number>;
  /** Packed xyz, one list per polyline. */
  polylines?: number[][];
}

export interface MeshedScene {
  units: Units;
  objects: MeshedObject[];
}

export type MeshWriter = (scene: MeshedScene, context: WriteContext) => Written | Promise<Written>;
