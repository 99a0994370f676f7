/** A name or a piece of a file as it may stand in a one-line message. */
export function quote(text: string): string {
  const plain = text.slice(0, 60).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, '?');
  return `"${plain}${text.length > 60 ? '…' : ''}"`;
}
