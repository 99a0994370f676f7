import { asShell } from '../document/shell-geometry';
import type { Geometry, ObjectKind } from '../document/types';
import { CageDisplayer } from '../mesh/display/cage-displayer';
import { CurveDisplayer } from '../mesh/display/curve-displayer';
import { PolygonDisplayer } from '../mesh/display/polygon-displayer';
import { ShellDisplayer } from '../mesh/display/shell-displayer';
import type { Displayer } from '../mesh/display/types';

const DISPLAYERS: { [Kind in ObjectKind]: () => Displayer<Extract<Geometry, { kind: Kind }>> } = {
  curve: () => new CurveDisplayer(),
  nurbs: () => new ShellDisplayer(),
  bezierSet() {
    const shell = new ShellDisplayer();
    return {
      update: (set, request) => shell.update(asShell(set), request),
    };
  },
  cage: () => new CageDisplayer(),
  mesh: () => new PolygonDisplayer(),
};

/** The displayer must only ever be given geometry of this kind. */
export function createDisplayer(kind: ObjectKind): Displayer<Geometry> {
  return DISPLAYERS[kind]();
}
