/** Group g holds the entries of `members` in [starts[g], starts[g + 1]). */
export interface Groups {
  starts: Int32Array;
  members: Int32Array;
}

/** Sorts the indices of `keys` into one group per key, keeping their order. */
export function groupByKey(keys: Int32Array, groupCount: number): Groups {
  const starts = new Int32Array(groupCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const members = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) members[--starts[keys[i]]] = i;
  return { starts, members };
}

export const membersOf = ({ starts, members }: Groups, group: number): Int32Array =>
  members.subarray(starts[group], starts[group + 1]);
