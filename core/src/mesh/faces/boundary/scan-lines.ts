import { countBelow } from '../../../math/sorted';

/** A straight piece of a face's boundary in the unit square, with the face on its left. */
export interface Stroke {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  /** The boundary points at its ends. */
  from: number;
  to: number;
}

export interface Crossing {
  at: number;
  stroke: Stroke;
}

/** For each of the ascending levels of y, or of x if `upright`, the stretches of that line that lie in the face. */
export function insideStretches(strokes: Stroke[], levels: number[], upright: boolean): [Crossing, Crossing][][] {
  const crossings = levels.map((): (Crossing & { rise: number })[] => []);
  for (const stroke of strokes) {
    const start = upright ? stroke.x0 : stroke.y0;
    const end = upright ? stroke.x1 : stroke.y1;
    const high = Math.max(start, end);
    const rise = end < start !== upright ? 1 : -1;
    for (let k = countBelow(levels, Math.min(start, end)); k < levels.length && levels[k] < high; k++) {
      const fraction = (levels[k] - start) / (end - start);
      const at = upright
        ? stroke.y0 + fraction * (stroke.y1 - stroke.y0)
        : stroke.x0 + fraction * (stroke.x1 - stroke.x0);
      crossings[k].push({ at, stroke, rise });
    }
  }
  return crossings.map((line) => {
    const stretches: [Crossing, Crossing][] = [];
    let winding = 0;
    line.sort((a, b) => a.at - b.at);
    for (let i = 0; i + 1 < line.length; i++) {
      winding += line[i].rise;
      if (winding > 0) stretches.push([line[i], line[i + 1]]);
    }
    return stretches;
  });
}
