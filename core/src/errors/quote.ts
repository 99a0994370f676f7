/** A name or a piece of a file as it may stand in a one-line message. */
export function quote(text: string): string {
  const plain = text.slice(0, 60).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, '?');
  return `"${plain}${text.length > 60 ? '…' : ''}"`;
}

export function listNames(objects: { name: string }[]): string {
  const more = objects.length > 3 ? ` and ${objects.length - 3} more` : '';
  return (
    objects
      .slice(0, 3)
      .map(({ name }) => quote(name))
      .join(', ') + more
  );
}
