interface Entry {
  form?: number;
  matrix?: number;
  level?: number;
  color?: number;
  status?: string;
  label?: string;
}

type Parameters = (number | string | number[])[];

const fields = (values: (number | string)[]) => values.map((value) => String(value).padStart(8)).join('');
const numbered = (lines: string[], letter: string) =>
  lines.map((line, i) => line.padEnd(72) + letter + String(i + 1).padStart(7));

function wrap(words: string[], width: number) {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length > width) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines;
}

export const hollerith = (text: string) => `${Buffer.byteLength(text)}H${text}`;

/** Builds small IGES files, and shares no code with the writer. Entities are left unflagged, as careless writers do. */
export class IgesText {
  private readonly entities: { type: number; parameters: Parameters; entry: Entry }[] = [];

  /** The pointer that the next entity will get. */
  get next() {
    return 2 * this.entities.length + 1;
  }

  add(type: number, parameters: Parameters, entry: Entry = {}) {
    return 2 * this.entities.push({ type, parameters, entry }) - 1;
  }

  line(from: number[], to: number[], entry?: Entry) {
    return this.add(110, [from, to], entry);
  }

  circle(radius: number, z = 0, [x, y] = [0, 0], entry?: Entry) {
    return this.add(100, [z, x, y, x + radius, y, x + radius, y], entry);
  }

  composite(curves: number[]) {
    return this.add(102, [curves.length, curves]);
  }

  polygon(corners: number[][]) {
    return this.composite(corners.map((corner, i) => this.line(corner, corners[(i + 1) % corners.length])));
  }

  rectangle([u0, u1]: number[], [v0, v1]: number[]) {
    return this.polygon([u0, u1, u1, u0].map((u, i) => [u, i < 2 ? v0 : v1, 0]));
  }

  /** Bilinear on the unit square. The corners go round it. */
  patch([a, b, c, d]: number[][], entry?: Entry, more: number[] = []) {
    const basis = [1, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1];
    return this.add(128, [basis, [1, 1, 1, 1], a, b, d, c, [0, 1, 0, 1], more], entry);
  }

  /** Six patches, of which half face inwards. */
  cube(size: number, x = 0, entry?: Entry, more?: number[]) {
    return [0, 1, 2].flatMap((axis) =>
      [0, size].map((level) => {
        const corners = [0, 1, 2, 3].map((i) => [i === 1 || i === 2 ? size : 0, i > 1 ? size : 0]);
        const points = corners.map((corner) => corner.toSpliced(axis, 0, level));
        return this.patch(
          points.map(([own, y, z]) => [own + x, y, z]),
          entry,
          more,
        );
      }),
    );
  }

  /** Each loop is a curve in parameters and one in space, either of which may be 0. */
  trimmed(surface: number, [outer, ...holes]: (number[] | undefined)[], entry?: Entry) {
    const on = (curves?: number[]) => (curves ? this.add(142, [0, surface, curves, 0]) : 0);
    return this.add(144, [surface, outer ? 1 : 0, holes.length, on(outer), holes.map(on)], entry);
  }

  /** Entities 190 to 198 about the z axis, with their parameters from the x axis. */
  analytic(type: number, sizes: number[], origin = [0, 0, 0]) {
    const [location, axis, reference] = [this.add(116, [origin]), this.add(123, [0, 0, 1]), this.add(123, [1, 0, 0])];
    return this.add(type, [location, ...(type === 196 ? [sizes, axis] : [axis, sizes]), reference], { form: 1 });
  }

  /** The parameters that give an entity this name. */
  named(name: string) {
    return [0, 1, this.add(406, [1, hollerith(name)], { form: 15 })];
  }

  file({ unit = '2,2HMM', delimiters = ',;', product = '4Hpart' } = {}) {
    const words = (values: (number | string)[]) =>
      values.map((value, i) => `${value}${delimiters[i === values.length - 1 ? 1 : 0]}`.replace(/(?<=\d)e/, 'E'));
    const global = [
      `1H${delimiters[0]}`,
      `1H${delimiters[1]}`,
      product,
      '5Ha.igs',
      '4Htest',
      '1H1',
      32,
      38,
      6,
      308,
      15,
    ];
    const header = wrap(words([...global, '', '1.', ...unit.split(','), 1, '1.', '', '1.E-6', '100.']), 72);
    const [directory, parameters]: string[][] = [[], []];
    this.entities.forEach(({ type, parameters: own, entry }, i) => {
      const { form = 0, matrix = 0, level = 0, color = 0, status = '00000000', label = '' } = entry;
      const lines = wrap(words([type, ...own.flat()]), 64);
      directory.push(fields([type, parameters.length + 1, 0, 0, level, 0, matrix, 0, status]));
      directory.push(fields([type, 0, color, lines.length, form, '', '', label, 0]));
      for (const line of lines) parameters.push(line.padEnd(64) + fields([2 * i + 1]));
    });
    const sections = Object.entries({ S: [''], G: header, D: directory, P: parameters });
    const counts = sections.map(([letter, lines]) => letter + String(lines.length).padStart(7)).join('');
    return [...sections.flatMap(([letter, lines]) => numbered(lines, letter)), ...numbered([counts], 'T'), ''].join(
      '\n',
    );
  }
}

/** A solid of radius 2 and height 5, as entity 186 with analytic faces and no seam. */
export function drum(iges: IgesText, entry?: Entry) {
  const vertices = iges.add(502, [2, [2, 0, 0], [2, 0, 5]], { form: 1 });
  const circles = [0, 5].flatMap((z, i) => [iges.circle(2, z), vertices, i + 1, vertices, i + 1]);
  const edges = iges.add(504, [2, circles], { form: 1 });
  const loop = (edge: number, forwards: number) => iges.add(508, [1, 0, edges, edge, forwards, 0], { form: 1 });
  const face = (surface: number, loops: number[], color = 0) =>
    iges.add(510, [surface, loops.length, 1, loops], { form: 1, color });
  const faces = [
    [face(iges.analytic(192, [2]), [loop(1, 1), loop(2, 0)]), 1],
    [face(iges.analytic(190, []), [loop(1, 1)]), 0],
    [face(iges.analytic(190, [], [0, 0, 5]), [loop(2, 1)], 2), 1],
  ];
  return iges.add(186, [iges.add(514, [3, ...faces], { form: 1 }), 1, 0], entry);
}

/** A little of everything: a drum used twice, a cube of loose faces, a revolved face with trims, and curves. */
export function mixedIges() {
  const iges = new IgesText();
  const part = iges.add(308, [0, hollerith('Drum; no. 1, red'), 1, drum(iges)]);
  iges.add(408, [part, 10, 0, 0, 1]);
  iges.add(408, [part, 20, 0, 0, 2], { matrix: iges.add(124, [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0.5]) });
  iges.cube(1.5, -9, { color: -iges.add(314, [100, 60, 20]) }, iges.named('Cube'));
  const wall = iges.add(120, [iges.line([0, 0, 0], [0, 0, 1]), iges.line([3, 0, 0], [3, 0, 4]), 0, 2 * Math.PI]);
  iges.trimmed(wall, [[iges.rectangle([0, 1], [0, 1]), 0]]);
  iges.add(104, [1, 0, 4, 0, 0, -4, 0, 2, 0, 0, 1], { form: 1 });
  return iges;
}
