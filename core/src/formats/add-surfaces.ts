import { addObject } from '../document/create';
import type { Id, ModelDocument } from '../document/types';
import { facesToBezierSet } from '../shell/bezier-set';
import type { Face } from '../shell/types';
import type { ReadContext } from './types';

/** A face as a file brings it. */
export interface LooseFace {
  face: Face;
  /** Written in Bézier form, so that it belongs in a Bézier set. */
  bezier: boolean;
  name: string;
  material: Id;
  line: number;
  /** The same for faces that the file lists as one thing. */
  owner?: object;
  /** The owner's faces are known to be one object, facing the right way. */
  whole?: boolean;
  /** Faces join only within their group. */
  mergeGroup?: number;
  /** The file says that gaps up to this are closed. */
  joinDistance?: number;
}

export function addSurfaces(loose: LooseFace[], document: ModelDocument, _context: ReadContext): void {
  for (const owner of new Set(loose.map((each) => each.owner))) {
    const members = loose.filter((each) => each.owner === owner);
    const faces = members.map(({ face }) => face);
    const { name, material } = members[0];
    if (members.every(({ bezier }) => bezier))
      addObject(document, { kind: 'bezierSet', ...facesToBezierSet(faces) }, { name, material });
    else addObject(document, { kind: 'nurbs', faces }, { name, material });
  }
}
