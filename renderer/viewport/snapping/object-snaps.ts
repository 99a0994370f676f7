import { controlPoints } from '@batten/core/document/control-net';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { memoize } from '@batten/core/math/memoize';
import { mean, unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import type { Editor } from '../../editor/editor';
import type { SnapKind } from '../../editor/preferences';
import { screenDistance } from '../camera/projection';
import { beamAt, type Cursor, type ObjectFilter } from '../picking/picker';
import { pathsOfEdge, pathsOfObject, type Path } from './edge-paths';
import { centreOf, crossing, middleOf, minimizeAlong } from './path-geometry';

export const SNAP_RADIUS = 10;
/** More edges than this under the cursor are too dense to tell apart. */
const MAX_EDGES = 6;
/** A centre may lie outside its arc's box. */
const BOX_GROWTH = 3;

interface NearPath {
  path: Path;
  t: number;
}

const endsOf = (paths: Path[]): Vec3[] => paths.flatMap((path) => [path.at(0), path.at(1)]);
const ends = memoize((object: SceneObject) => endsOf(pathsOfObject(object)));
const middles = memoize((object: SceneObject) => pathsOfObject(object).map(middleOf));

const centres = memoize((object: SceneObject): Vec3[] => {
  const paths = pathsOfObject(object);
  const round = paths.map(centreOf).filter((centre) => centre !== undefined);
  const isPolygon =
    object.kind === 'curve' && paths.length > 2 && String(paths[0].at(0)) === String(paths.at(-1)?.at(1));
  return isPolygon ? [...round, mean(paths.map((path) => path.at(0)))] : round;
});

/** Gives the place that each kind of snap finds near the cursor. All lie on the true shapes, not on their meshes. */
export function objectSnaps(
  editor: Editor,
  cursor: Cursor,
  accept: ObjectFilter,
): (kind: SnapKind) => Vec3 | undefined {
  const { picker, displays } = editor;
  const document = editor.store.committed();
  const pixelsTo = (point: Vec3): number => screenDistance(cursor, cursor.projection.project(point));
  const objects = displays.boxes
    .along(beamAt(cursor, SNAP_RADIUS), BOX_GROWTH)
    .filter((id) => !displays.get(id)?.provisional)
    .flatMap((id) => document.objects[id] ?? [])
    .filter(accept);
  const edgeHits = picker.edges(cursor, accept, SNAP_RADIUS).slice(0, MAX_EDGES);
  const nearPaths: NearPath[] = edgeHits
    .flatMap(({ item }) => pathsOfEdge(document.objects[item.id], item.edge))
    .map((path) => ({ path, t: minimizeAlong(path, pixelsTo) }))
    .filter(({ path, t }) => pixelsTo(path.at(t)) <= SNAP_RADIUS);
  const paths = nearPaths.map(({ path }) => path);

  const nearest = (candidates: Vec3[], mustShow = true): Vec3 | undefined =>
    candidates
      .filter(
        (point) => pixelsTo(point) <= SNAP_RADIUS && cursor.projection.project(point).depth > cursor.projection.nearest,
      )
      .sort(
        (a, b) =>
          Math.round(pixelsTo(a)) - Math.round(pixelsTo(b)) ||
          cursor.projection.project(a).depth - cursor.projection.project(b).depth,
      )
      .find((point) => (mustShow ? picker.isVisible(cursor.projection, point) : !editor.sections.isClipped(point)));

  function onSurface(): Vec3 | undefined {
    const hit = picker.surface(cursor, accept);
    const face = hit && trimmedFaces(document.objects[hit.item.id]).at(hit.item.face);
    return face ? closestPointOnSurface(face.surface, hit.position).point : hit?.position;
  }

  const crossings = (): Vec3[] =>
    nearPaths
      .flatMap((a, i) => nearPaths.slice(0, i).map((b) => crossing(a.path, a.t, b.path, b.t, document.tolerance)))
      .filter((point) => point !== undefined);

  const netPoints = (): Vec3[] =>
    [
      ...new Set([
        ...editor
          .netsShown()
          .map((id) => document.objects[id])
          .filter(accept),
        ...objects.filter(({ kind }) => kind === 'curve'),
      ]),
    ].flatMap((object) => unpackPoints(controlPoints(object)));

  const finders: Partial<Record<SnapKind, () => Vec3 | undefined>> = {
    end: () => nearest([...objects.flatMap(ends), ...endsOf(paths)]),
    middle: () => nearest([...objects.flatMap(middles), ...paths.map(middleOf)]),
    centre: () => nearest(objects.flatMap(centres)),
    intersection: () => nearest(crossings()),
    controlPoint: () => nearest(netPoints()),
    onCurve: () =>
      nearest(
        nearPaths.map(({ path, t }) => path.at(t)),
        false,
      ) ?? edgeHits.at(0)?.position,
    onSurface,
  };
  return (kind) => finders[kind]?.();
}
