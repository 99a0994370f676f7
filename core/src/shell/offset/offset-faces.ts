import { ModelError } from '../../errors/model-error';
import { skin } from '../../spline/construct/loft';
import { offsetSurface } from '../../spline/construct/offset-surface';
import { stretchCurve } from '../edges';
import { containsParameter } from '../face';
import { connectedParts } from '../join/connected-parts';
import { joinShell, openEdges } from '../join/join-faces';
import { splitIntoShells } from '../join/split-into-shells';
import { storedShell } from '../join/store-topology';
import { combineShells, subShells } from '../topology';
import type { Face, Shell } from '../types';

export interface OffsetRequest {
  shell: Shell;
  /** Positive towards the front. */
  distance: number;
  /** Keeps the faces too, and closes the gap between the two with a rim. */
  thicken: boolean;
  tolerance: number;
}

export interface OffsetResult {
  shells: Shell[];
  deviation: number;
  /** Whether faces that met at a sharp edge came apart. */
  torn: boolean;
}

/** The parallel faces, with their trims. */
export function offsetFaces({ shell, distance, thicken, tolerance }: OffsetRequest): OffsetResult {
  const joined = joinShell(shell);
  const source = storedShell(joined);
  const { faces, topology } = source;
  // Neighbours are fitted apart, so each must keep well within what still joins.
  const accuracy = faces.length > 1 ? Math.min(tolerance, joined.tolerance / 4) : tolerance;
  const built = faces.map((face) =>
    offsetSurface(face.surface, face.reversed ? -distance : distance, accuracy, (u, v) =>
      containsParameter(face, u, v),
    ),
  );
  const moved = faces.map((face, i) => ({ ...face, surface: built[i].surface }));
  const deviation = Math.max(...built.map((each) => each.deviation));
  const border = openEdges(joined);
  const offset = joinShell({ faces: moved, topology, joinTolerance: joined.tolerance });
  const torn = openEdges(offset).length > border.length;
  if (!thicken) {
    const groups = connectedParts(offset).map(({ indices }) => indices);
    return { shells: subShells(storedShell(offset), groups), deviation, torn };
  }
  if (torn)
    throw new ModelError(
      'The faces meet at a sharp edge, where their offsets part. Round that edge first, or turn Thicken off.',
    );

  const rim = border.map(({ uses: [use] }): Face => {
    const sides = [faces, moved].map((side) => stretchCurve(side[use.face], use));
    return { surface: skin(sides, [0, 1], 1), loops: [] };
  });
  const walls = combineShells([source, storedShell(offset), { faces: rim, joinTolerance: joined.tolerance }]);
  return { shells: splitIntoShells(walls), deviation, torn };
}
