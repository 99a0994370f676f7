import { rebuildSurface, type NetRequest } from '../../spline/surface/rebuild';
import type { NurbsSurface } from '../../spline/types';

export const surfaceHandlers = {
  rebuildSurface: ({ surface, u, v }: { surface: NurbsSurface; u: NetRequest; v: NetRequest }) =>
    rebuildSurface(surface, u, v),
};
