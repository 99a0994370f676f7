/*
 * rhino3dm gives no trim curves and has no builder for a joined Brep or a SubD, but it encodes and decodes any object
 * in openNURBS' binary form, always in one layout whatever the file's version. That form is little-endian and made of
 * chunks: a 4-byte code, an 8-byte length and a body, which ends in a CRC-32 if the code has `WITH_CRC`.
 */

export const WITH_CRC = 0x8000;

export const CHUNKS = {
  /** Holds the next three. */
  object: 0x27ffa,
  classId: 0x2fffb,
  classData: 0x2fffc,
  classEnd: 0x80027fff,
  anonymous: 0x40008000,
};

export const CLASS_IDS = {
  curve: '4ed7d4dd-e947-11d3-bfe5-0010830122f0',
  surface: '4ed7d4de-e947-11d3-bfe5-0010830122f0',
  brep: '60b5dbc5-e660-11d3-bfe4-0010830122f0',
  subD: 'f09ba4d9-455b-42c3-ba3b-e6ccacef853b',
};

/** Stands for a number that has not been set. */
export const UNSET = -1.23432101234321e308;

/** Rhino's greatest sharpness short of a crease. */
export const MAX_SHARPNESS = 4;

/** Parts a layer's name from that of its parent. */
export const LAYER_SEPARATOR = '::';
