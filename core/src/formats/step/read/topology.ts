import { ModelError } from '../../../errors/model-error';
import { memoize } from '../../../math/memoize';
import { distance, subtract } from '../../../math/vec3';
import type { BrepCoedge, BrepEdge, BrepFace, BrepVertex } from '../../../solid/brep/types';
import { curveBetween } from '../../../solid/trimming/curve-range';
import { endVertex, startVertex } from '../../../solid/trimming/trim';
import { reverseWire } from '../../../solid/trimming/wires';
import type { Value } from '../entity';
import type { Entity } from '../step-file';
import { pcurveOn, readCurve } from './curves';
import { EntityReader, isFalse, simplePart, unreadable } from './entity-reader';
import { faceIdOf, type StatedFace } from './shells';
import { readSurface } from './surfaces';

/** An edge of the file, which runs the way of its curve here. One without length has none. */
interface ReadEdge {
  edge?: BrepEdge;
  reversed: boolean;
  geometry: Entity;
}

/** Reads the faces of one item, sharing edges and vertices exactly as the file does. */
export class TopologyReader {
  /** For curves in (u, v), which have no unit. */
  private readonly plain: EntityReader;
  private readonly merged = new Map<BrepVertex, BrepVertex>();
  private readonly straightEdges = new Map<string, BrepEdge>();
  private readonly surface = memoize((entity: Entity) => readSurface(this.reader, entity));
  private readonly vertex = memoize((entity: Entity): BrepVertex => {
    const point = entity.parts.has('VERTEX_POINT') ? simplePart(entity)[1][1] : entity;
    return { point: this.reader.point(point), tolerance: 0 };
  });
  private readonly edge = memoize((entity: Entity) => this.readEdge(entity));

  constructor(
    private readonly reader: EntityReader,
    private readonly tolerance: number,
  ) {
    this.plain = new EntityReader(reader.file, { length: 1, angle: 1 });
  }

  faces(stated: StatedFace[]): BrepFace[] {
    const faces = stated.map((face) => this.readFace(face));
    for (const { edge } of this.merged.size > 0 ? faces.flatMap(({ wires }) => wires.flat()) : []) {
      [edge.start, edge.end] = [this.survivor(edge.start), this.survivor(edge.end)];
    }
    return faces;
  }

  private readFace({ entity, turned }: StatedFace): BrepFace {
    const [type, [, bounds, geometry, sense]] = simplePart(entity);
    if (type !== 'ADVANCED_FACE' && type !== 'FACE_SURFACE') unreadable(entity);
    const basis = this.reader.entity(geometry);
    const { surface, reversed } = this.surface(basis);
    const against = reversed !== isFalse(sense);
    const wires = this.reader.entities(bounds).flatMap((bound) => {
      const [, loop, orientation] = simplePart(bound)[1];
      const wire = this.readLoop(this.reader.entity(loop), surface.type === 'spline' ? basis : undefined);
      // The file has the face on the left as seen from its front, and a wire as seen from the surface's.
      return wire.length === 0 ? [] : [isFalse(orientation) === against ? wire : reverseWire(wire)];
    });
    return { id: faceIdOf(entity), surface, wires, reversed: against !== turned };
  }

  /** A loop of one vertex bounds nothing. */
  private readLoop(loop: Entity, spline?: Entity): BrepCoedge[] {
    const [type, [, members]] = simplePart(loop);
    if (type === 'VERTEX_LOOP') return [];
    if (type === 'POLY_LOOP') return this.readPolygon(members);
    if (type !== 'EDGE_LOOP') unreadable(loop);
    const wire = this.reader.entities(members).flatMap((use): BrepCoedge[] => {
      const [, , , element, orientation] = use.parts.get('ORIENTED_EDGE') ?? unreadable(use);
      const { edge, reversed, geometry } = this.edge(this.reader.entity(element));
      if (!edge) return [];
      const trim = spline && this.readTrim(geometry, spline, edge);
      return [{ edge, reversed: reversed !== isFalse(orientation), trim }];
    });
    return this.connected(wire, loop);
  }

  private readEdge(entity: Entity): ReadEdge {
    const [, from, to, reference, sense] = entity.parts.get('EDGE_CURVE') ?? unreadable(entity);
    const geometry = this.reader.entity(reference);
    const whole = readCurve(this.reader, geometry);
    const reversed = whole.reversed !== isFalse(sense);
    const [start, end] = (reversed ? [to, from] : [from, to]).map((value) => this.vertex(this.reader.entity(value)));
    const bounded = curveBetween(whole.curve, start.point, end.point, this.tolerance);
    if (!bounded) this.merge(start, end);
    return { edge: bounded && { ...bounded, start, end, tolerance: 0 }, reversed, geometry };
  }

  /** Only an offer: one that cannot be read is as good as none. */
  private readTrim(geometry: Entity, surface: Entity, { range }: BrepEdge): BrepCoedge['trim'] {
    try {
      const pcurve = pcurveOn(this.reader, geometry, surface);
      const curve = pcurve && readCurve(this.plain, pcurve).curve;
      return curve?.type === 'spline' || curve?.type === 'line' ? { curve, range } : undefined;
    } catch (error) {
      if (error instanceof ModelError) return undefined;
      throw error;
    }
  }

  private readPolygon(members: Value): BrepCoedge[] {
    const corners = this.reader.entities(members);
    return corners.flatMap((corner, i) => {
      const [first, second] = [corner, corners[(i + 1) % corners.length]].sort((a, b) => a.id - b.id);
      const [start, end] = [this.vertex(first), this.vertex(second)];
      if (distance(start.point, end.point) === 0) {
        this.merge(start, end);
        return [];
      }
      const key = `${first.id} ${second.id}`;
      const curve = { type: 'line', origin: start.point, direction: subtract(end.point, start.point) } as const;
      const edge = this.straightEdges.get(key) ?? { start, end, curve, range: [0, 1], tolerance: 0 };
      this.straightEdges.set(key, edge);
      return { edge, reversed: corner !== first };
    });
  }

  /** Some writers give each edge vertices of its own, or list the edges of a loop in another order. */
  private connected(wire: BrepCoedge[], loop: Entity): BrepCoedge[] {
    const gap = (before: BrepCoedge, after: BrepCoedge): number =>
      distance(endVertex(before).point, startVertex(after).point);
    for (let i = 1; i < wire.length; i++) {
      if (gap(wire[i - 1], wire[i]) <= this.tolerance) continue;
      const gaps = wire.slice(i).map((coedge) => gap(wire[i - 1], coedge));
      wire.splice(i, 0, ...wire.splice(i + gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b))), 1));
    }
    wire.forEach((coedge, i) => {
      const next = wire[(i + 1) % wire.length];
      if (gap(coedge, next) > 100 * this.tolerance)
        throw new ModelError(`The edges of the loop #${loop.id} do not meet.`);
      this.merge(endVertex(coedge), startVertex(next));
    });
    return wire;
  }

  private merge(a: BrepVertex, b: BrepVertex): void {
    const [kept, dropped] = [this.survivor(a), this.survivor(b)];
    if (kept !== dropped) this.merged.set(dropped, kept);
  }

  private survivor(vertex: BrepVertex): BrepVertex {
    let last = vertex;
    for (let next = this.merged.get(last); next; next = this.merged.get(last)) last = next;
    return last;
  }
}
