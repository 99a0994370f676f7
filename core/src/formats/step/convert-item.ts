import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { originOf } from '../../shell/face-ids';
import { isOpenEdge } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import type { BrepShape } from '../../solid/brep/types';
import { simpleShapes } from '../../solid/brep/walk';
import { curvesFromBrep } from '../../solid/from-brep/bodies-from-brep';
import { outwardBody } from '../../solid/from-brep/outward-body';
import { transferStepItem } from '../../solid/open-cascade/transfer-step';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import { isSkippable, type Report } from '../report';
import { isSolid, type Occurrence } from './assembly';
import { identifyFaces } from './identify-faces';
import { EntityReader } from './read/entity-reader';
import { membersOf, readItem } from './read/read-item';
import { faceIdOf, shellsOf } from './read/shells';
import type { Entity, StepFile } from './step-file';
import { contextOf, unitsOf } from './units';

const NOTHING_BUILT = 'It holds only points, or nothing that could be built.';

interface Converted {
  bodies: Shell[];
  curves: NurbsCurve[];
  /** One for each face that was left out. */
  faults: ModelError[];
}

/** Batten's own reading of an item. Open CASCADE gets only what that cannot read, or does not find sound. */
export async function convertItem(
  file: StepFile,
  { item, representation }: Occurrence,
  isShown: (member: Entity) => boolean,
  report: Report,
): Promise<Geometry[]> {
  const reader = new EntityReader(file, unitsOf(file, representation));
  const line = (): number => file.lineOf(item.id);
  const members = membersOf(file, item);
  const shown = members?.filter(isShown);
  if (members?.length !== shown?.length) report.note('Curves and points that the file marks invisible were left out.');
  if (shown?.length === 0 && members?.length) return [];
  const isOpenSolid = ({ bodies }: Converted): boolean => isSolid(item) && (bodies.length === 0 || bodies.some(isOpen));
  const isSound = (converted: Converted): boolean => converted.faults.length === 0 && !isOpenSolid(converted);

  const own = await attempt(() => convertShape(readItem(reader, item, shown)));
  let result = own;
  if (result instanceof ModelError || !isSound(result)) {
    const context = contextOf(file, representation);
    const healed = await attempt(async () => {
      const sources = file.sourcesUnder([item.id, ...(context ? [context.id] : [])]);
      if (shown) sources.set(item.id, `GEOMETRIC_SET('',(${shown.map(({ id }) => `#${id}`).join(',')}))`);
      const shape = await transferStepItem(sources, item.id, context?.id);
      if (!shape) throw new ModelError(NOTHING_BUILT);
      identifyFaces(reader, item, shape);
      return convertShape(shape);
    });
    if (result instanceof ModelError && !(healed instanceof ModelError) && healed.bodies.length > 0) {
      report.note(`A shape was rebuilt by Open CASCADE, so check it. ${result.message}`, line());
    }
    if (result instanceof ModelError || (!(healed instanceof ModelError) && isSound(healed))) result = healed;
  }
  if (result instanceof ModelError) {
    report.skip('a shape', result, line());
    return [];
  }

  const { bodies, curves, faults } = result;
  for (const fault of faults) report.skip('a face', fault, line());
  const built = new Set(bodies.flatMap(({ faces }) => faces.map(({ id = '' }) => originOf(id))));
  const stated = shellsOf(file, item).flatMap(({ faces }) => faces.map(({ entity }) => entity));
  const empty = result === own && faults.length === 0 ? stated.filter((face) => !built.has(faceIdOf(face))) : [];
  for (const { id } of empty) report.note('A face without area was left out.', file.lineOf(id));
  if (bodies.length + curves.length + empty.length === 0) report.skip('a shape', new ModelError(NOTHING_BUILT), line());
  if (isSolid(item) && bodies.some(isOpen)) {
    report.note('A solid is not closed: some of its faces are missing or do not meet.', line());
  }
  return [
    ...bodies.map((body): Geometry => ({ kind: 'nurbs', ...body })),
    ...curves.map((curve): Geometry => ({ kind: 'curve', curve: nurbsDefinition(curve) })),
  ];
}

const isOpen = ({ topology }: Shell): boolean => topology?.edges.some(isOpenEdge) ?? true;

function convertShape(shape: BrepShape): Converted {
  const faults: ModelError[] = [];
  const bodies = simpleShapes(shape)
    .map((part) => outwardBody(part, (fault) => faults.push(fault)))
    .filter(({ faces }) => faces.length > 0);
  return { bodies, curves: curvesFromBrep(shape), faults };
}

async function attempt(convert: () => Converted | Promise<Converted>): Promise<Converted | ModelError> {
  try {
    return await convert();
  } catch (error) {
    if (isSkippable(error)) return error;
    throw error;
  }
}
