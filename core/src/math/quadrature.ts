export interface QuadratureRule {
  /** Ascending, inside [0, 1]. */
  nodes: number[];
  /** They sum to 1. */
  weights: number[];
}

/** Exact for polynomials of degree 2·count - 1. */
export function gaussLegendre(count: number): QuadratureRule {
  const rule: QuadratureRule = { nodes: [], weights: [] };
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= count; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes.push((x + 1) / 2);
    rule.weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

const RULE = gaussLegendre(10);

/** Halves the interval until the result settles to `precision`, relative to the whole integral. */
export function integrate(f: (t: number) => number, start: number, end: number, precision = 1e-13): number {
  const estimate = (a: number, b: number): number =>
    (b - a) * RULE.nodes.reduce((sum, node, i) => sum + RULE.weights[i] * f(a + (b - a) * node), 0);
  const whole = estimate(start, end);
  // Rounding noise never settles, so the number of halvings is bounded too.
  let budget = 200;
  const refine = (a: number, b: number, coarse: number): number => {
    const middle = (a + b) / 2;
    const [left, right] = [estimate(a, middle), estimate(middle, b)];
    if (!(Math.abs(left + right - coarse) > precision * Math.abs(whole)) || budget-- <= 0) return left + right;
    return refine(a, middle, left) + refine(middle, b, right);
  };
  return refine(start, end, whole);
}
