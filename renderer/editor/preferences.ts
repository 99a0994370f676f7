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

/** Each falls back to its default alone, so one bad value costs no other. */
const SCHEMA = z.object({
  theme: z.enum(['system', 'dark', 'light']).catch('dark'),
  mouse: z.enum(['rhino', 'blender', 'maya', 'trackpad']).catch('rhino'),
  orbitAbout: z.enum(['cursor', 'selection']).catch('cursor'),
  displayMode: z.enum(['shaded', 'edges', 'wireframe', 'xray', 'triangles']).catch('edges'),
  showGrid: z.boolean().catch(true),
  showNets: z.boolean().catch(true),
  antialias: z.boolean().catch(true),
  triangleBudget: z.number().min(1e4).max(2e7).catch(1.5e6),
  gizmoAxes: z.enum(['world', 'local', 'normal']).catch('world'),
  snaps: z
    .array(z.enum(SNAP_KINDS))
    .catch(['end', 'middle', 'centre', 'controlPoint', 'onCurve', 'intersection', 'axis']),
  toolGroup: z.string().catch('Curve'),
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

  set<Key extends PreferenceKey>(key: Key, value: PreferenceValues[Key]): void {
    this.signals[key][1](() => value);
    this.stored = { ...this.stored, [key]: value };
    this.save(this.stored);
  }
}
