import { ModelError } from '../../../errors/model-error';
import { transformPoint } from '../../../math/affine';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { memoize } from '../../../math/memoize';
import { distance } from '../../../math/vec3';
import type { Shell } from '../../../shell/types';
import type { BrepCoedge, BrepEdge, BrepFace, BrepVertex } from '../../../solid/brep/types';
import { edgesOfFace } from '../../../solid/brep/walk';
import { outwardBody } from '../../../solid/from-brep/outward-body';
import { curveBetween } from '../../../solid/trimming/curve-range';
import { edgeSamples } from '../../../solid/trimming/edge-samples';
import { endVertex, startVertex } from '../../../solid/trimming/trim';
import { trimFaces } from '../../../solid/trimming/trim-faces';
import { reverseWire, unbalancedEdge } from '../../../solid/trimming/wires';
import { curveDomain, curveEnd, curveSize, curveStart } from '../../../spline/curve/evaluate';
import { TYPE } from '../entity-types';
import { readPieces, wholeCurve } from './curves';
import type { Entity } from './entity';
import { placementOf } from './matrices';
import { boundedSurface, readSurface } from './surfaces';
import { edgeOffset, loopsOfFace, usesOf, type Oriented } from './topology';

/** Fractions of a shell's size. */
const [TOLERANCE, MAX_GAP] = [1e-6, 5e-3];

/** An edge runs the way of its curve here. One without length has none. */
interface ReadEdge {
  edge?: BrepEdge;
  reversed: boolean;
}

/**
 * The faces of a solid's shells, or of one shell, joined exactly as the file says. Throws where its faces, edges and
 * senses do not fit together.
 */
export function readShells(shells: Oriented[][], materialOf: (face: Entity) => string | undefined): Shell {
  const reader = new ShellReader();
  const trimmed = shells.map((members) => {
    const faces = agreeing(members.map((member) => ({ ...reader.face(member), material: materialOf(member.entity) })));
    const points = faces.flatMap(edgesOfFace).flatMap((edge) => edgeSamples(edge).points);
    const size = boxDiagonal(boxOfPoints(points.flat())) || 1;
    const turned = faces.map(({ turned: _, ...face }) => face);
    return trimFaces(turned, { tolerance: TOLERANCE * size, maxGap: MAX_GAP * size });
  });
  return outwardBody({ type: 'solid', shells: trimmed }, (fault) => {
    throw fault;
  });
}

type TurnedFace = BrepFace & { turned: boolean };

/** A loop should have its face on the left as seen from the surface's front. Some writers look from the face's. */
function agreeing(faces: TurnedFace[]): TurnedFace[] {
  if (!unbalancedEdge(faces)) return faces;
  const other = faces.map((face) => (face.turned ? { ...face, wires: face.wires.map(reverseWire) } : face));
  if (unbalancedEdge(other)) throw new ModelError('Two faces run the same way along their edge.');
  return other;
}

class ShellReader {
  private readonly vertices = memoize((_list: Entity) => new Map<number, BrepVertex>());
  private readonly edges = memoize((_list: Entity) => new Map<number, ReadEdge>());

  face({ entity, reversed: turned }: Oriented): TurnedFace {
    if (entity.matrix !== 0) entity.fail('has a matrix of its own');
    const stated = readSurface(entity.pointer(1));
    const wires = loopsOfFace(entity)
      .map((loop) => (stated.reversed ? reverseWire(this.wire(loop)) : this.wire(loop)))
      .filter((wire) => wire.length > 0);
    return {
      id: `D${entity.id}`,
      surface: boundedSurface(stated),
      wires,
      reversed: turned !== stated.reversed,
      turned,
    };
  }

  private wire(loop: Entity): BrepCoedge[] {
    const wire = usesOf(loop).flatMap((use): BrepCoedge[] => {
      if (!use.edge) return [];
      const { list, index } = use.edge;
      const read = this.edges(list).get(index) ?? this.edge(list, edgeOffset(index));
      this.edges(list).set(index, read);
      return read.edge ? [{ edge: read.edge, reversed: read.reversed !== use.reversed }] : [];
    });
    const meets = wire.every((coedge, i) => endVertex(coedge) === startVertex(wire[(i + 1) % wire.length]));
    return meets ? wire : loop.fail('has edges that do not meet');
  }

  private edge(list: Entity, at: number): ReadEdge {
    const { spline, analytic } = wholeCurve(readPieces(list.pointer(at)));
    const size = curveSize(spline);
    if (size === 0) return { reversed: false };
    const [first, last] = [curveStart(spline), curveEnd(spline)];
    const ends = [at + 1, at + 3].map((from) => this.vertex(list.pointer(from, TYPE.vertexList), list.real(from + 1)));
    const misfit = ([a, b]: BrepVertex[]): number => distance(a.point, first) + distance(b.point, last);
    const reversed = misfit(ends.toReversed()) < 0.1 * misfit(ends);
    const [start, end] = reversed ? ends.toReversed() : ends;
    const curve = analytic ?? { type: 'spline', spline };
    const bounded =
      misfit([start, end]) <= 1e-3 * size
        ? { curve, range: curveDomain(spline) }
        : curveBetween(curve, start.point, end.point, TOLERANCE * size);
    return { edge: bounded && { ...bounded, start, end, tolerance: 0 }, reversed };
  }

  private vertex(list: Entity, index: number): BrepVertex {
    if (!(Number.isInteger(index) && index >= 1 && index <= list.count(1))) list.fail('lacks a vertex that is used');
    const known = this.vertices(list);
    const vertex = known.get(index) ?? {
      point: transformPoint(placementOf(list), list.point(3 * index - 1)),
      tolerance: 0,
    };
    known.set(index, vertex);
    return vertex;
  }
}
