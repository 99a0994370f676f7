/** The search gives up at a 64th of the size. */
const MAX_HALVINGS = 6;
const BISECTIONS = 3;

const toTwoDigits = (size: number): number => Number(size.toPrecision(2));

/** A round size below one that failed, about as large as `works` accepts. Each size given has been tried. */
export async function fittingSize(
  failed: number,
  works: (size: number) => Promise<boolean>,
): Promise<number | undefined> {
  let [low, high] = [toTwoDigits(failed / 2), failed];
  for (let halvings = 1; !(await works(low)); halvings++) {
    if (halvings === MAX_HALVINGS) return undefined;
    [low, high] = [toTwoDigits(low / 2), low];
  }
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = toTwoDigits((low + high) / 2);
    if (middle <= low || middle >= high) break;
    [low, high] = (await works(middle)) ? [middle, high] : [low, middle];
  }
  return low;
}
