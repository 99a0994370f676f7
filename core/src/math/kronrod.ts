/** From the middle outwards: the node on [-1, 1], its Kronrod weight, and its weight in the 7-point Gauss rule. */
const RULE = [
  [0, 0.20948214108472782, 0.4179591836734694],
  [0.20778495500789848, 0.20443294007529889, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.9914553711208126, 0.022935322010529224, 0],
].flatMap(([x, ...weights]) => (x === 0 ? [x] : [-x, x]).map((node) => [node, ...weights]));

export type Pair = [number, number];

/**
 * Integrates two functions at once by the 15-point Gauss-Kronrod rule, halving until the Gauss rule inside it
 * agrees to within `allowed`. For smooth functions the result is then far better than that.
 */
export function integratePair(f: (t: number) => Pair, from: number, to: number, allowed: Pair, depth = 7): Pair {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  let [first, second, errorFirst, errorSecond] = [0, 0, 0, 0];
  for (const [node, kronrod, gauss] of RULE) {
    const values = f(middle + half * node);
    first += half * kronrod * values[0];
    second += half * kronrod * values[1];
    errorFirst += half * (kronrod - gauss) * values[0];
    errorSecond += half * (kronrod - gauss) * values[1];
  }
  if (depth === 0 || !(Math.abs(errorFirst) > allowed[0] || Math.abs(errorSecond) > allowed[1])) return [first, second];
  const [left, right] = [
    integratePair(f, from, middle, allowed, depth - 1),
    integratePair(f, middle, to, allowed, depth - 1),
  ];
  return [left[0] + right[0], left[1] + right[1]];
}
