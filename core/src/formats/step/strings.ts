/** A STEP string literal, in printable ASCII whatever the text holds. */
export function encodeString(text: string): string {
  const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, '0');
  // Some readers take a doubled apostrophe before a comma or a bracket for the end of the string.
  const escaped = text.replace(/\\|'(?![,)\s])|('|[^ -~])/gu, (character, coded?: string) => {
    if (!coded) return character + character;
    const code = character.codePointAt(0) ?? 0;
    return code > 0xffff ? `\\X4\\${hex(code, 8)}\\X0\\` : `\\X2\\${hex(code, 4)}\\X0\\`;
  });
  return `'${escaped}'`;
}

const ESCAPE = /''|\\\\|\\X([24])\\([\da-f]*)\\X0\\|\\X\\([\da-f]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;

/** The text of a literal, given without its outer apostrophes. */
export function decodeString(literal: string): string {
  // \PA\ to \PI\ choose the part of ISO 8859 whose upper half \S\ refers to.
  let page = 'iso-8859-1';
  return literal.replace(
    ESCAPE,
    (all, width?: string, run?: string, byte?: string, shifted?: string, part?: string) => {
      if (width) {
        const codes = (run?.match(width === '2' ? /.{4}/g : /.{8}/g) ?? []).map((digits) => parseInt(digits, 16));
        return codes.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
      }
      if (byte) return String.fromCharCode(parseInt(byte, 16));
      if (shifted) return new TextDecoder(page).decode(Uint8Array.of(shifted.charCodeAt(0) + 128));
      if (!part) return all[0];
      page = `iso-8859-${part.toUpperCase().charCodeAt(0) - 64}`;
      return '';
    },
  );
}
