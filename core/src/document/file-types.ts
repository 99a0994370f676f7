export type FileType =
  'batten' | 'obj' | 'step' | 'iges' | 'rhino' | 'bpt' | 'bez' | 'newell' | 'stl' | '3mf' | 'glb' | 'svg' | 'dxf';

/** `exact` keeps curves, surfaces and cages as they are; `mesh` holds triangles. */
export type Ability = 'read' | 'exact' | 'mesh';

export const FILE_TYPES: Record<FileType, { label: string; endings: string[]; abilities: Ability[] }> = {
  batten: { label: 'Batten project', endings: ['batten'], abilities: ['read', 'exact'] },
  obj: { label: 'Wavefront OBJ', endings: ['obj'], abilities: ['read', 'exact', 'mesh'] },
  step: { label: 'STEP', endings: ['step', 'stp'], abilities: ['read', 'exact'] },
  iges: { label: 'IGES', endings: ['igs', 'iges'], abilities: ['read', 'exact'] },
  rhino: { label: 'Rhino', endings: ['3dm'], abilities: ['read', 'exact'] },
  stl: { label: 'STL', endings: ['stl'], abilities: ['read', 'mesh'] },
  '3mf': { label: '3MF', endings: ['3mf'], abilities: ['mesh'] },
  glb: { label: 'glTF binary', endings: ['glb'], abilities: ['mesh'] },
  svg: { label: 'SVG', endings: ['svg'], abilities: ['read', 'exact'] },
  dxf: { label: 'DXF', endings: ['dxf'], abilities: ['read', 'exact'] },
  bpt: { label: 'Bézier patches', endings: ['bpt'], abilities: ['read', 'exact'] },
  bez: { label: 'Bicubic patches', endings: ['bez'], abilities: ['read'] },
  newell: { label: "Newell's patch list", endings: ['txt', 'csv'], abilities: ['read'] },
};

/** What a drawing or a set of flat panels can be saved as. */
export const SHEET_ENDINGS = ['pdf', 'svg', 'dxf'];

export function typesWith(ability: Ability): FileType[] {
  return (Object.keys(FILE_TYPES) as FileType[]).filter((type) => FILE_TYPES[type].abilities.includes(ability));
}

export const endingsWith = (ability: Ability): string[] =>
  typesWith(ability).flatMap((type) => FILE_TYPES[type].endings);

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** The name without its folder and ending. */
export const stemOf = (path: string): string => baseName(path).replace(/(?<=.)\.[^.]*$/, '');

/** In lower case, without the dot. */
export const endingOf = (path: string): string =>
  baseName(path)
    .slice(stemOf(path).length + 1)
    .toLowerCase();

export function fileTypeOf(path: string): FileType | undefined {
  return (Object.keys(FILE_TYPES) as FileType[]).find((type) => FILE_TYPES[type].endings.includes(endingOf(path)));
}
