import { attempt } from '../../report';
import { TYPE } from '../entity-types';
import { POLYLINE_FORMS } from './curves';
import type { Entity } from './entity';
import { edgeOffset, membersOfBoundary, usesOf } from './topology';

/** What an entity adds to the model where it stands by itself. */
export type Role = 'curve' | 'face' | 'body' | 'group' | 'instance' | 'point' | 'annotation' | 'unread' | 'none';

const CURVES = [100, 102, 104, 110, 112, 126, 130, 142];
const FACES = [114, 118, 120, 122, 128, 140, 143, 144, 196, 198, 510];
/** Flashes, finite elements, the solids of CSG, networks and arrays. */
const UNREAD = [125, 136, 150, 152, 154, 156, 158, 160, 162, 164, 168, 180, 412, 414, 416, 420];
const GROUP_FORMS = [1, 7, 14, 15];
/** The associativity that gives a plane its holes. */
const SINGLE_PARENT = 9;
const USE = { annotation: 1, parametric: 5 };

export function roleOf(entity: Entity): Role {
  const { type, form } = entity;
  const isCurve = CURVES.includes(type) || (type === TYPE.copiousData && POLYLINE_FORMS.includes(form));
  if (isCurve) return entity.status.use === USE.annotation ? 'annotation' : 'curve';
  if (FACES.includes(type) || (type === TYPE.plane && form === 1)) return 'face';
  if (type === TYPE.solid || type === TYPE.shell) return 'body';
  if (type === TYPE.instance || type === TYPE.solidInstance || type === TYPE.assembly) return 'instance';
  if (type === TYPE.associativity)
    return GROUP_FORMS.includes(form) ? 'group' : form === SINGLE_PARENT ? 'face' : 'none';
  if (type === TYPE.point || (type === TYPE.copiousData && form <= 3)) return 'point';
  if (type === TYPE.copiousData || (type >= 202 && type <= 230)) return 'annotation';
  return UNREAD.includes(type) ? 'unread' : 'none';
}

/**
 * The entities that are no part of another. Writers set the flag for that carelessly, so the references decide. The
 * flag speaks only for curves and bare surfaces, which may belong to something that is not read here.
 */
export function rootsOf(entities: Entity[]): Entity[] {
  const parts = new Set<Entity | undefined>();
  for (const entity of entities) {
    // A fault is reported when the entity is read.
    attempt(() => partsOf(entity).forEach((part) => parts.add(part)));
  }
  const standsAlone = (entity: Entity): boolean => {
    const { dependent, use } = entity.status;
    const isPlain = entity.type < TYPE.boundedSurface || (entity.type >= TYPE.planeSurface && entity.type < 300);
    return !isPlain || !(dependent || use === USE.parametric);
  };
  return entities.filter((entity) => !parts.has(entity) && standsAlone(entity));
}

function partsOf(entity: Entity): (Entity | undefined)[] {
  const at = (...indices: number[]): (Entity | undefined)[] =>
    indices.map((index) => entity.file.get(Math.abs(entity.real(index, 0))));
  const run = (start: number, count: number, step = 1): (Entity | undefined)[] =>
    Array.from({ length: count }, (_, i) => at(start + step * i)[0]);
  switch (entity.type) {
    case TYPE.compositeCurve:
    case TYPE.assembly:
      return run(2, entity.count(1));
    case TYPE.plane:
    case TYPE.offsetSurface:
      return at(5);
    case TYPE.ruledSurface:
    case TYPE.revolution:
      return at(1, 2);
    case TYPE.extrusion:
    case TYPE.offsetCurve:
    case TYPE.solidInstance:
    case TYPE.planeSurface:
    case TYPE.cylinder:
    case TYPE.cone:
    case TYPE.sphere:
    case TYPE.torus:
      return at(1);
    case TYPE.boundary:
      return membersOfBoundary(entity).flatMap(({ curve, trims }) => [curve, ...trims]);
    case TYPE.curveOnSurface:
      return at(3, 4);
    case TYPE.boundedSurface:
      return [...at(2), ...run(4, entity.count(3))];
    case TYPE.trimmedSurface:
      return [...at(1), ...run(4, entity.count(3) + 1)];
    case TYPE.solid:
      return [...at(1), ...run(4, entity.count(3), 2)];
    case TYPE.shell:
      return run(2, entity.count(1), 2);
    case TYPE.face:
      return at(1);
    case TYPE.loop:
      return usesOf(entity).flatMap(({ trims }) => trims);
    case TYPE.edgeList:
      return run(edgeOffset(1), entity.count(1), 5);
    case TYPE.subfigure:
      return run(4, entity.count(3));
    case TYPE.associativity:
      if (entity.form === SINGLE_PARENT) return run(3, entity.count(2) + 1);
      return GROUP_FORMS.includes(entity.form) ? run(2, entity.count(1)) : [];
    default:
      return [];
  }
}
