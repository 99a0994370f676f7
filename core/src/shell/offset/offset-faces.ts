import { offsetSurface } from '../../spline/construct/offset-surface';
import { containsParameter } from '../face';
import { connectedParts } from '../join/connected-parts';
import { joinShell, openEdges } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import { subShells } from '../topology';
import type { Face, Shell } from '../types';

export interface OffsetRequest {
  shell: Shell;
  /** Positive towards the front. */
  distance: number;
  tolerance: number;
}

export interface OffsetResult {
  shells: Shell[];
  deviation: number;
  /** Whether faces that met at a sharp edge came apart. */
  torn: boolean;
}

/** Each face moved towards its front, with its trims. Nothing keeps neighbours together. */
function offsetEach(faces: Face[], distance: number, tolerance: number): { faces: Face[]; deviation: number } {
  const built = faces.map((face) =>
    offsetSurface(face.surface, face.reversed ? -distance : distance, tolerance, (u, v) =>
      containsParameter(face, u, v),
    ),
  );
  return {
    faces: faces.map((face, i) => ({ ...face, surface: built[i].surface })),
    deviation: Math.max(...built.map(({ deviation }) => deviation)),
  };
}

/** The parallel faces. Where they come apart, each part that hangs together is a shell. */
export function offsetFaces({ shell, distance, tolerance }: OffsetRequest): OffsetResult {
  const joined = joinShell(shell);
  const { faces, topology } = storedShell(joined);
  // Neighbours are fitted apart, so each must keep well within what still joins.
  const accuracy = faces.length > 1 ? Math.min(tolerance, joined.tolerance / 4) : tolerance;
  const { faces: moved, deviation } = offsetEach(faces, distance, accuracy);
  const offset = joinShell({ faces: moved, topology, joinTolerance: joined.tolerance });
  const torn = openEdges(offset).length > openEdges(joined).length;
  // The skin of a cavity is no solid by itself, so what has not come apart stays one shell.
  const groups = torn ? connectedParts(offset).map(({ indices }) => indices) : [[...moved.keys()]];
  return { shells: subShells(storedShell(offset), groups), deviation, torn };
}
