import type { Editor } from '../../editor/editor';
import type { FeatureDefinition } from './feature-definition';

/** The default export of any `*.feature.ts` or `*.feature.tsx` in the renderer, which is found without a list. */
export type Feature = FeatureDefinition<Editor>;

export const defineFeature = (feature: Feature): Feature => feature;
