import type { Id } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { meshToCage, type Conversion } from '../../subdivision/edit/from-mesh';
import type { RequestContext } from '../context';

export const cageHandlers = {
  meshToCage({ id }: { id: Id }, { document }: RequestContext): Conversion {
    const mesh = document.objects[id];
    if (mesh?.kind !== 'mesh') throw new ModelError('Select a mesh to turn into a cage.');
    return meshToCage(mesh);
  },
};
