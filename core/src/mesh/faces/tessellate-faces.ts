import { ModelError } from '../../errors/model-error';
import { boxOfOutlines, joinOutlines } from '../../shell/join/join-faces';
import { outlineFace, roundingIn, type FaceOutline } from '../../shell/outline/face-outline';
import type { Joins } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import { MAX_EDGE_POINTS, MAX_TRIANGLES, tooManyEdgePoints, tooManyTriangles } from '../limits';
import type { MeshingJob, MeshOptions, Tessellation } from '../types';
import { assemble } from './assemble';
import { turnedOver } from './face-mesh';
import { orientLoops } from './orient-loops';
import { estimateEdgePoints, estimateTriangles } from './seeds/densities';
import { faceWarning, ShellMesher } from './shell-mesher';
import type { Targets } from './targets';

/** Above this, a closed face could be spanned by too few triangles to enclose anything. */
const WIDEST_ANGLE = 90;

/**
 * Faces which meet share every vertex of their edge, so a closed shell gives a closed mesh. The faces of an open
 * shell keep their front sides as they are: `splitIntoShells` makes those agree.
 */
export const tessellateShell = (shell: Shell, options: MeshOptions): Tessellation => prepareShell(shell, options).run();

export function prepareShell(shell: Shell, options: MeshOptions): MeshingJob {
  const targets = targetsFor(options);
  const outlines = shell.faces.map(outlineFace);
  const expectedTriangles = outlines.reduce((sum, outline) => sum + estimateTriangles(outline, targets), 0);
  refuseIfTooFine(outlines, targets, expectedTriangles);
  return { expectedTriangles, run: () => meshOutlines(outlines, targets, shell) };
}

function meshOutlines(outlines: FaceOutline[], targets: Targets, joins: Joins): Tessellation {
  const joined = joinOutlines(outlines, joins);
  const turns = orientLoops(joined);
  const mesher = new ShellMesher(joined, () => targets, turns?.uses);
  outlines.forEach((_, face) => mesher.mesh(face));
  mesher.mendCoarseEdges();
  const meshed = outlines.map((_, face) => mesher.meshed.get(face));
  const mesh = assemble(
    meshed.map((each, face) => (each?.mesh && turns?.faces.has(face) ? turnedOver(each.mesh) : each?.mesh)),
    mesher.edges,
  );
  const warnings = meshed.flatMap((each, face) => (each?.problem ? [faceWarning(face, each.problem)] : []));
  if (outlines.length > 0 && mesh.triangles.length + warnings.length === 0) warnings.push('No face has any area.');
  return { mesh, warnings };
}

function targetsFor({ tolerance, angle, grid }: MeshOptions): Targets {
  if (!(tolerance > 0)) throw new ModelError('The tolerance must be greater than 0.');
  if (!(angle > 0)) throw new ModelError('The angle must be greater than 0.');
  if (grid !== undefined && !(Number.isInteger(grid) && grid > 0)) {
    throw new ModelError('A grid needs a whole number of steps, at least 1.');
  }
  return {
    tolerance,
    angle: (Math.min(angle, WIDEST_ANGLE) * Math.PI) / 180,
    grid,
    focus: undefined,
  };
}

function refuseIfTooFine(outlines: FaceOutline[], targets: Targets, triangles: number): void {
  if (triangles > MAX_TRIANGLES) throw tooManyTriangles(triangles);
  const edgePoints = outlines.reduce((sum, outline) => sum + estimateEdgePoints(outline, targets), 0);
  if (edgePoints > MAX_EDGE_POINTS) throw tooManyEdgePoints(edgePoints);
  const rounding = roundingIn(boxOfOutlines(outlines));
  if (targets.grid === undefined && targets.tolerance < rounding) {
    const least = (1.1 * rounding).toPrecision(2);
    throw new ModelError(`The tolerance is finer than the model's coordinates can hold. Use at least ${least}.`);
  }
}
