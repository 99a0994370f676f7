import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import type { BrepEdge, BrepShape } from '../brep/types';
import { facesOfShape, openEdgesOf, simpleShapes } from '../brep/walk';
import { curveToSpline } from '../from-brep/curve-to-spline';
import type { Session } from '../open-cascade/session';
import type { Operand } from './workspace';

const MAX_PLACES = 200;

export const named = ({ name }: { name: string }): string => `"${name.replace(/\s+/g, ' ')}"`;

export function middleOf({ curve, range, start }: BrepEdge): Vec3 {
  return curve ? curvePoint(curveToSpline(curve, range).spline, parameterAt(range, 0.5)) : start.point;
}

export const placesOf = (edges: readonly BrepEdge[]): Vec3[] => edges.slice(0, MAX_PLACES).map(middleOf);

export const isClosed = (shape: BrepShape): boolean =>
  simpleShapes(shape).every((part) => part.type === 'solid' && openEdgesOf(part.shells.flat()).length === 0);

export function requireClosed(operand: Operand, advice: string): void {
  const open = openEdgesOf(facesOfShape(operand.shape));
  if (open.length > 0) throw notClosed(operand, open.map(middleOf), advice);
}

/** `places` has a point on each open edge. */
export function notClosed(body: { name: string }, places: Vec3[], advice: string): ModelError {
  const edges = places.length === 1 ? 'one open edge' : `${places.length} open edges`;
  return new ModelError(`${named(body)} is not closed: it has ${edges}. ${advice}`, places.slice(0, MAX_PLACES));
}

export function isValid(session: Session, shape: TopoDS_Shape): boolean {
  return session.own(new session.oc.BRepCheck_Analyzer(shape)).IsValid();
}

/** On the faces that Open CASCADE finds fault with. */
export function faultyPlaces(session: Session, shape: TopoDS_Shape): Vec3[] {
  return session
    .partsOf(shape, 'TopAbs_FACE')
    .filter((face) => !isValid(session, face))
    .flatMap((face) => placesOf(facesOfShape(session.receive(face))[0]?.wires[0]?.map(({ edge }) => edge) ?? []))
    .slice(0, MAX_PLACES);
}
