/** One line of the benchmark's table. */
export interface Row {
  name: string;
  unit: string;
  ours: number;
  /** The other program, or our own run on a smaller input. */
  peer?: { name: string; value: number };
  /**
   * `faster`: peer / ours is at least this. `within`: ours / peer is at most this. `atMost`: ours itself is
   * at most this. A row without a target only informs.
   */
  target?: { faster: number } | { within: number } | { atMost: number };
}

export function isMet({ ours, peer, target }: Row): boolean | undefined {
  if (!target) return undefined;
  if ('atMost' in target) return ours <= target.atMost;
  if (!peer) return undefined;
  return 'faster' in target ? peer.value / ours >= target.faster : ours / peer.value <= target.within;
}

const figure = (value: number): string =>
  value.toLocaleString('en', Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

function ratioText({ ours, peer, target, unit }: Row): string {
  if (!peer) return '';
  const asSpeed = target ? 'faster' in target : unit === 'ms';
  return asSpeed ? `${figure(peer.value / ours)}x as fast` : `${figure(ours / peer.value)}x`;
}

function targetText({ target, unit }: Row): string {
  if (!target) return '';
  if ('faster' in target) return `≥ ${target.faster}x as fast`;
  return 'within' in target ? `≤ ${target.within}x` : `≤ ${figure(target.atMost)} ${unit}`;
}

/** A Markdown table, so that it can go into the docs as it is. */
export function formatTable(rows: Row[]): string {
  const cells = rows.map((row) => [
    row.name,
    `${figure(row.ours)} ${row.unit}`,
    row.peer ? `${figure(row.peer.value)} ${row.unit} (${row.peer.name})` : '',
    ratioText(row),
    targetText(row),
    { true: 'yes', false: 'NO', undefined: '' }[`${isMet(row)}`],
  ]);
  const header = ['Measure', 'Batten', 'Peer', 'Ratio', 'Target', 'Met'];
  const widths = header.map((title, column) => Math.max(title.length, ...cells.map((line) => line[column].length)));
  return [header, widths.map((width) => '-'.repeat(width)), ...cells]
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
