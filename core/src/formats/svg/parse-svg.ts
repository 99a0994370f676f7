import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { checkLimit, LimitError, LIMITS } from '../../document/limits';
import { ModelError } from '../../errors/model-error';
import { LineError, quote } from '../report';
import { foreignContent } from '../text/foreign-content';
import { decodeDeclared, GUESSED_ENCODING } from '../text/encoding';
import { lineStarts } from '../text/line-starts';
import type { ReadContext } from '../types';

export interface SvgElement {
  /** Without the prefix of SVG's own namespace. */
  tag: string;
  attributes: Record<string, string | undefined>;
  children: SvgElement[];
  /** Of a title or a style sheet. */
  text: string;
  line: number;
}

export interface SvgFile {
  root: SvgElement;
  byId: Map<string, SvgElement>;
  styleSheets: SvgElement[];
  isIllustrator: boolean;
}

const declaredEncoding = (start: string): string | undefined => /<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];

/** Illustrator names namespaces and styles by entities. Only plain text is put in: no markup, other entity or file. */
function entityResolver(text: string): (reference: string) => string {
  const declarations = text.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')/g);
  const values = new Map<string, string>();
  for (const [, name, double, single] of declarations) values.set(`&${name};`, double || single || '');
  let total = 0;
  return (reference) => {
    const value = reference === '&nbsp;' ? ' ' : values.get(reference);
    if (value === undefined) {
      throw new ModelError(`The entity ${quote(reference)} is not declared as plain text, and no other kind is read.`);
    }
    checkLimit((total += value.length), LIMITS.entityText, 'characters in entities');
    return value;
  };
}

function parseRoot(text: string): XmlElement | null {
  let tags = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    if (text[at + 1] !== '/') checkLimit(++tags, LIMITS.elements, 'elements');
  }
  try {
    return parseXml(text, { includeOffsets: true, resolveUndefinedEntity: entityResolver(text) }).root;
  } catch (error) {
    // The parser calls itself for each level.
    if (error instanceof RangeError) throw new LimitError('Its elements are nested too deeply.');
    if (!(error instanceof XmlError)) throw error;
    const cause = quote(error.message.split(' (line ')[0]);
    const isCut = text.includes('<svg') && !/<\/(\w+:)?svg\s*>/.test(text);
    throw new LineError(isCut ? 'The file is cut short.' : `The file is not well-formed XML: ${cause}.`, error.line);
  }
}

export function parseSvg(bytes: Uint8Array, { options, report }: ReadContext): SvgFile {
  const foreign = foreignContent(bytes);
  if (foreign) throw new ModelError(`The file holds no model: it is ${foreign}.`);
  // The declaration has done its work, and blank lines before it would be an error.
  const text = decodeDeclared(bytes, options.encoding, declaredEncoding, () => report.note(GUESSED_ENCODING)).replace(
    /^(\s*)<\?xml\s[^>]*>/,
    (declaration) => declaration.replace(/[^\n]/g, ''),
  );
  const starts = lineStarts(text);
  const source = parseRoot(text);
  const prefix = source && /^(\w+:|)svg$/.exec(source.name)?.[1];
  if (!source || typeof prefix !== 'string') throw new ModelError('The file is XML, but not SVG.');

  const byId = new Map<string, SvgElement>();
  const styleSheets: SvgElement[] = [];
  let line = 1;
  const convert = (node: XmlElement, depth: number): SvgElement => {
    checkLimit(depth, LIMITS.svgNesting, 'levels of elements');
    while (starts[line] <= node.start) line++;
    const tag = node.name.replace(prefix || /^svg:/, '');
    const element: SvgElement = { tag, attributes: node.attributes, children: [], text: '', line };
    if (tag === 'style') styleSheets.push(element);
    if ('id' in node.attributes && !byId.has(node.attributes.id)) byId.set(node.attributes.id, element);
    if (tag === 'style' || tag === 'title')
      element.text = node.children
        .map((child) => ('text' in child && !(child instanceof XmlElement) ? child.text : ''))
        .join('');
    for (const child of node.children)
      if (child instanceof XmlElement) element.children.push(convert(child, depth + 1));
    return element;
  };
  const root = convert(source, 1);
  const isIllustrator = text.slice(0, 4096).includes('Generator: Adobe Illustrator') || 'data-name' in root.attributes;
  return { root, byId, styleSheets, isIllustrator };
}
