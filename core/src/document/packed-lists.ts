import type { ModelDocument } from './types';

const BLOCK_LENGTH = 4096;
const INTEGER_BLOCK = Array.from(new Int32Array(BLOCK_LENGTH));
const FLOAT_BLOCK = Array.from(new Float64Array(BLOCK_LENGTH).fill(0.5));

/**
 * An array to be overwritten, in one allocation. Pushing would copy it again and again, and one from
 * `new Array(length)` counts as sparse, which messages between processes carry several times slower.
 */
function blank(block: number[], length: number): number[] {
  return block
    .slice(0, length % BLOCK_LENGTH)
    .concat(...new Array<number[]>(Math.floor(length / BLOCK_LENGTH)).fill(block));
}

export const blankIntegers = (length: number): number[] => blank(INTEGER_BLOCK, length);
export const blankFloats = (length: number): number[] => blank(FLOAT_BLOCK, length);

export function toIntegers(values: ArrayLike<number>, length = values.length): number[] {
  const list = blankIntegers(length);
  for (let i = 0; i < length; i++) list[i] = values[i];
  return list;
}

export function toFloats(values: ArrayLike<number>, length = values.length): number[] {
  const list = blankFloats(length);
  for (let i = 0; i < length; i++) list[i] = values[i];
  return list;
}

/**
 * A message delivers its arrays sparse and with every fraction boxed. This packs the large ones of a
 * document that has just arrived, in place, which saves memory and makes it far quicker to send on.
 */
export function packLists(document: ModelDocument): ModelDocument {
  for (const object of Object.values(document.objects)) {
    if (object.kind !== 'mesh' && object.kind !== 'cage') continue;
    object.points = toFloats(object.points);
    object.corners = toIntegers(object.corners);
    object.faceSizes = toIntegers(object.faceSizes);
    for (const list of [object.uvs, object.kind === 'mesh' ? object.normals : undefined]) {
      if (list) Object.assign(list, { values: toFloats(list.values), indices: toIntegers(list.indices) });
    }
  }
  return document;
}
