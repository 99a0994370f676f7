import { asShell } from '../document/shell-geometry';
import type { SceneObject } from '../document/types';
import { ModelError } from '../errors/model-error';
import { cageToFaces } from '../shell/from-cage/cage-to-faces';
import type { Body } from '../solid/body';
import { quote } from './report';
import type { WriteContext } from './types';

/** An object as exact faces. A cage is converted, to the tolerance if one is given. */
export function bodyOf(
  object: SceneObject,
  { tolerance, warn }: Partial<Pick<WriteContext, 'tolerance' | 'warn'>> = {},
): Body {
  const { name } = object;
  switch (object.kind) {
    case 'nurbs':
    case 'bezierSet':
      return { name, ...asShell(object) };
    case 'cage': {
      const { faces, deviation, warnings } = cageToFaces(object, tolerance);
      const summary = `became ${faces.length} NURBS faces, within ${+deviation.toPrecision(2)} of its limit surface.`;
      warn?.(`The cage ${quote(name)} ${summary}`);
      for (const warning of warnings) warn?.(`${quote(name)}: ${warning}`);
      return { name, faces };
    }
    case 'mesh':
      throw new ModelError(
        `${quote(name)} is a mesh, and this needs surfaces. Turn it into a cage first (--scheme catmull-clark).`,
      );
    case 'curve':
      throw new ModelError(`${quote(name)} is a curve, and this needs surfaces.`);
  }
}
