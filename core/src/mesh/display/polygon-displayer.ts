import { pointAt, type Vec3 } from '../../math/vec3';
import { adjacencyOf } from '../../subdivision/edit/adjacency';
import { CornerNormals } from '../polygons/corner-normals';
import { groupFaces } from '../polygons/group-faces';
import { facesChunk, linesChunk, type DisplayedPolygons } from '../polygons/polygon-chunks';
import { movedVertices } from './moved-vertices';
import type { ChunkMove, DisplayChunk, Displayer, DisplayUpdate } from './types';

const FACES_PER_CHUNK = 8192;

interface Shown {
  polygons: DisplayedPolygons;
  shading: CornerNormals;
  groups: Uint32Array[];
  faceGroups: Uint32Array;
  /** One per group, then one for the lines if there are any. */
  chunks: DisplayChunk[];
}

/** Shows polygons as they are, whatever the view. */
export class PolygonDisplayer implements Displayer<DisplayedPolygons> {
  private shown: Shown | undefined;

  update(polygons: DisplayedPolygons): DisplayUpdate {
    if (this.shown && sameButForPoints(this.shown.polygons, polygons)) return follow(this.shown, polygons);
    const previous = this.shown?.chunks ?? [];
    const { chunks } = (this.shown = show(polygons));
    return {
      chunks: [...chunks],
      moves: [],
      removed: previous.slice(chunks.length).map(({ key }) => key),
      warnings: [],
    };
  }
}

function sameButForPoints(a: DisplayedPolygons, b: DisplayedPolygons): boolean {
  const fields = ['corners', 'faceSizes', 'smoothingGroups', 'colors', 'lines', 'faceMaterials'] as const;
  return a.points.length === b.points.length && fields.every((field) => a[field] === b[field]);
}

function originOf(polygons: DisplayedPolygons, faces: Uint32Array): Vec3 {
  return pointAt(polygons.points, polygons.corners[adjacencyOf(polygons).faceStart[faces[0]]]);
}

function show(polygons: DisplayedPolygons): Shown {
  const shading = new CornerNormals(polygons);
  const groups = groupFaces(polygons, FACES_PER_CHUNK);
  const faceGroups = new Uint32Array(polygons.faceSizes.length);
  groups.forEach((faces, key) => faces.forEach((face) => (faceGroups[face] = key)));
  const chunks = groups.map((faces, key) =>
    facesChunk(polygons, faces, shading, { key, origin: originOf(polygons, faces) }),
  );
  if (polygons.lines?.length) chunks.push(linesChunk(polygons, polygons.lines, groups.length));
  return { polygons, shading, groups, faceGroups, chunks };
}

/** Builds the chunks near moved points again, and sends only the vertices that came out differently. */
function follow(shown: Shown, polygons: DisplayedPolygons): DisplayUpdate {
  const { shading, groups, chunks } = shown;
  const update: DisplayUpdate = { chunks: [], moves: [], removed: [], warnings: [] };
  const moved = movedVertices(shown.polygons.points, polygons.points);
  const wholly = shown.polygons.normals !== polygons.normals || moved.length > polygons.points.length / 12;
  shown.polygons = polygons;
  const faces = wholly ? polygons.faceSizes.keys() : facesAround(polygons, moved);
  shading.follow(polygons, faces);
  for (const key of wholly ? groups.keys() : groupsNear(shown, faces)) {
    const origin = wholly ? originOf(polygons, groups[key]) : chunks[key].origin;
    const chunk = facesChunk(polygons, groups[key], shading, { key, origin });
    const move = wholly ? undefined : moveBetween(chunks[key], chunk);
    if (!move) update.chunks.push(chunk);
    else if (move.vertices.length > 0) update.moves.push(move);
    chunks[key] = chunk;
  }
  if (moved.length > 0 && polygons.lines?.length)
    update.chunks.push(linesChunk(polygons, polygons.lines, groups.length));
  return update;
}

function facesAround(polygons: DisplayedPolygons, vertices: Iterable<number>): Set<number> {
  const adjacency = adjacencyOf(polygons);
  const faces = new Set<number>();
  for (const vertex of vertices)
    for (const corner of adjacency.cornersAt(vertex)) faces.add(adjacency.cornerFace[corner]);
  return faces;
}

/** A moved face turns the normals at all its vertices. */
function groupsNear({ polygons, faceGroups }: Shown, faces: Iterable<number>): Set<number> {
  const { faceStart } = adjacencyOf(polygons);
  const vertices = new Set([...faces].flatMap((face) => polygons.corners.slice(faceStart[face], faceStart[face + 1])));
  return new Set([...facesAround(polygons, vertices)].map((face) => faceGroups[face]));
}

/** Nothing if the triangles or the sharp edges have changed. */
function moveBetween(before: DisplayChunk, after: DisplayChunk): ChunkMove | undefined {
  const same = (a: Uint32Array, b: Uint32Array): boolean => a.length === b.length && a.every((v, i) => v === b[i]);
  if (!same(before.triangles, after.triangles) || !same(before.edges, after.edges)) return undefined;
  const changed = new Set<number>();
  for (let i = 0; i < after.positions.length; i++) {
    if (before.positions[i] !== after.positions[i] || before.normals[i] !== after.normals[i])
      changed.add(Math.floor(i / 3));
  }
  const pick = (packed: Float32Array): Float32Array =>
    new Float32Array([...changed].flatMap((v) => pointAt(packed, v)));
  return {
    key: after.key,
    vertices: Uint32Array.from(changed),
    positions: pick(after.positions),
    normals: pick(after.normals),
  };
}
