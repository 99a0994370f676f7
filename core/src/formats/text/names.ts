/** Line breaks and other control characters become blanks, and half surrogate pairs question marks. */
export function singleLine(name: string): string {
  return name
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]+/gu, ' ')
    .replace(/\p{Cs}/gu, '?')
    .trim();
}

/** Gives each name once, numbering those that come again. */
export function uniqueNamer(separator: string): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let unique = name;
    for (let count = counts.get(name) ?? 0; counts.has(unique); counts.set(name, count))
      unique = `${name}${separator}${++count}`;
    counts.set(unique, 1);
    return unique;
  };
}
