import namedColors from 'color-name';
import { groupBy } from '../../math/group-by';
import { checkLimit, LIMITS } from '../../document/limits';
import { clampTo } from '../../spline/basis';
import { channelsToHex } from '../color';
import type { Report } from '../report';
import type { SvgElement } from './parse-svg';

const PROPERTIES = [
  'display',
  'visibility',
  'opacity',
  'fill',
  'stroke',
  'color',
  'clip-path',
  'mask',
  'transform',
  'transform-origin',
  'transform-box',
] as const;

/** The properties that decide where a shape is, whether it shows, and its colour. */
export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

interface Rule {
  /** A tag, `.class`es and an `#id`, all of which an element must have. */
  parts: string[];
  /** Specificity, and then the place in the file. */
  rank: number;
  style: Style;
}

function styleFrom(valueOf: (property: string) => string | undefined): Style {
  const style: Style = {};
  for (const property of PROPERTIES) {
    const value = valueOf(property)?.replace('!important', '').trim();
    if (value && value !== 'inherit') style[property] = value.toLowerCase();
  }
  return style;
}

function parseDeclarations(text: string): Style {
  const pairs = text.split(';').map((declaration) => declaration.split(':', 2));
  const values = new Map(pairs.map(([name, value]) => [name.trim().toLowerCase(), value]));
  return styleFrom((property) => values.get(property));
}

function parseRules(sheets: SvgElement[], report: Report): Rule[] {
  const rules: Rule[] = [];
  for (const { text, line } of sheets) {
    for (const block of text.replace(/\/\*[^]*?(\*\/|$)/g, '').split('}')) {
      const [head, body = '', nested] = block.split('{') as (string | undefined)[];
      const style = parseDeclarations(nested ?? body);
      if (Object.keys(style).length === 0) continue;
      for (const selector of (head?.split(';').at(-1) ?? '').split(',').map((each) => each.trim())) {
        if (!/^(\*|[\p{L}\d_.#-]+)$/u.test(selector)) {
          report.note('Style rules that select by more than tag, class and id were not applied.', line);
          continue;
        }
        const parts = selector.split(/(?=[.#])/);
        const weight = parts.reduce((sum, [mark]) => sum + ({ '#': 1e4, '.': 100, '*': 0 }[mark] ?? 1), 0);
        checkLimit(rules.push({ parts, rank: weight * 1e6 + rules.length, style }), LIMITS.objects, 'style rules');
      }
    }
  }
  return rules;
}

/** Gives what an element states itself: by attributes, over those by style sheets, and over all by its `style`. */
export function styleReader(sheets: SvgElement[], report: Report): (element: SvgElement) => Style {
  const rules = groupBy(parseRules(sheets, report), ({ parts }) => parts[parts.length - 1]);
  let comparisons = 0;
  return ({ tag, attributes }) => {
    const classes = attributes.class?.split(/\s+/).map((name) => `.${name}`) ?? [];
    const keys = new Set(['*', tag, `#${attributes.id}`, ...classes]);
    const candidates = [...keys].flatMap((key) => rules.get(key) ?? []);
    checkLimit((comparisons += candidates.length), LIMITS.tags, 'uses of style rules');
    const matching = candidates.filter(({ parts }) => parts.every((part) => keys.has(part)));
    const style = styleFrom((property) => attributes[property]);
    for (const rule of matching.sort((a, b) => a.rank - b.rank)) Object.assign(style, rule.style);
    return attributes.style ? Object.assign(style, parseDeclarations(attributes.style)) : style;
  };
}

/** As #rrggbb. Nothing for a gradient, a pattern or no paint. */
export function parseColor(paint = ''): string | undefined {
  const digits = /^#([\da-f]{3,8})\b/.exec(paint)?.[1];
  if (digits) return `#${digits.length < 6 ? digits.slice(0, 3).replace(/./g, '$&$&') : digits.slice(0, 6)}`;
  if (Object.hasOwn(namedColors, paint)) {
    return channelsToHex(namedColors[paint as keyof typeof namedColors].map((channel) => channel / 255));
  }
  const channels = /^rgba?\(/.test(paint) ? (paint.match(/\d+(\.\d+)?%?/g) ?? []).slice(0, 3) : [];
  if (channels.length < 3) return undefined;
  return channelsToHex(channels.map((text) => clampTo([0, 1], parseFloat(text) / (text.endsWith('%') ? 100 : 255))));
}
