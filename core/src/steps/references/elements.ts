import { asShell, isShell } from '../../document/shell-geometry';
import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { memoize } from '../../math/memoize';
import { cageElements } from './cage-elements';
import { shellElements } from './shell-elements';
import type { Elements } from './types';

export const elementsOf = memoize((geometry: Geometry): Elements => {
  if (isShell(geometry)) return shellElements(asShell(geometry));
  if (geometry.kind === 'cage') return cageElements(geometry);
  throw new ModelError(`A ${geometry.kind} has no faces or edges that a step can refer to.`);
});
