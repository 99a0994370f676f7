import { FILE_TYPES, type FileType } from '@batten/core/document/file-types';
import type { Id, ModelDocument, Units } from '@batten/core/document/types';
import { UNIT_NAMES } from '@batten/core/document/units';
import type { UpAxis } from '@batten/core/formats/types';
import { boxDiagonal } from '@batten/core/math/box';
import type { ExportRequest } from '@batten/core/service/export-model';
import type { EditorParts } from '../../editor/editor-parts';
import { choiceOption, numberOption, toggleOption, type OptionValues } from '../framework/options';

interface ExportFormat {
  label: string;
  type: FileType;
  mesh?: boolean;
  /** Slicers need a closed mesh. */
  printed?: boolean;
  /** What other programs take for granted in this format. */
  units?: Units;
  up?: UpAxis;
}

export const FORMATS: Record<string, ExportFormat> = {
  objMesh: { label: 'OBJ mesh', type: 'obj', mesh: true },
  objExact: { label: 'OBJ exact', type: 'obj' },
  step: { label: 'STEP', type: 'step' },
  iges: { label: 'IGES', type: 'iges' },
  rhino: { label: 'Rhino 3DM', type: 'rhino' },
  stl: { label: 'STL', type: 'stl', mesh: true, printed: true, units: 'mm' },
  '3mf': { label: '3MF', type: '3mf', mesh: true, printed: true },
  glb: { label: 'GLB', type: 'glb', mesh: true, units: 'm', up: 'y' },
  svg: { label: 'SVG curves', type: 'svg' },
  dxf: { label: 'DXF curves', type: 'dxf' },
  bpt: { label: 'BPT patches', type: 'bpt' },
  batten: { label: FILE_TYPES.batten.label, type: 'batten' },
};

const meshes = (values: Record<string, unknown>): boolean => Boolean(FORMATS[values.format as string].mesh);
const adapts = (values: Record<string, unknown>): boolean => meshes(values) && values.method === 'adaptive';

function usualTolerance({ displays, store }: EditorParts): number {
  return Number((boxDiagonal(displays.boxes.union()) / 1000).toPrecision(1)) || store.committed().tolerance;
}

export const EXPORT_OPTIONS = {
  format: choiceOption({
    label: 'Format',
    initial: 'objMesh',
    choices: Object.fromEntries(Object.entries(FORMATS).map(([key, { label }]) => [key, label])),
  }),
  selectionOnly: toggleOption({ label: 'Selection only', initial: () => false }),
  units: choiceOption({ label: 'Units', initial: 'auto', choices: { auto: 'Automatic', ...UNIT_NAMES } }),
  up: choiceOption({ label: 'Up axis', initial: 'auto', choices: { auto: 'Automatic', z: 'Z', y: 'Y' } }),
  method: choiceOption({
    label: 'Meshing',
    initial: 'adaptive',
    choices: { adaptive: 'To a tolerance', grid: 'Uniform grid' },
    when: meshes,
  }),
  tolerance: numberOption({ label: 'Tolerance', initial: usualTolerance, min: 1e-12, unit: 'length', when: adapts }),
  angle: numberOption({ label: 'Angle', initial: 30, min: 0.1, max: 180, unit: 'angle', when: adapts }),
  grid: numberOption({
    label: 'Steps',
    initial: 8,
    min: 1,
    integer: true,
    when: (values) => meshes(values) && !adapts(values),
  }),
};

export function exportRequest(
  values: OptionValues<typeof EXPORT_OPTIONS>,
  document: ModelDocument,
  ids: Id[],
): ExportRequest {
  const format = FORMATS[values.format];
  const { tolerance, angle, grid, method } = values;
  return {
    ids,
    units: values.units === 'auto' ? (format.units ?? document.units) : values.units,
    up: values.up === 'auto' ? (format.up ?? 'z') : values.up,
    ...(format.mesh && { mesh: { tolerance, angle, ...(method === 'grid' && { grid }) } }),
  };
}
