import { extractObjects } from '../document/organise/exchange';
import type { Id, ModelDocument, Units } from '../document/types';
import { placeDocument, placeScene } from '../formats/placement';
import { closureFault, faultyEdges, printable } from '../formats/printable';
import { quote } from '../formats/report';
import type { MeshedScene, Progress, UpAxis, Written } from '../formats/types';
import { writeMeshes, writeModel } from '../formats/write-model';
import { memoize } from '../math/memoize';
import type { Vec3 } from '../math/vec3';
import type { MeshOptions } from '../mesh/types';
import { meshDocument } from './mesh-document';

export interface ExportRequest {
  ids: Id[];
  units: Units;
  up: UpAxis;
  /** In the document's units. Absent for exact geometry. */
  mesh?: MeshOptions;
}

export interface MeshSummary {
  triangles: number;
  /** A sentence for each object that encloses no volume. */
  faults: string[];
  /** The ends of faulty edges, in pairs. */
  faultSegments: Vec3[];
}

const MAX_SEGMENTS = 20_000;

interface Meshed {
  key: string;
  scene: MeshedScene;
  warnings: string[];
}

/** The mesh whose triangles were just counted is the one that is written, so it is kept until the next edit. */
const latestMesh = memoize((_document: ModelDocument): { meshed?: Meshed } => ({}));

function meshOnce(document: ModelDocument, ids: Id[], options: MeshOptions, progress: Progress): Meshed {
  const key = JSON.stringify([ids, options]);
  const slot = latestMesh(document);
  if (slot.meshed?.key === key) return slot.meshed;
  slot.meshed = undefined;
  const warnings: string[] = [];
  const scene = meshDocument(extractObjects(document, ids), options, { warn: (text) => warnings.push(text), progress });
  return (slot.meshed = { key, scene, warnings });
}

export function surveyExport(
  document: ModelDocument,
  ids: Id[],
  options: MeshOptions,
  progress: Progress,
): MeshSummary {
  const surfaces = meshOnce(document, ids, options, progress).scene.objects.filter(
    ({ mesh }) => mesh.triangles.length > 0,
  );
  const checks = surfaces.map(({ mesh }) => printable(mesh).check);
  return {
    triangles: surfaces.reduce((sum, { mesh }) => sum + mesh.triangles.length / 3, 0),
    faults: checks.flatMap((check, i) =>
      closureFault(check) ? `${quote(surfaces[i].name)} ${closureFault(check)}.` : [],
    ),
    faultSegments: checks.flatMap(faultyEdges).slice(0, MAX_SEGMENTS).flat(),
  };
}

export async function exportModel(
  document: ModelDocument,
  { name, ids, units, up, mesh }: ExportRequest & { name: string },
  progress: Progress,
): Promise<Written & { warnings: string[] }> {
  const meshed = mesh && meshOnce(document, ids, mesh, progress);
  const warnings = [...(meshed?.warnings ?? [])];
  const feedback = { warn: (text: string) => warnings.push(text), progress };
  const written = meshed
    ? await writeMeshes(placeScene(meshed.scene, units, up), name, feedback)
    : await writeModel(placeDocument(extractObjects(document, ids), units, 'z', up), name, feedback);
  return { ...written, warnings };
}
