import type { FileType } from '../document/file-types';
import { write3mf } from './3mf/write-3mf';
import { readDxf } from './dxf/read-dxf';
import { writeDxf } from './dxf/write-dxf';
import { writeGlb } from './glb/write-glb';
import { readIges } from './iges/read/read-iges';
import { writeIges } from './iges/write/write-iges';
import { readObj } from './obj/read/read-obj';
import { writeExactObj } from './obj/write/write-exact-obj';
import { writeMeshObj } from './obj/write/write-mesh-obj';
import { readPatches } from './patches/read-patches';
import { writeBpt } from './patches/write-bpt';
import { importProject } from './project/read-project';
import { writeProject } from './project/write-project';
import { readRhino } from './rhino/read/read-rhino';
import { writeRhino } from './rhino/write/write-rhino';
import { readStep } from './step/read-step';
import { writeStep } from './step/write-step';
import { readStl } from './stl/read-stl';
import { writeStl } from './stl/write-stl';
import { readSvg } from './svg/read-svg';
import { writeSvg } from './svg/write-svg';
import type { ExactWriter, MeshWriter, Reader } from './types';

export const READERS: Partial<Record<FileType, Reader>> = {
  batten: importProject,
  obj: readObj,
  bpt: readPatches,
  bez: readPatches,
  newell: readPatches,
  step: readStep,
  iges: readIges,
  rhino: readRhino,
  stl: readStl,
  svg: readSvg,
  dxf: readDxf,
};

export const EXACT_WRITERS: Partial<Record<FileType, ExactWriter>> = {
  batten: (document) => ({ bytes: writeProject(document) }),
  obj: writeExactObj,
  step: writeStep,
  iges: writeIges,
  rhino: writeRhino,
  bpt: writeBpt,
  svg: writeSvg,
  dxf: writeDxf,
};

export const MESH_WRITERS: Partial<Record<FileType, MeshWriter>> = {
  obj: writeMeshObj,
  stl: writeStl,
  '3mf': write3mf,
  glb: writeGlb,
};
