import { picksOnAll, type StepDescription } from '../../document/construction/description';
import type { SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { gapTo, nearest } from '../references/choose';
import { elementsOf } from '../references/elements';

/** An input of a step, and the points that pick on it. */
export interface Slot {
  object: SceneObject;
  points: Vec3[];
}

const isCurve = ({ kind }: SceneObject): boolean => kind === 'curve';
const isSurface = ({ kind }: SceneObject): boolean => kind !== 'curve' && kind !== 'mesh';
const whole = (object: SceneObject): Slot => ({ object, points: [] });

export const takesPoints = ({ picks, inputs: { takes } }: StepDescription): boolean =>
  picks !== undefined || takes === 'curves' || takes === 'curvesAndSurfaces';

function gapToObject(object: SceneObject, point: Vec3, { picks }: StepDescription): number {
  const elements = elementsOf(object);
  if (picks === 'faces' || picks === 'parts') return gapTo(elements.faces[elements.nearestFace(point)], point);
  return elements.edges
    .filter(({ kind }) => picks !== 'edges' || kind !== 'smooth')
    .reduce((least, edge) => Math.min(least, gapTo(edge, point)), Infinity);
}

function nearestSlot(slots: Slot[], point: Vec3, step: StepDescription): Slot {
  const surfaces = slots.filter(({ object }) => isSurface(object));
  if (surfaces.length === 0) throw new ModelError('There is no surface to pick an edge or a face of.', [point]);
  return surfaces.length === 1 ? surfaces[0] : nearest(surfaces, ({ object }) => gapToObject(object, point, step));
}

/** For objects that were chosen, in their order. A step of one input leaves out those that no point is near. */
export function slotsOfChosen(step: StepDescription, objects: SceneObject[], points: readonly Vec3[]): Slot[] {
  const slots = objects.map(whole);
  if (points.length === 0) return slots;
  if (step.picks && step.inputs.max !== 1 && !picksOnAll(step))
    return slots.map((slot, i) => ({ ...slot, points: i ? [] : [...points] }));
  const pickable = step.inputs.takes === 'curvesAndSurfaces' ? slots.slice(1) : slots;
  const lenders = pickable.filter(({ object }) => !isCurve(object));
  const inTurn = !step.picks && lenders.length === points.length;
  points.forEach((point, i) => (inTurn ? lenders[i] : nearestSlot(pickable, point, step)).points.push(point));
  return step.picks && !picksOnAll(step) ? slots.filter((slot) => slot.points.length > 0) : slots;
}

/** For the objects of the kinds that the step takes. Where it takes curves, each point adds an edge after them. */
export function slotsOfAll(step: StepDescription, objects: SceneObject[], points: readonly Vec3[]): Slot[] {
  const { takes, max } = step.inputs;
  if (max === 0) return [];
  if (takes === 'objects') return objects.map(whole);
  const surfaces = objects.filter(isSurface);
  if (takes === 'surfaces') return slotsOfChosen(step, surfaces, points);
  const curves = objects.filter(isCurve).map(whole);
  const near = (point: Vec3): SceneObject => nearestSlot(surfaces.map(whole), point, step).object;
  if (step.picks && points.length > 0) return [{ object: near(points[0]), points: [...points] }, ...curves];
  const edges = points.map((point) => ({ object: near(point), points: [point] }));
  return [...(takes === 'curves' ? [] : surfaces.slice(0, 1).map(whole)), ...curves, ...edges];
}
