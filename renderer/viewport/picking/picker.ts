import { controlPoints } from '@batten/core/document/control-net';
import { isSelectable } from '@batten/core/document/object-state';
import type { Id, SceneObject } from '@batten/core/document/types';
import { addScaled, lerp, normalize, pointAt, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { DocumentStore } from '../../editor/document-store';
import {
  edgeItem,
  faceItem,
  itemKey,
  objectItem,
  pointItem,
  type Item,
  type ItemOf,
  type ItemType,
} from '../../editor/selection/items';
import { screenDistance, type Projection, type ScreenPoint } from '../camera/projection';
import type { Sections } from '../clipping/sections';
import type { Displays } from '../display/displays';
import type { Chunk } from '../display/object-display';
import { beamTouches, type Beam } from './box-list';

export interface Cursor extends ScreenPoint {
  projection: Projection;
}

/** Positions come from the display mesh, so they are within about half a pixel of the true shape. */
export interface Hit<T extends Item = Item> {
  item: T;
  position: Vec3;
}

export interface SurfaceHit extends Hit<ItemOf<'face'>> {
  normal: Vec3;
  depth: number;
}

export type ObjectFilter = (object: SceneObject) => boolean;

/** How near the cursor must come, in pixels. */
export const PICK_RADIUS = 8;
/** A point this many pixels behind the mesh still counts as on it. */
const DEPTH_SLACK = 4;

/** The face of a hit on the cap of a cut. */
const NO_FACE = -1;

type Ranked<T extends Item> = Hit<T> & { pixels: number };

/** Finds what is under the cursor. Objects that exist only in a preview are passed over, and so is what is clipped away. */
export class Picker {
  constructor(
    private readonly store: DocumentStore,
    private readonly displays: Displays,
    private readonly sections: Sections,
    /** Whether surfaces hide nothing. */
    private readonly seesThrough: () => boolean,
    /** The objects whose control nets show. */
    private readonly netsShown: () => readonly Id[],
    /** They are drawn over all else, so only they hide each other. */
    private readonly ghosts: () => ReadonlySet<Id>,
  ) {}

  /** Hover and click share this rule. Locked objects hide things but cannot be picked. */
  item(cursor: Cursor, type: ItemType, accept: ObjectFilter = () => true): Hit | undefined {
    if (this.ghosts().size > 0) {
      const isGhost: ObjectFilter = (object) => this.ghosts().has(object.id) && accept(object);
      const hit = this.itemAmong(cursor, type, isGhost);
      // Beside a ghost's edge or point, a click must not fall through to the result.
      if (hit ?? this.surfaceDrawn(cursor, isGhost)) return hit;
    }
    return this.itemAmong(cursor, type, (object) => isSelectable(this.store.committed(), object) && accept(object));
  }

  private itemAmong(cursor: Cursor, type: ItemType, allowed: ObjectFilter): Hit | undefined {
    if (type === 'point') return this.point(cursor, allowed);
    if (type === 'face') return this.surface(cursor, allowed);
    if (type === 'edge') return this.edges(cursor, allowed).find(({ item }) => this.object(item.id)?.kind !== 'curve');
    const edges = this.edgesDrawn(cursor, allowed, PICK_RADIUS);
    const hit =
      edges.find(({ item }) => this.object(item.id)?.kind === 'curve') ??
      this.surfaceDrawn(cursor, allowed) ??
      edges.at(0);
    return hit && { item: objectItem(hit.item.id), position: hit.position };
  }

  /** A provisional shape or a cap hides what is behind it, but has no faces to pick. */
  surface(cursor: Cursor, accept?: ObjectFilter): SurfaceHit | undefined {
    const hit = this.surfaceDrawn(cursor, accept);
    return hit && hit.item.face !== NO_FACE && this.isExact(hit.item.id) ? hit : undefined;
  }

  private surfaceDrawn(cursor: Cursor, accept: ObjectFilter = () => true): SurfaceHit | undefined {
    const beam = beamAt(cursor, 0);
    const [enters, leaves] = this.sections.keptStretch(beam);
    const nearest = Math.max(cursor.projection.nearest, enters);
    let best = this.capAlong(beam, cursor.projection.nearest, accept);
    for (const [id, chunk] of this.chunksAlong(beam, accept)) {
      const { origin, normals, triangles, triangleFaces } = chunk.data;
      const ray = { origin: subtract(beam.origin, origin), direction: beam.direction };
      const hit = chunk.tree.cast(ray, nearest, best?.depth ?? leaves);
      if (!hit) continue;
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(normals, triangles[3 * hit.triangle + k]));
      const [u, v] = hit.weights;
      best = {
        item: faceItem(id, triangleFaces[hit.triangle]),
        position: addScaled(beam.origin, beam.direction, hit.depth),
        normal: normalize(addScaled(addScaled(scale(a, 1 - u - v), b, u), c, v)),
        depth: hit.depth,
      };
    }
    return best;
  }

  private capAlong(beam: Beam, nearest: number, accept: ObjectFilter): SurfaceHit | undefined {
    const plane = this.sections.plane();
    if (!plane || this.seesThrough()) return undefined;
    for (const id of this.displays.boxes.along(beam)) {
      const object = this.object(id);
      const depth = object && accept(object) ? this.sections.capDepth(id, beam, nearest) : undefined;
      if (depth === undefined) continue;
      const position = addScaled(beam.origin, beam.direction, depth);
      return { item: faceItem(id, NO_FACE), position, normal: plane.normal, depth };
    }
    return undefined;
  }

  /** Visible edges and curves near the cursor, the nearest first. */
  edges(cursor: Cursor, accept: ObjectFilter = () => true, radius = PICK_RADIUS): Hit<ItemOf<'edge'>>[] {
    return this.edgesDrawn(cursor, (object) => this.isExact(object.id) && accept(object), radius);
  }

  private edgesDrawn(cursor: Cursor, accept: ObjectFilter, radius: number): Hit<ItemOf<'edge'>>[] {
    const nearest = new Map<string, Ranked<ItemOf<'edge'>>>();
    for (const [id, chunk] of this.chunksAlong(beamAt(cursor, radius), accept)) {
      const { edges, edgeKeys } = chunk.data;
      for (const i of segmentsNear(cursor, chunk, radius)) {
        const hit = nearestOnSegment(cursor, chunk.position(edges[i]), chunk.position(edges[i + 1]));
        if (!hit || hit.pixels > radius) continue;
        const item = edgeItem(id, [edgeKeys[i], edgeKeys[i + 1]]);
        const known = nearest.get(itemKey(item));
        if (hit.pixels < (known?.pixels ?? Infinity) && this.isVisible(cursor.projection, hit.position, id)) {
          nearest.set(itemKey(item), { ...hit, item });
        }
      }
    }
    return rank([...nearest.values()], cursor);
  }

  /** A control point of a net that shows, or a cage vertex where it lands on its surface. */
  point(cursor: Cursor, accept: ObjectFilter = () => true): Hit<ItemOf<'point'>> | undefined {
    const hits: Ranked<ItemOf<'point'>>[] = [];
    for (const id of this.netsShown()) {
      const object = this.object(id);
      if (!object || !accept(object)) continue;
      this.forEachPointPlace(object, (point, position) => {
        const { x, y, depth } = cursor.projection.project(position);
        if (Math.abs(x - cursor.x) > PICK_RADIUS || depth < cursor.projection.nearest) return;
        const pixels = screenDistance(cursor, { x, y });
        if (pixels <= PICK_RADIUS) hits.push({ item: pointItem(id, point), position, pixels });
      });
    }
    return rank(hits, cursor).find((hit) => this.pointShows(cursor.projection, hit.item.id, hit.position));
  }

  forEachPointPlace(object: SceneObject, visit: (point: number, position: Vec3) => void): void {
    const points = controlPoints(object);
    for (let point = 0; point < points.length / 3; point++) visit(point, pointAt(points, point));
    for (const chunk of this.displays.get(object.id)?.chunks.values() ?? []) {
      const pairs = chunk.data.cageVertices ?? [];
      for (let i = 0; i < pairs.length; i += 2) visit(pairs[i], chunk.position(pairs[i + 1]));
    }
  }

  /** A curve's points are drawn over everything, since they often lie inside the surface that the curve shapes. */
  pointShows(projection: Projection, id: Id, position: Vec3): boolean {
    if (this.object(id)?.kind === 'curve') return !this.sections.isClipped(position);
    return this.isVisible(projection, position, id);
  }

  /** `owner` is the object that the place is on. Without one, it counts as part of the finished model. */
  isVisible(projection: Projection, position: Vec3, owner?: Id): boolean {
    if (this.sections.isClipped(position)) return false;
    if (this.seesThrough()) return true;
    const ghosts = this.ghosts();
    const hides: ObjectFilter = ({ id }) => ghosts.has(id) === ghosts.has(owner ?? '');
    const { x, y, depth } = projection.project(position);
    const limit = depth - DEPTH_SLACK * projection.pixelSize(depth);
    const clear = (shiftX: number, shiftY: number): boolean =>
      (this.surfaceDrawn({ x: x + shiftX, y: y + shiftY, projection }, hides)?.depth ?? Infinity) >= limit;
    // On a silhouette the mesh may hide its own points by a fraction of a pixel.
    return clear(0, 0) || clear(1, 1) || clear(-1, 1) || clear(1, -1) || clear(-1, -1);
  }

  private isExact(id: Id): boolean {
    return !this.displays.get(id)?.provisional;
  }

  private object(id: Id): SceneObject | undefined {
    return this.store.committed().objects[id];
  }

  private *chunksAlong(beam: Beam, accept: ObjectFilter): Generator<[Id, Chunk]> {
    for (const id of this.displays.boxes.along(beam)) {
      const object = this.object(id);
      if (!object || !accept(object)) continue;
      for (const chunk of this.displays.get(id)?.chunks.values() ?? [])
        if (beamTouches(beam, chunk.box)) yield [id, chunk];
    }
  }
}

