/*
 * The innermost loops of Catmull-Clark: the bicubic B-spline step inside one face, which needs nothing from
 * its neighbours. Each pass keeps what it shares with the next point in locals and writes memory in order.
 * `| 0` spares the compiler an overflow check per index, a fifth of the time here.
 */

/** `indices` lists the face's (n + 1)² points; its (2n - 1)² inner child points go to `to` from `start`. */
export function refineInside(
  from: Float64Array,
  indices: Int32Array,
  n: number,
  to: Float64Array,
  start: number,
): void {
  const width = 3 * (2 * n - 1);
  writeFaceRow(from, indices, 0, n, to, start);
  for (let row = 1, out = start + width; row < n; row++, out += 2 * width) {
    writeFaceRow(from, indices, row * (n + 1), n, to, out + width);
    writeVertexRow(from, indices, row * (n + 1), n, to, out, width);
  }
}

/** The face points between two rows of the parent, and the edge points between those. */
function writeFaceRow(
  from: Float64Array,
  indices: Int32Array,
  at: number,
  n: number,
  to: Float64Array,
  out: number,
): void {
  const a = 3 * indices[at];
  const b = 3 * indices[at + n + 1];
  const c = 3 * indices[at + 1];
  const d = 3 * indices[at + n + 2];
  let x = 0.25 * (from[c] + from[d]);
  let y = 0.25 * (from[c + 1] + from[d + 1]);
  let z = 0.25 * (from[c + 2] + from[d + 2]);
  let faceX = (to[out] = 0.25 * (from[a] + from[b]) + x);
  let faceY = (to[out + 1] = 0.25 * (from[a + 1] + from[b + 1]) + y);
  let faceZ = (to[out + 2] = 0.25 * (from[a + 2] + from[b + 2]) + z);
  for (let i = at + 2, last = at + n; i <= last; i = (i + 1) | 0, out = (out + 6) | 0) {
    const p = Math.imul(3, indices[i]);
    const q = Math.imul(3, indices[(i + n + 1) | 0]);
    const nextX = 0.25 * (from[p] + from[q]);
    const nextY = 0.25 * (from[(p + 1) | 0] + from[(q + 1) | 0]);
    const nextZ = 0.25 * (from[(p + 2) | 0] + from[(q + 2) | 0]);
    to[(out + 3) | 0] = 0.25 * (faceX + (x + nextX)) + x;
    to[(out + 4) | 0] = 0.25 * (faceY + (y + nextY)) + y;
    to[(out + 5) | 0] = 0.25 * (faceZ + (z + nextZ)) + z;
    to[(out + 6) | 0] = faceX = x + nextX;
    to[(out + 7) | 0] = faceY = y + nextY;
    to[(out + 8) | 0] = faceZ = z + nextZ;
    x = nextX;
    y = nextY;
    z = nextZ;
  }
}

/** The points along a row of the parent: half its own refined curve, and a quarter of the new row on either side. */
function writeVertexRow(
  from: Float64Array,
  indices: Int32Array,
  at: number,
  n: number,
  to: Float64Array,
  out: number,
  width: number,
): void {
  const a = 3 * indices[at];
  const b = 3 * indices[at + 1];
  let x = from[b];
  let y = from[b + 1];
  let z = from[b + 2];
  let halfX = 0.25 * (from[a] + x);
  let halfY = 0.25 * (from[a + 1] + y);
  let halfZ = 0.25 * (from[a + 2] + z);
  to[out] = halfX + 0.25 * (to[out - width] + to[out + width]);
  to[out + 1] = halfY + 0.25 * (to[out - width + 1] + to[out + width + 1]);
  to[out + 2] = halfZ + 0.25 * (to[out - width + 2] + to[out + width + 2]);
  for (let i = at + 2, last = at + n; i <= last; i = (i + 1) | 0, out = (out + 6) | 0) {
    const p = Math.imul(3, indices[i]);
    const nextX = from[p];
    const nextY = from[(p + 1) | 0];
    const nextZ = from[(p + 2) | 0];
    const aheadX = 0.25 * (x + nextX);
    const aheadY = 0.25 * (y + nextY);
    const aheadZ = 0.25 * (z + nextZ);
    const below = (out - width) | 0;
    const above = (out + width) | 0;
    to[(out + 3) | 0] = 0.25 * (halfX + aheadX + x + (to[(below + 3) | 0] + to[(above + 3) | 0]));
    to[(out + 4) | 0] = 0.25 * (halfY + aheadY + y + (to[(below + 4) | 0] + to[(above + 4) | 0]));
    to[(out + 5) | 0] = 0.25 * (halfZ + aheadZ + z + (to[(below + 5) | 0] + to[(above + 5) | 0]));
    to[(out + 6) | 0] = aheadX + 0.25 * (to[(below + 6) | 0] + to[(above + 6) | 0]);
    to[(out + 7) | 0] = aheadY + 0.25 * (to[(below + 7) | 0] + to[(above + 7) | 0]);
    to[(out + 8) | 0] = aheadZ + 0.25 * (to[(below + 8) | 0] + to[(above + 8) | 0]);
    x = nextX;
    y = nextY;
    z = nextZ;
    halfX = aheadX;
    halfY = aheadY;
    halfZ = aheadZ;
  }
}
