import type { PreferenceValues } from '../../editor/preferences';
import type { SurfaceAnalysis } from '../../editor/workspace';

export type Shading = PreferenceValues['shading'];

export const SHADING_TITLES: Record<Shading, string> = {
  studio: 'Studio',
  clay: 'Clay',
  porcelain: 'Porcelain',
  steel: 'Steel',
  lacquer: 'Lacquer',
};

/** The settings that decide which meshes draw an object. What only changes their colours is left to the paints. */
export interface Look {
  mode: PreferenceValues['displayMode'];
  shading: Shading;
  analysis?: SurfaceAnalysis;
  /** Faces, edges or points are being picked, so edges show in every mode. */
  editing: boolean;
  /** The graphics card's own lines are one device pixel wide. This says whether that is about one CSS pixel. */
  hairlinesSuit: boolean;
}

export const sameLook = (a: Look, b: Look): boolean =>
  a.mode === b.mode &&
  a.shading === b.shading &&
  a.analysis?.type === b.analysis?.type &&
  a.editing === b.editing &&
  a.hairlinesSuit === b.hairlinesSuit;

export const hidesEdges = (mode: Look['mode']): boolean => mode === 'shaded' || mode === 'rendered';
export const seesThrough = (mode: Look['mode']): boolean => mode === 'wireframe' || mode === 'xray';
