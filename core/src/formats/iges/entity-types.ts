/** The numbers that IGES 5.3 gives to the entities which are read or written here. */
export const TYPE = {
  circularArc: 100,
  compositeCurve: 102,
  conicArc: 104,
  copiousData: 106,
  plane: 108,
  line: 110,
  polynomialCurve: 112,
  polynomialSurface: 114,
  point: 116,
  ruledSurface: 118,
  revolution: 120,
  extrusion: 122,
  direction: 123,
  matrix: 124,
  splineCurve: 126,
  splineSurface: 128,
  offsetCurve: 130,
  offsetSurface: 140,
  boundary: 141,
  curveOnSurface: 142,
  boundedSurface: 143,
  trimmedSurface: 144,
  assembly: 184,
  solid: 186,
  planeSurface: 190,
  cylinder: 192,
  cone: 194,
  sphere: 196,
  torus: 198,
  subfigure: 308,
  color: 314,
  associativity: 402,
  property: 406,
  instance: 408,
  solidInstance: 430,
  vertexList: 502,
  edgeList: 504,
  loop: 508,
  face: 510,
  shell: 514,
} as const;

/** The forms of a property. */
export const PROPERTY = { levels: 1, levelName: 3, name: 15 } as const;

/** By their flags in the global section. Flag 3 leaves the unit to its name. */
export const UNITS: Record<number, { names: string[]; millimetres: number }> = {
  1: { names: ['IN', 'INCH'], millimetres: 25.4 },
  2: { names: ['MM'], millimetres: 1 },
  4: { names: ['FT'], millimetres: 304.8 },
  5: { names: ['MI'], millimetres: 1_609_344 },
  6: { names: ['M'], millimetres: 1000 },
  7: { names: ['KM'], millimetres: 1e6 },
  8: { names: ['MIL'], millimetres: 0.0254 },
  9: { names: ['UM'], millimetres: 1e-3 },
  10: { names: ['CM'], millimetres: 10 },
  11: { names: ['UIN'], millimetres: 2.54e-5 },
};

/** A line has 72 columns of data, its section's letter and its number. Parameters leave 8 columns to their owner. */
export const COLUMNS = { line: 80, data: 72, parameters: 64, field: 8 } as const;
