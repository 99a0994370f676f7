import { createSignal, type Signal } from 'solid-js';
import { z } from 'zod';

// The page's content policy forbids the evaluation that zod would probe for.
z.config({ jitless: true });

export const SNAP_KINDS = [
  'grid',
  'end',
  'middle',
  'centre',
  'controlPoint',
  'onCurve',
  'onSurface',
  'intersection',
  'axis',
] as const;
export type SnapKind = (typeof SNAP_KINDS)[number];

/** Widths are in pixels, and the tree's height is a percentage of the sidebar's. */
export const PANEL_SIZES = {
  toolListWidth: { min: 120, initial: 168, max: 360 },
  sidebarWidth: { min: 240, initial: 272, max: 640 },
  treeHeight: { min: 10, initial: 32, max: 70 },
};
export type PanelSize = keyof typeof PANEL_SIZES;

const panelSize = ({ min, initial, max }: (typeof PANEL_SIZES)[PanelSize]): z.ZodCatch<z.ZodNumber> =>
  z.number().min(min).max(max).catch(initial);

/** Each falls back to its default alone, so one bad value costs no other. */
const SCHEMA = z.object({
  theme: z.enum(['system', 'dark', 'light']).catch('dark'),
  mouse: z.enum(['rhino', 'blender', 'maya', 'trackpad']).catch('rhino'),
  orbitAbout: z.enum(['cursor', 'selection']).catch('cursor'),
  displayMode: z.enum(['shaded', 'edges', 'wireframe', 'xray', 'triangles', 'rendered']).catch('edges'),
  /** The studio's lights, or a matcap. */
  shading: z.enum(['studio', 'clay', 'porcelain', 'steel', 'lacquer']).catch('studio'),
  ambientOcclusion: z.boolean().catch(true),
  groundShadow: z.boolean().catch(true),
  showGrid: z.boolean().catch(true),
  showNets: z.boolean().catch(true),
  antialias: z.boolean().catch(true),
  triangleBudget: z.number().min(1e4).max(2e7).catch(1.5e6),
  gizmoAxes: z.enum(['world', 'local', 'normal']).catch('world'),
  snaps: z
    .array(z.enum(SNAP_KINDS))
    .catch(['end', 'middle', 'centre', 'controlPoint', 'onCurve', 'intersection', 'axis']),
  toolGroup: z.string().catch('Curve'),
  /** Whether a letter is a shortcut, or begins the name of a command as in Rhino. */
  letters: z.enum(['shortcuts', 'names']).catch('shortcuts'),
  cursorPrompt: z.boolean().catch(true),
  toolListWidth: panelSize(PANEL_SIZES.toolListWidth),
  sidebarWidth: panelSize(PANEL_SIZES.sidebarWidth),
  treeHeight: panelSize(PANEL_SIZES.treeHeight),
  /** By command id; an empty string takes the default shortcut away. */
  shortcuts: z.record(z.string(), z.string()).catch({}),
});

export type PreferenceValues = z.infer<typeof SCHEMA>;
export type PreferenceKey = keyof PreferenceValues;

export class Preferences {
  private readonly signals: Record<string, Signal<unknown>>;
  /** Includes keys that only another version knows, which are written back untouched. */
  private stored: object;

  constructor(
    stored: unknown,
    private readonly save: (value: unknown) => void,
  ) {
    this.stored = typeof stored === 'object' && stored !== null && !Array.isArray(stored) ? stored : {};
    const values = Object.entries(SCHEMA.parse(this.stored));
    this.signals = Object.fromEntries(values.map(([key, value]) => [key, createSignal<unknown>(value)]));
  }

  get<Key extends PreferenceKey>(key: Key): PreferenceValues[Key] {
    return this.signals[key][0]() as PreferenceValues[Key];
  }

  /** Takes effect without being saved, as during a drag. */
  preview<Key extends PreferenceKey>(key: Key, value: PreferenceValues[Key]): void {
    this.signals[key][1](() => value);
  }

  set<Key extends PreferenceKey>(key: Key, value: PreferenceValues[Key]): void {
    this.preview(key, value);
    this.stored = { ...this.stored, [key]: value };
    this.save(this.stored);
  }
}
