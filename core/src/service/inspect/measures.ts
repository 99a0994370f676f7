import { asShell, shellFaces } from '../../document/shell-geometry';
import type { SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { weldTriangles } from '../../mesh/weld';
import { lerp, type Vec3 } from '../../math/vec3';
import { checkMesh } from '../../mesh/check';
import { tessellatePolygons } from '../../mesh/polygons/tessellate-polygons';
import { MAX_MARKED } from '../../shell/inspect/open-seams';
import { edgeMiddle, joinShell, openEdges } from '../../shell/join/join-faces';
import { measureShell } from '../../shell/join/measure-shell';
import { measureFaces } from '../../shell/measure';
import { measureLimit } from '../../subdivision/limit/measure';

/** Of the whole object, or of some of its faces. */
export function areaOf(object: SceneObject, faces?: Set<number>): number {
  const chosen = (face: number): boolean => faces?.has(face) ?? true;
  if (object.kind === 'curve') throw new ModelError('A curve has no area. Make a Flat Face of it first.');
  if (object.kind === 'cage') {
    const others = [...object.faceSizes.keys()].filter((face) => !chosen(face));
    return measureLimit(faces ? { ...object, holes: [...new Set([...object.holes, ...others])] } : object).area;
  }
  if (object.kind !== 'mesh') return measureFaces(shellFaces(object).filter((_, face) => chosen(face))).area;
  const { positions, triangles, triangleFaces } = tessellatePolygons(object).mesh;
  return checkMesh({ positions, triangles: triangles.filter((_, i) => chosen(triangleFaces[Math.floor(i / 3)])) }).area;
}

/** Refuses an object that is not closed, and marks where. */
export function volumeOf(object: SceneObject): number {
  const refusal = (open: number, places: Vec3[] = []): ModelError =>
    new ModelError(
      `“${object.name}” encloses no volume: ${open > 0 ? `${open} of its edges are open` : 'it is not a closed surface'}. Join or cap it first.`,
      places.slice(0, MAX_MARKED),
    );
  if (object.kind === 'curve') throw refusal(0);
  if (object.kind === 'cage') {
    const { closed, openEdges: open, volume } = measureLimit(object);
    if (!closed) throw refusal(open);
    return Math.abs(volume);
  }
  if (object.kind === 'mesh') {
    const { closed, openEdges: open, volume } = checkMesh(weldTriangles(tessellatePolygons(object).mesh));
    if (!closed)
      throw refusal(
        open.length,
        open.map(([from, to]) => lerp(from, to, 0.5)),
      );
    return Math.abs(volume);
  }
  const joined = joinShell(asShell(object));
  const open = openEdges(joined);
  if (open.length > 0) throw refusal(open.length, open.map(edgeMiddle));
  return Math.abs(measureShell(joined).volume);
}
