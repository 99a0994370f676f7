import { TextOutput } from '@batten/core/formats/text/text-output';

/** A closed torus of about so many triangles, with six decimals, with UVs and normals too, or with every digit. */
export function torusObj(triangles: number, style: 'plain' | 'shaded' | 'exact'): Uint8Array {
  const steps = Math.round(Math.sqrt(triangles / 2));
  const output = new TextOutput();
  const line = (keyword: string, values: number[]) =>
    output.line(`${keyword} ${values.map((value) => (style === 'exact' ? value : value.toFixed(6))).join(' ')}`);
  const cells = Array.from({ length: steps ** 2 }, (_, index) => [Math.floor(index / steps), index % steps]);
  for (const [i, j] of cells) {
    const [a, b] = [(2 * Math.PI * i) / steps, (2 * Math.PI * j) / steps];
    const normal = [Math.cos(a) * Math.cos(b), Math.sin(a) * Math.cos(b), Math.sin(b)];
    line('v', [30 * Math.cos(a) + 10 * normal[0], 30 * Math.sin(a) + 10 * normal[1], 10 * normal[2]]);
    if (style !== 'shaded') continue;
    line('vt', [i / steps, j / steps]);
    line('vn', normal);
  }
  const corner = (i: number, j: number) => {
    const number = (i % steps) * steps + (j % steps) + 1;
    return style === 'shaded' ? `${number}/${number}/${number}` : number;
  };
  for (const [i, j] of cells) {
    output.line(`f ${corner(i, j)} ${corner(i + 1, j)} ${corner(i + 1, j + 1)}`);
    output.line(`f ${corner(i, j)} ${corner(i + 1, j + 1)} ${corner(i, j + 1)}`);
  }
  return output.bytes();
}
