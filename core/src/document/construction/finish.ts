import { flipFace } from '../../shell/face';
import type { Trims } from '../../shell/types';
import { propertiesOf } from '../create';
import { isShell, shellFaces, type ShellGeometry } from '../shell-geometry';
import { transformGeometry } from '../transform';
import type { Geometry, SceneObject } from '../types';
import type { StepResult } from './graph';
import type { Construction } from './types';

/** A result with the shape that its step gave, and again with what had been done to it alone. */
export function finishResult(result: StepResult, built: Geometry, construction: Construction): SceneObject {
  const { placement, flipped, painted } = result.construction;
  let geometry = placement ? transformGeometry(built, placement) : built;
  if (isShell(geometry) && flipped) geometry = mapFaces(geometry, flipFace);
  if (isShell(geometry) && isShell(result) && painted) geometry = withMaterialsOf(result, new Set(painted), geometry);
  if (geometry.kind === 'cage' && result.kind === 'cage')
    geometry = { ...geometry, level: result.level, display: result.display };
  return {
    ...geometry,
    ...propertiesOf(result),
    construction: {
      ...construction,
      ...(placement && { placement }),
      ...(flipped && { flipped }),
      ...(painted && { painted }),
    },
  };
}

function mapFaces<G extends ShellGeometry>(shell: G, change: <T extends Trims>(face: T) => T): G {
  return shell.kind === 'nurbs'
    ? { ...shell, faces: shell.faces.map(change) }
    : { ...shell, patches: shell.patches.map(change) };
}

function withMaterialsOf(before: ShellGeometry, painted: Set<string | undefined>, shell: ShellGeometry): ShellGeometry {
  const materials = new Map(
    shellFaces(before).flatMap(({ id, material }) => (material && painted.has(id) ? [[id, material] as const] : [])),
  );
  if (materials.size === 0) return shell;
  return mapFaces(shell, (face) => (materials.has(face.id) ? { ...face, material: materials.get(face.id) } : face));
}

/** Turns all faces of an object over. A result stays so when it is rebuilt. */
export function flipShell<G extends ShellGeometry>(shell: G): G {
  const turned = mapFaces(shell, flipFace);
  if (!shell.construction) return turned;
  const { flipped, ...construction } = shell.construction;
  return { ...turned, construction: flipped ? construction : { ...construction, flipped: true } };
}
