import { asShell } from '../document/shell-geometry';
import type { SceneObject } from '../document/types';
import { ModelError } from '../errors/model-error';
import { quote } from '../errors/quote';
import { cageToShell } from '../shell/from-cage/cage-to-shell';
import type { Body } from '../solid/body';

export interface BodyOptions {
  /** How far the faces of a cage may be from its limit surface. */
  tolerance?: number;
  warn?: (message: string) => void;
}

/** An object as exact faces. A cage is converted, to the tolerance if one is given. */
export function bodyOf(object: SceneObject, { tolerance, warn }: BodyOptions = {}): Body {
  const { name, id: label } = object;
  switch (object.kind) {
    case 'nurbs':
    case 'bezierSet':
      return { name, label, ...asShell(object) };
    case 'cage': {
      const { faces, topology, deviation, warnings } = cageToShell(object, tolerance);
      const summary = `became ${faces.length} NURBS faces, within ${+deviation.toPrecision(2)} of its limit surface.`;
      warn?.(`The cage ${quote(name)} ${summary}`);
      for (const warning of warnings) warn?.(`${quote(name)}: ${warning}`);
      return { name, label, faces, topology };
    }
    case 'mesh':
      throw new ModelError(
        `${quote(name)} is a mesh, and this needs surfaces. Turn it into a cage first (--scheme catmull-clark).`,
      );
    case 'curve':
      throw new ModelError(`${quote(name)} is a curve, and this needs surfaces.`);
  }
}
