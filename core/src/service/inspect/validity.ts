import { checkGeometry } from '../../check/check-geometry';
import type { RepairOptions } from '../../check/repair/repair-loop';
import { repairPolygons } from '../../check/repair/repair-polygons';
import { repairShell } from '../../check/repair/repair-shell';
import type { CheckResult } from '../../check/types';
import { asShell, isShell, shellFaces, withFacesOf } from '../../document/shell-geometry';
import type { Geometry, SceneObject } from '../../document/types';
import { withTopology } from '../../shell/join/store-topology';
import { reshapeShell } from '../../steps/shells/reshape-shell';
import { naming } from '../mesh-document';

type Progress = (fraction: number, label: string) => void;

export function checkObjects(objects: SceneObject[], tolerance: number, progress: Progress): CheckResult[] {
  return objects.map((object, index) => {
    const report = (fraction: number): void => progress((index + fraction) / objects.length, 'Checking');
    report(0);
    return naming(object, () => checkGeometry(object, { tolerance, progress: report }));
  });
}

/** The same kind of object with fewer faults, or nothing if no repair helps. */
export function repairGeometry(geometry: Geometry, options: RepairOptions): Geometry | undefined {
  if (geometry.kind === 'curve') return undefined;
  if (!isShell(geometry)) return repairPolygons(geometry, options);
  const repaired = repairShell(asShell(geometry), options);
  if (!repaired) return undefined;
  const shell = withTopology(repaired);
  const surfaces = new Set(shell.faces.map(({ surface }) => surface));
  const isKept = shellFaces(geometry).map(({ surface }) => surfaces.has(surface));
  // A Bézier set keeps its points and held seams, unless it gains a face.
  return isKept.filter(Boolean).length === shell.faces.length
    ? withFacesOf(geometry, shell, (face) => isKept[face])
    : reshapeShell(geometry, shell);
}
