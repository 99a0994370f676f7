import type { Id } from '@batten/core/document/types';
import type { Affine } from '@batten/core/math/affine';
import type { Plane } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import type { ThicknessMap } from '@batten/core/mesh/wall-thickness';
import { createSignal } from 'solid-js';

/** Shades surfaces by a property of their shape, in place of their material. */
export type SurfaceAnalysis =
  | { type: 'zebra'; stripes: number; vertical: boolean }
  /** The colour ramp runs from `low` to `high`. */
  | { type: 'gaussian' | 'mean'; low: number; high: number }
  /** The ramp runs from `degrees` of undercut to as many of draft. */
  | { type: 'draft'; direction: Vec3; degrees: number };

/** Red below `thin`, and from there a ramp from yellow to blue at `thick`. */
export interface WallMap {
  mesh: ThicknessMap;
  thin: number;
  thick: number;
}

/** `committed` once the document has the transform, and only the mesh lags behind. */
export type Carry = Affine & { committed?: boolean };

export interface State<T> {
  (): T;
  set: (value: T) => void;
}

/** A signal as one value, for state that several features share. */
export function createState<T>(initial: T): State<T> {
  const [get, set] = createSignal(initial);
  return Object.assign(() => get(), { set: (value: T) => void set(() => value) });
}

/** Modeling aids that belong neither to the document nor to the preferences. */
export interface Workspace {
  analysis: State<SurfaceAnalysis | undefined>;
  /** What lies on the side of its normal is neither drawn nor picked. */
  clipping: State<Plane | undefined>;
  /** Device pixels per CSS pixel in a picture that is being taken, which the meshes must suit. */
  pictureDensity: State<number | undefined>;
  /** Objects that are drawn as maps of their thickness. */
  wallMaps: State<ReadonlyMap<Id, WallMap>>;
  /** Where the gizmo stands, if not at the selection's centre. */
  pivot: State<Vec3 | undefined>;
  /** Points within this distance follow a move, less and less; 0 is off. */
  softRadius: State<number>;
  /** Point edits are mirrored in the plane where this coordinate is 0. */
  symmetry: State<0 | 1 | 2 | undefined>;
  /** Objects drawn under a transform that their meshes do not have yet. */
  carried: State<ReadonlyMap<Id, Carry>>;
  /** The id of the side panel that shows. */
  panel: State<string>;
  /** Where on the page the context menu is open. */
  contextMenu: State<{ x: number; y: number } | undefined>;
}

export function createWorkspace(): Workspace {
  return {
    analysis: createState<SurfaceAnalysis | undefined>(undefined),
    clipping: createState<Plane | undefined>(undefined),
    pictureDensity: createState<number | undefined>(undefined),
    wallMaps: createState<ReadonlyMap<Id, WallMap>>(new Map()),
    pivot: createState<Vec3 | undefined>(undefined),
    softRadius: createState(0),
    symmetry: createState<0 | 1 | 2 | undefined>(undefined),
    carried: createState<ReadonlyMap<Id, Carry>>(new Map()),
    panel: createState('properties'),
    contextMenu: createState<{ x: number; y: number } | undefined>(undefined),
  };
}
