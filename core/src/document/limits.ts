import { ModelError } from '../errors/model-error';

/** What a file may hold. Each is well above real use, and low enough to refuse before memory runs out. */
export const LIMITS = {
  fileBytes: 400_000_000,
  outputBytes: 2_000_000_000,
  degree: 32,
  /** Of brackets in a project file. */
  nesting: 32,
  /** Lists and records in a project file. */
  containers: 10_000_000,
  /** Of each kind: points, normals and texture coordinates. */
  vertices: 12_000_000,
  faces: 12_000_000,
  corners: 40_000_000,
  polylines: 2_000_000,
  /** Free-form curves and surfaces. */
  elements: 500_000,
  /** In all free-form curves and surfaces together. */
  controlPoints: 10_000_000,
  /** Their directory alone would fill most of the largest file. */
  igesEntities: 2_000_000,
  patchFileLines: 4_000_000,
  /** Of an SVG or DXF file. */
  drawingLines: 20_000_000,
  /** Elements within elements. Drawing programs nest groups freely. */
  svgNesting: 256,
  /** Characters that the entities of an SVG file stand for, in all. */
  entityText: 10_000_000,
  objects: 100_000,
  /** Creases, sharp vertices and holes. */
  tags: 4_000_000,
  unreadableStatements: 20_000,
};

/** Unlike other faults in a file, this one is never skipped. */
export class LimitError extends ModelError {}

export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new LimitError(`There are more than ${limit.toLocaleString('en')} ${what}, which is the limit.`);
}

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new LimitError(
    `The file's ${Math.ceil(bytes / 1e6)} MB are more than the limit of ${LIMITS.fileBytes / 1e6} MB.`,
  );
}
