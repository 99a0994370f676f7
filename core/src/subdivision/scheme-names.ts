import type { Scheme } from './types';

export const SCHEME_NAMES: Record<Scheme, string> = {
  'catmull-clark': 'Catmull-Clark',
  loop: 'Loop',
  'doo-sabin': 'Doo-Sabin',
  butterfly: 'Butterfly',
};
