import type { ShellGeometry } from '../../document/shell-geometry';
import { splitAtIsocurve } from '../../document/splines/split-face';
import type { Geometry } from '../../document/types';
import { completeGeometry } from '../../document/with-topology';
import { rebuildSurface, surfaceDeviation, type NetRequest } from '../../spline/surface/rebuild';
import type { Direction, NurbsSurface } from '../../spline/types';

export const surfaceHandlers = {
  rebuildSurface: ({ surface, u, v }: { surface: NurbsSurface; u: NetRequest; v: NetRequest }) =>
    rebuildSurface(surface, u, v),

  surfaceDeviation: ({ from, to }: { from: NurbsSurface; to: NurbsSurface }): number => surfaceDeviation(from, to),

  splitAtIsocurve: ({
    shell,
    face,
    fixed,
    value,
  }: {
    shell: ShellGeometry;
    face: number;
    fixed: Direction;
    value: number;
  }): Geometry[] => splitAtIsocurve(shell, face, fixed, value).map((piece) => completeGeometry(piece, shell)),
};
