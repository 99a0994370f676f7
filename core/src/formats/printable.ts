import { memoize } from '../math/memoize';
import { ModelError } from '../errors/model-error';
import { formatPlace } from '../errors/with-place';
import { checkMesh, type MeshCheck, type Segment } from '../mesh/check';
import { keptApart } from './distinct-points';
import { listNames, quote } from './report';
import type { MeshedObject, MeshedScene, WriteContext } from './types';
import { weldTriangles, type IndexedTriangles } from '../mesh/weld';

export interface PrintableMesh extends IndexedTriangles {
  /** Which of the original triangles remain, where some may be gone. */
  kept?: Uint32Array;
  check: MeshCheck;
}

/** A closed mesh keeps its vertices apart, even where it touches itself. Any other is welded, as a slicer would. */
export const printable = memoize((mesh: IndexedTriangles): PrintableMesh => {
  const check = checkMesh(mesh);
  if (check.closed && check.collapsedTriangles === 0)
    return { positions: keptApart(mesh.positions), triangles: mesh.triangles, check };
  const welded = weldTriangles(mesh);
  return { ...welded, check: checkMesh(welded) };
});

/** For formats that keep a mesh's own vertices: the same points, which welding cannot spoil if the mesh is closed. */
export const positionsToWrite = (mesh: IndexedTriangles): Float64Array =>
  checkMesh(mesh).closed ? keptApart(mesh.positions) : mesh.positions;

/** What keeps a mesh from enclosing a volume; nothing if it does. */
export function closureFault({
  closed,
  volume,
  openEdges,
  nonManifoldEdges,
  flippedEdges,
}: MeshCheck): string | undefined {
  if (closed) return volume < 0 ? 'is closed but inside out' : undefined;
  const edges = ({ length }: unknown[]): string => `${length.toLocaleString('en')} ${length === 1 ? 'edge' : 'edges'}`;
  const faults = [
    openEdges.length > 0 && `${edges(openEdges)} open`,
    nonManifoldEdges.length > 0 && `${edges(nonManifoldEdges)} with more than two faces`,
    flippedEdges.length > 0 && `${edges(flippedEdges)} between faces that point opposite ways`,
  ];
  return `is not closed (${faults.filter(Boolean).join(', ') || 'it has no area'})`;
}

export const faultyEdges = (check: MeshCheck): Segment[] =>
  check.nonManifoldEdges.concat(check.flippedEdges, check.openEdges);

/** For the formats of slicers, which hold only triangles and should hold closed meshes. */
export function objectsToPrint({ objects }: MeshedScene, format: string, { warn }: WriteContext): MeshedObject[] {
  const surfaces = objects.filter(({ mesh }) => mesh.triangles.length > 0);
  if (surfaces.length === 0) throw new ModelError(`There is no surface to write, and ${format} holds no curves.`);
  const curves = objects.filter(({ polylines }) => polylines?.length);
  if (curves.length > 0) warn(`${format} holds no curves, so those of ${listNames(curves)} were left out.`);
  for (const { name, mesh } of surfaces) {
    const { check } = printable(mesh);
    const fault = closureFault(check);
    const place = faultyEdges(check).at(0)?.[0];
    if (fault) warn(`${quote(name)} ${fault}${place ? `, for example at ${formatPlace(place)}` : ''}.`);
  }
  return surfaces;
}
