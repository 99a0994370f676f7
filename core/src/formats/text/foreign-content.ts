const SIGNATURES: [RegExp, string][] = [
  [/^PK/, 'a zip archive, which must be unpacked first'],
  [/^.\x8b/s, 'compressed with gzip, and must be unpacked first'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, and the real file was not fetched'],
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps from a failed download'],
  [/^\{\\rtf/, 'rich text, and must be saved as plain text'],
  [/^\s*ISO-10303-21/, 'a STEP file, which needs the ending .step'],
  [/^glTF/, 'a glTF file'],
  [/^ply\s/, 'a PLY file'],
];

/** What a file that gave no model really is, where its beginning shows it. */
export function foreignContent(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
}
