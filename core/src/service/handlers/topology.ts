import { objectChange } from '../../document/object-change';
import type { Change } from '../../document/patches';
import type { ModelDocument, ObjectOf } from '../../document/types';
import { completeDocument, completeShell } from '../../document/with-topology';

export const topologyHandlers = {
  completeDocument: ({ document }: { document: ModelDocument }): ModelDocument => completeDocument(document),

  /** The patches that give each shell its ids and topology. */
  completeShells: ({
    shells,
  }: {
    shells: { shell: ObjectOf<'nurbs' | 'bezierSet'>; retrimmed: boolean }[];
  }): Change['patches'][] =>
    shells.map(({ shell, retrimmed }) => objectChange(shell, completeShell(shell, retrimmed)).patches),
};
