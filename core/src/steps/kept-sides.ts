import type { Face } from '../shell/types';
import type { StepInput } from './step';

const SIDE_NAME = /^side (\d+)\.(\d+)(.*)$/;

/**
 * Renames faces that `sideName` has named, for inputs whose spans have numbers from before an edit. A face that stands
 * for several sides has them all as its sources. The faces must not be joined yet.
 */
export function withKeptSides(faces: Face[], inputs: readonly StepInput[]): Face[] {
  return faces.map((face) => {
    const [, input, span, rest] = SIDE_NAME.exec(face.id ?? '') ?? [];
    const geometry = input ? inputs.at(Number(input) - 1)?.geometry : undefined;
    const numbers = geometry?.kind === 'curve' && geometry.sides?.spans.at(Number(span) - 1);
    if (!numbers) return face;
    const names = numbers.map((number) => `side ${input}.${number}${rest}`);
    return { ...face, id: names[0], ...(names.length > 1 && { sources: { columns: 1, cells: [names] } }) };
  });
}
