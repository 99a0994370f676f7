import type { Feature } from './feature';

const DEFAULT_ORDER = 50;

const modules = import.meta.glob<Feature>('../../**/*.feature.{ts,tsx}', { eager: true, import: 'default' });

export const FEATURES: Feature[] = Object.values(modules).sort(
  (a, b) => (a.order ?? DEFAULT_ORDER) - (b.order ?? DEFAULT_ORDER),
);
