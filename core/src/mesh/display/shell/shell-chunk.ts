import { memoize } from '../../../math/memoize';
import type { Vec3 } from '../../../math/vec3';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import type { DisplayChunk } from '../types';
import type { FaceDrawing } from './face-drawing';

export interface DrawnFace {
  index: number;
  outline: FaceOutline;
  drawing: FaceDrawing;
}

const vertexCountOf = ({ mesh, isocurves }: FaceDrawing): number => mesh.nodes.length + isocurves.positions.length / 3;

/** Packs some faces for the window. Each face's own vertices are followed by those of its isocurves. */
export function shellChunk(faces: DrawnFace[], key: number, origin: Vec3, withCurvature: boolean): DisplayChunk {
  const total = (count: (drawing: FaceDrawing) => number): number =>
    faces.reduce((sum, { drawing }) => sum + count(drawing), 0);
  const vertexCount = total(vertexCountOf);
  const segmentCount = total(({ border }) => border.length / 4);
  const cornerCount = total(({ mesh }) => mesh.triangles.length);
  const chunk = {
    key,
    origin,
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    ...(withCurvature && { curvatures: new Float32Array(2 * vertexCount) }),
    triangles: new Uint32Array(cornerCount),
    triangleFaces: new Uint32Array(cornerCount / 3),
    edges: new Uint32Array(2 * segmentCount),
    edgeKeys: new Uint32Array(2 * segmentCount),
    openEdges: new Uint8Array(segmentCount),
    isocurves: new Uint32Array(total(({ isocurves }) => isocurves.segments.length)),
  };
  let [base, corner, segment, isocurveEnd] = [0, 0, 0, 0];
  for (const { index, outline, drawing } of faces) {
    const { mesh, border, isocurves } = drawing;
    writeVertices(chunk, mesh, base);
    writeVertices(chunk, isocurves, base + mesh.nodes.length);
    chunk.curvatures?.set(curvaturesOn(outline)(drawing), 2 * base);
    chunk.triangleFaces.fill(index, corner / 3, (corner + mesh.triangles.length) / 3);
    for (let i = 0; i < mesh.triangles.length; i++) chunk.triangles[corner++] = base + mesh.triangles[i];
    for (let i = 0; i < border.length; i += 4, segment++) {
      chunk.edges[2 * segment] = base + border[i];
      chunk.edges[2 * segment + 1] = base + border[i + 1];
      chunk.edgeKeys[2 * segment] = index;
      chunk.edgeKeys[2 * segment + 1] = border[i + 2];
      chunk.openEdges[segment] = border[i + 3];
    }
    for (const end of isocurves.segments) chunk.isocurves[isocurveEnd++] = base + mesh.nodes.length + end;
    base += vertexCountOf(drawing);
  }
  return chunk;
}

function writeVertices(
  chunk: DisplayChunk,
  { positions, normals }: Record<'positions' | 'normals', ArrayLike<number>>,
  base: number,
): void {
  chunk.normals.set(normals, 3 * base);
  for (let i = 0; i < positions.length; i++) chunk.positions[3 * base + i] = positions[i] - chunk.origin[i % 3];
}

/** The larger and the smaller principal curvature per vertex, positive where the front side is convex. */
const curvaturesOn = memoize(({ compiled, face }: FaceOutline) =>
  memoize(({ mesh: { parameters } }: FaceDrawing): Float32Array => {
    const curvatures = new Float32Array(parameters.length);
    for (let i = 0; i < parameters.length; i += 2) {
      compiled.evaluate(parameters[i], parameters[i + 1]);
      const mean = face.reversed ? compiled.meanCurvature : -compiled.meanCurvature;
      const spread = Math.sqrt(Math.max(0, mean * mean - compiled.gaussianCurvature));
      curvatures[i] = mean + spread;
      curvatures[i + 1] = mean - spread;
    }
    return curvatures;
  }),
);
