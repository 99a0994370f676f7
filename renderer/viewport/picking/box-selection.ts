import { isSelectable } from '@batten/core/document/object-state';
import type { SceneObject } from '@batten/core/document/types';
import { mean, type Vec3 } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { edgeItem, faceItem, objectItem, pointItem, type Item, type ItemType } from '../../editor/selection/items';
import { containsPoint, type Projection, type Rect, type ScreenPoint } from '../camera/projection';
import type { Chunk } from '../display/object-display';
import type { ObjectFilter } from './picker';

export interface SelectionBox {
  projection: Projection;
  rect: Rect;
  /** Takes whatever it touches. Otherwise it is a window, and takes what lies wholly inside. */
  crossing: boolean;
}

type Place = ScreenPoint & { depth: number };

/** Of one face or edge, this many places are tried for visibility. */
const MAX_SAMPLES = 12;

/** Objects are taken also where others hide them; faces, edges and points only in X-ray. */
export function itemsInBox(
  editor: Editor,
  box: SelectionBox,
  type: ItemType,
  accept: ObjectFilter = () => true,
): Item[] {
  const document = editor.store.committed();
  const ids = type === 'point' ? editor.netsShown() : Object.keys(document.objects);
  const objects = ids.flatMap((id) => document.objects[id] ?? []).filter(accept);
  // While an input is edited, a box takes its points, edges or faces, and not those of the result under it.
  const ghosts = type === 'object' ? [] : objects.filter(({ id }) => editor.ghosts().has(id));
  const candidates = ghosts.length > 0 ? ghosts : objects.filter((object) => isSelectable(document, object));
  return candidates.flatMap((object) => itemsOfObject(editor, box, type, object));
}

function itemsOfObject(
  { displays, picker, sections }: Editor,
  box: SelectionBox,
  type: ItemType,
  object: SceneObject,
): Item[] {
  const { id } = object;
  const { projection, rect } = box;
  const display = displays.get(id);
  if (!display) return [];

  if (type === 'point') {
    const points = new Set<number>();
    picker.forEachPointPlace(object, (point, position) => {
      const place = projection.project(position);
      const inside = place.depth > projection.nearest && containsPoint(rect, place);
      if (inside && !points.has(point) && picker.pointShows(projection, id, position)) points.add(point);
    });
    return [...points].map((point) => pointItem(id, point));
  }

  const takes = (corners: Vec3[], size: number): boolean => {
    const places = corners.map((corner) => projection.project(corner));
    if (!box.crossing && !places.every((place, i) => containsPoint(rect, place) || sections.isClipped(corners[i])))
      return false;
    const touched = Array.from({ length: corners.length / size }, (_, i) => size * i).filter(
      (at) => places[at].depth > projection.nearest && touchesRect(rect, places.slice(at, at + size)),
    );
    const stride = Math.ceil(touched.length / MAX_SAMPLES);
    return touched.some(
      (at, i) => i % stride === 0 && picker.isVisible(projection, mean(corners.slice(at, at + size)), id),
    );
  };

  if (type === 'edge') {
    const edges = object.kind === 'curve' ? [] : display.allEdges();
    return edges.filter((edge) => takes(display.edgeSegments(edge), 2)).map((edge) => edgeItem(id, edge));
  }
  const chunks = [...display.chunks.values()];
  if (type === 'face') {
    const faces = new Set(chunks.flatMap(({ data }) => [...new Set(data.triangleFaces)]));
    return [...faces].filter((face) => takes(display.faceTriangles(face), 3)).map((face) => faceItem(id, face));
  }

  const takesChunk = (chunk: Chunk): boolean => {
    const { positions, triangles, edges } = chunk.data;
    const points = Array.from({ length: positions.length / 3 }, (_, vertex) => chunk.position(vertex));
    const placesOf = (corners: Vec3[]): Place[] =>
      sections.keptPart(corners).map((corner) => projection.project(corner));
    const someElement = (holds: (places: Place[]) => boolean): boolean =>
      [edges, triangles].some((indices, kind) =>
        indices.some((_, at) => {
          const size = 2 + kind;
          if (at % size !== 0) return false;
          const places = placesOf([...indices.subarray(at, at + size)].map((i) => points[i]));
          return places.length > 0 && holds(places);
        }),
      );
    const isInside = (place: Place): boolean => place.depth > projection.nearest && containsPoint(rect, place);
    if (box.crossing) return someElement((places) => touchesRect(rect, places));
    if (!sections.plane()) return points.every((point) => isInside(projection.project(point)));
    return !someElement((places) => !places.every(isInside));
  };
  const shows = (chunk: Chunk): boolean =>
    !sections.plane() || chunk.data.positions.some((_, i) => i % 3 === 0 && !sections.isClipped(chunk.position(i / 3)));
  const shown = chunks.filter(shows);
  return shown.length > 0 && (box.crossing ? shown.some(takesChunk) : shown.every(takesChunk)) ? [objectItem(id)] : [];
}

/** For a segment or a convex polygon, by separating axes. */
function touchesRect({ left, top, width, height }: Rect, corners: ScreenPoint[]): boolean {
  const separates = (axisX: number, axisY: number): boolean => {
    const radius = (Math.abs(axisX) * width + Math.abs(axisY) * height) / 2;
    const offsets = corners.map(({ x, y }) => (x - left - width / 2) * axisX + (y - top - height / 2) * axisY);
    return Math.min(...offsets) > radius || Math.max(...offsets) < -radius;
  };
  if (separates(1, 0) || separates(0, 1)) return false;
  return !corners.some((a, i) => {
    const b = corners[(i + 1) % corners.length];
    return separates(a.y - b.y, b.x - a.x);
  });
}
