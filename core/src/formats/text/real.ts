/** The shortest text that reads back exactly, with the decimal point that STEP and IGES require. */
export function real(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}
