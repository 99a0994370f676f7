import { transformPoints } from '../../../math/affine';
import { reverseCurve } from '../../../spline/curve/split';
import type { NurbsCurve } from '../../../spline/types';
import { TYPE } from '../entity-types';
import { readPieces } from './curves';
import type { Entity } from './entity';
import { placementOf } from './matrices';
import { readSurface, type StatedSurface } from './surfaces';
import { edgeOffset, loopsOfFace, membersOfBoundary, usesOf } from './topology';

/** A loop in either or both of its forms. They are read on demand, because one may be damaged and the other good. */
export interface Boundary {
  /** In the parameters of the surface's entity. */
  parametric?: () => NurbsCurve[];
  spatial?: () => NurbsCurve[];
  prefersSpatial?: boolean;
}

export interface StatedFace {
  surface: StatedSurface;
  boundaries: Boundary[];
  /** The surface's own border is the outer loop, and the boundaries are holes. */
  keepsBorder: boolean;
}

function splinesOf(curve: Entity, reversed = false): NurbsCurve[] {
  const splines = readPieces(curve).map(({ spline }) => spline);
  return reversed ? splines.map(reverseCurve).reverse() : splines;
}

/** A trimmed or bounded surface, a face of a shell, a plane with its border and holes, or a bare surface. */
export function readStatedFace(entity: Entity): StatedFace {
  const on = (surface: Entity, boundaries: Boundary[], keepsBorder = boundaries.length === 0): StatedFace => ({
    surface: readSurface(surface),
    boundaries,
    keepsBorder,
  });
  switch (entity.type) {
    case TYPE.trimmedSurface: {
      const outer = entity.optional(4);
      const curves = [...(outer ? [outer] : []), ...entity.pointers(5, entity.count(3))];
      const surface = entity.pointer(1);
      const border = !outer && surface.type === TYPE.plane ? [borderOfPlane(surface)] : [];
      return on(surface, [...border, ...curves.map(readBoundary)], !outer && border.length === 0);
    }
    case TYPE.boundedSurface:
      return on(entity.pointer(2), entity.pointers(4, entity.count(3)).map(readBoundary));
    case TYPE.face:
      return on(entity.pointer(1), loopsOfFace(entity).flatMap(readLoop));
    case TYPE.associativity: {
      const planes = entity.pointers(3, entity.count(2) + 1, TYPE.plane);
      return on(planes[0], planes.map(borderOfPlane));
    }
    case TYPE.plane:
      return on(entity, [borderOfPlane(entity)]);
    default:
      return on(entity, []);
  }
}

const placedBy = (entity: Entity, curves: NurbsCurve[]): NurbsCurve[] =>
  entity.matrix === 0
    ? curves
    : curves.map((curve) => ({ ...curve, points: transformPoints(placementOf(entity), curve.points) }));

const borderOfPlane = (plane: Entity): Boundary => ({
  spatial: () => placedBy(plane, splinesOf(plane.optional(5) ?? plane.fail('is a plane without a border'))),
});

/** Entities 142 and 141. Some writers put a plain curve in their place. */
function readBoundary(entity: Entity): Boundary {
  if (entity.type === TYPE.curveOnSurface) {
    return {
      parametric: entity.real(3) === 0 ? undefined : () => splinesOf(entity.pointer(3)),
      spatial: entity.real(4, 0) === 0 ? undefined : () => splinesOf(entity),
      prefersSpatial: entity.real(5, 0) === 2,
    };
  }
  if (entity.type !== TYPE.boundary) return { spatial: () => splinesOf(entity) };
  const members = membersOfBoundary(entity);
  const spatial = (): NurbsCurve[] =>
    members.flatMap(({ curve, reversed }) => (curve ? splinesOf(curve, reversed) : []));
  return {
    parametric: parametricOf(members),
    spatial: members.some(({ curve }) => curve) ? () => placedBy(entity, spatial()) : undefined,
    prefersSpatial: entity.real(2) === 1,
  };
}

/** A loop of one vertex bounds nothing. */
function readLoop(loop: Entity): Boundary[] {
  const uses = usesOf(loop);
  if (!uses.some(({ edge }) => edge)) return [];
  const spatial = (): NurbsCurve[] =>
    uses.flatMap(({ edge, reversed }) => (edge ? splinesOf(edge.list.pointer(edgeOffset(edge.index)), reversed) : []));
  return [{ parametric: parametricOf(uses.filter(({ edge, trims }) => edge ?? trims.length > 0)), spatial }];
}

function parametricOf(members: { trims: Entity[] }[]): Boundary['parametric'] {
  if (members.length === 0 || members.some(({ trims }) => trims.length === 0)) return undefined;
  return () => members.flatMap(({ trims }) => trims.flatMap((trim) => splinesOf(trim)));
}
