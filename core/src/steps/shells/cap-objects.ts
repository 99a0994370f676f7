import { asShell, type ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { capOpenings } from '../../shell/fill/cap';
import { joinShell } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { storedShell } from '../../shell/join/store-topology';
import { combineShells } from '../../shell/topology';
import type { Face } from '../../shell/types';
import { curveStart } from '../../spline/curve/evaluate';
import { joinWhatMeets, type JoinedObject, type JoinRequest } from './join-objects';
import { reshapeShell } from './reshape-shell';

export interface CappedObjects {
  capped: JoinedObject[];
  /** The corners of the openings that could not be closed. */
  leftOpen: Vec3[];
}

/** Objects that meet are joined first, so that the two halves of a hull get one deck and no wall between them. */
export function capObjects(request: JoinRequest): CappedObjects {
  const joined = request.shells.length > 1 ? joinWhatMeets(request) : [];
  const taken = new Set(joined.flatMap(({ sources }) => sources));
  const single = request.shells.flatMap((geometry, index) => (taken.has(index) ? [] : { geometry, sources: [index] }));
  const result: CappedObjects = { capped: [], leftOpen: [] };
  for (const { geometry, sources } of [...joined, ...single]) {
    const caps = capOpenings(asShell(geometry));
    result.leftOpen.push(...caps.leftOpen.flat().map(curveStart));
    if (caps.faces.length > 0 || sources.length > 1)
      result.capped.push({ geometry: withCaps(geometry, caps.faces), sources });
  }
  if (result.capped.length > 0) return result;
  throw new ModelError(
    result.leftOpen.length === 0
      ? 'This is closed already, so there is nothing to cap.'
      : 'The marked openings are too twisted to cap. Fill them with a patch or a blend, then join.',
    result.leftOpen,
  );
}

function withCaps(shell: ShellGeometry, caps: Face[]): ShellGeometry {
  const open = joinShell(asShell(shell));
  const named = caps.map((cap) => ({ ...cap, id: 'cap' }));
  const capped = combineShells([storedShell(open), { faces: named, joinTolerance: open.tolerance }]);
  return reshapeShell(shell, orientedShell(joinShell(capped)));
}
