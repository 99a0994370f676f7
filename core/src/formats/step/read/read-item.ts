import { ModelError } from '../../../errors/model-error';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import type { BrepEdge, BrepFace, BrepShape } from '../../../solid/brep/types';
import { edgesOfFace } from '../../../solid/brep/walk';
import { edgeSamples } from '../../../solid/trimming/edge-samples';
import { trimFaces } from '../../../solid/trimming/trim-faces';
import { unbalancedEdge } from '../../../solid/trimming/wires';
import { clampTo } from '../../../spline/basis';
import { curveDomain, curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { isSolid } from '../assembly';
import { attributesOf, isA, type Entity, type StepFile } from '../step-file';
import { readBoundedCurves } from './curves';
import { unreadable, type EntityReader } from './entity-reader';
import { shellsOf } from './shells';
import { TopologyReader } from './topology';

/** In millimetres. Writers state uncertainties that are far too fine, or far too coarse to tell points apart. */
const TOLERANCES: [number, number] = [1e-5, 1e-3];
/** As a fraction of a shell's size, unless the file owns to more. */
const MAX_GAP = 5e-3;

/** What a geometric set holds. Other items have no members. */
export const membersOf = (file: StepFile, item: Entity): Entity[] | undefined =>
  isA(item, /^GEOMETRIC_(CURVE_)?SET$/) ? file.all(attributesOf(item, '')[1]) : undefined;

/**
 * A solid, a surface model, a face, or these members of a set of curves. Throws where the item uses an entity that
 * is not read here, or where its faces, edges and senses do not fit together.
 */
export function readItem(reader: EntityReader, item: Entity, members?: Entity[]): BrepShape {
  // A missing shell or member would go unnoticed below.
  reader.entities([...item.parts.values()]);
  if (members) return { type: 'wire', edges: members.flatMap((member) => readMember(reader, member)) };
  const stated = shellsOf(reader.file, item);
  if (stated.length === 0 || stated.some(({ lacksFaces }) => lacksFaces)) unreadable(item);
  const coarse = clampTo(TOLERANCES, reader.units.uncertainty ?? 0);
  const topology = new TopologyReader(reader, coarse);
  const shells = stated.map(({ faces }): BrepFace[] => {
    const read = topology.faces(faces);
    const faulty = unbalancedEdge(read);
    if (faulty) throw new ModelError('Two faces run the same way along their edge.', [faulty.start.point]);
    const points = read.flatMap(edgesOfFace).flatMap((edge) => edgeSamples(edge).points);
    const size = boxDiagonal(boxOfPoints(points.flat())) || 1;
    const maxGap = clampTo([MAX_GAP * size, 10 * MAX_GAP * size], reader.units.uncertainty ?? 0);
    return trimFaces(read, { tolerance: Math.min(coarse, 1e-5 * size), maxGap });
  });
  if (isSolid(item)) return { type: 'solid', shells };
  return { type: 'compound', children: shells.map((faces) => ({ type: 'shell', faces })) };
}

function readMember(reader: EntityReader, member: Entity): BrepEdge[] {
  if (isA(member, /POINT|^AXIS/)) return [];
  return readBoundedCurves(reader, member).map((spline) => {
    const [start, end] = [curveStart(spline), curveEnd(spline)].map((point) => ({ point, tolerance: 0 }));
    return { start, end, curve: { type: 'spline', spline }, range: curveDomain(spline), tolerance: 0 };
  });
}