export function beamAt({ x, y, projection }: Cursor, pixels: number): Beam {
  const radius = pixels * projection.pixelSize(0);
  return { ...projection.ray({ x, y }), radius, spread: pixels * projection.pixelSize(1) - radius };
}

/** Of two hits that are about as near to the cursor, the one in front wins. */
function rank<T extends Item>(hits: Ranked<T>[], { projection }: Cursor): Ranked<T>[] {
  const depth = (hit: Hit): number => projection.project(hit.position).depth;
  return hits.sort((a, b) => Math.round(a.pixels) - Math.round(b.pixels) || depth(a) - depth(b));
}

/** Offsets into `edges` of the segments that do not lie wholly to one side of the cursor's square. */
function segmentsNear(cursor: Cursor, { data }: Chunk, radius: number): number[] {
  const { positions, edges, origin } = data;
  if (edges.length === 0) return [];
  const { projection } = cursor;
  const [ex, ey, ez] = subtract(projection.eye, origin);
  const { xAxis, yAxis } = projection.frame;
  const { forward, rect } = projection;
  const right = cursor.x - rect.left - rect.width / 2;
  const up = rect.top + rect.height / 2 - cursor.y;
  const base = projection.pixelSize(0);
  const growth = projection.pixelSize(1) - base;
  const sides = new Uint8Array(positions.length / 3);
  for (let vertex = 0; vertex < sides.length; vertex++) {
    const x = positions[3 * vertex] - ex,
      y = positions[3 * vertex + 1] - ey,
      z = positions[3 * vertex + 2] - ez;
    const size = base + growth * (x * forward[0] + y * forward[1] + z * forward[2]);
    const across = x * xAxis[0] + y * xAxis[1] + z * xAxis[2] - right * size;
    const along = x * yAxis[0] + y * yAxis[1] + z * yAxis[2] - up * size;
    const halfWidth = radius * size;
    sides[vertex] =
      (across > halfWidth ? 1 : 0) |
      (across < -halfWidth ? 2 : 0) |
      (along > halfWidth ? 4 : 0) |
      (along < -halfWidth ? 8 : 0);
  }
  const near: number[] = [];
  for (let i = 0; i < edges.length; i += 2) if ((sides[edges[i]] & sides[edges[i + 1]]) === 0) near.push(i);
  return near;
}

function nearestOnSegment(cursor: Cursor, from: Vec3, to: Vec3): { position: Vec3; pixels: number } | undefined {
  const { projection } = cursor;
  const [fromDepth, toDepth] = [from, to].map((end) => projection.project(end).depth - projection.nearest);
  if (fromDepth < 0 && toDepth < 0) return undefined;
  const crossing = (): Vec3 => lerp(from, to, fromDepth / (fromDepth - toDepth));
  const ends = [fromDepth < 0 ? crossing() : from, toDepth < 0 ? crossing() : to];
  const [a, b] = ends.map((end) => projection.project(end));
  const along = ((cursor.x - a.x) * (b.x - a.x) + (cursor.y - a.y) * (b.y - a.y)) / screenDistance(a, b) ** 2;
  const onScreen = Math.max(0, Math.min(1, along || 0));
  const [sizeA, sizeB] = [projection.pixelSize(a.depth), projection.pixelSize(b.depth)];
  const position = lerp(ends[0], ends[1], (onScreen * sizeA) / (onScreen * sizeA + (1 - onScreen) * sizeB));
  return { position, pixels: screenDistance(cursor, projection.project(position)) };
}
