import { singleLine } from './names';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

/** A name as it may stand in an element or an attribute. */
export const escapeXml = (name: string): string =>
  singleLine(name).replace(/[&<>"']/g, (character) => ENTITIES[character]);
