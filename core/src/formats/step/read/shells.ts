import { idsOf, type Value } from '../entity';
import { attributesOf, isA, type Entity, type StepFile } from '../step-file';
import { isFalse } from './entity-reader';

export interface StatedShell {
  /** The shell, and what only turns it over. */
  entities: Entity[];
  /** It refers to a face that is not in the file. */
  lacksFaces?: boolean;
  faces: StatedFace[];
}

export interface StatedFace {
  entity: Entity;
  /** Its shell, or its use there, turns it over. */
  turned: boolean;
}

/** A face's id in the document is its entity number. */
export const faceIdOf = ({ id }: Entity): string => `#${id}`;

/** The shells of a solid, the outer one first, or of a surface model. A face that stands alone is a shell too. */
export function shellsOf(file: StepFile, item: Entity): StatedShell[] {
  if (isA(item, /^(ADVANCED_FACE|FACE_SURFACE)$/)) return [{ entities: [], faces: [{ entity: item, turned: false }] }];
  const solid = item.parts.size > 1 && item.parts.get('MANIFOLD_SOLID_BREP');
  const references: Value = solid ? [solid, item.parts.get('BREP_WITH_VOIDS') ?? []] : attributesOf(item, '');
  if (!isA(item, /BREP|_SURFACE_MODEL$/) || idsOf(references).length === 0) return [];
  return file.all(references).map((use) => {
    const shell = oriented(file, use);
    const members = attributesOf(shell.entity, '')[1];
    const faces = file.all(members).map((face) => oriented(file, face));
    return {
      entities: [use, shell.entity],
      lacksFaces: faces.length !== idsOf(members).length,
      faces: faces.map(({ entity, turned }) => ({ entity, turned: turned !== shell.turned })),
    };
  });
}

function oriented(file: StepFile, use: Entity): StatedFace {
  if (!isA(use, /^ORIENTED_/)) return { entity: use, turned: false };
  const [element, orientation] = attributesOf(use, '').slice(-2);
  return { entity: file.get(element) ?? use, turned: isFalse(orientation) };
}
