import { checkLimit, LimitError, LIMITS } from '../../document/limits';
import type { Group, Layer } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { translation, type Affine } from '../../math/affine';
import { compose, invert } from '../../math/affine-algebra';
import { memoize } from '../../math/memoize';
import type { NurbsCurve } from '../../spline/types';
import { Drawing, type DrawnCurve } from '../flat/drawing';
import { attempt, quote, type Report } from '../report';
import { singleLine } from '../text/names';
import type { Reader } from '../types';
import { fitViewBox, lengthOf, parseLength, parseTransform, viewBoxOf, type Viewport } from './coordinates';
import { readPage } from './page';
import { parseSvg, type SvgElement, type SvgFile } from './parse-svg';
import { shapeCurves, SHAPES } from './shapes';
import { parseColor, styleReader, type Style } from './styles';

/** What an element takes from those around it. */
interface Scope extends Pick<Style, 'fill' | 'stroke' | 'color' | 'visibility'> {
  placement: Affine;
  viewport: Viewport;
  depth: number;
  layer?: Layer;
  group?: Group;
}

const CONTAINERS = new Set(['g', 'a', 'svg', 'switch', 'use']);
const NO_TEXT = 'Skipped text. Convert it to outlines in the program that made the file.';
const SKIPPED = new Map(
  Object.entries({
    text: NO_TEXT,
    flowRoot: NO_TEXT,
    image: 'Skipped images.',
    foreignObject: 'Skipped embedded pages.',
  }),
);
const ORIGIN_WORDS = new Map(Object.entries({ left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' }));

/** Illustrator spells what an id cannot hold as `_x31_`. An id such as `path12` is no name. */
const nameOf = memoize(({ attributes, children }: SvgElement): { name?: string } => {
  const id = attributes.id
    ?.replace(/^(path|rect|circle|ellipse|line|polyline|polygon|g|use|svg|XMLID_)[\d_-]*$/, '')
    .replace(/_x([\dA-F]{2,4})_|_/g, (_, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : ' '));
  const title = children.find(({ tag }) => tag === 'title')?.text;
  return {
    name: singleLine(attributes['inkscape:label'] ?? attributes['data-name'] ?? title ?? id ?? '') || undefined,
  };
});

/** A file may give XLink any prefix. */
const linkOf = memoize(({ attributes }: SvgElement): string =>
  (attributes.href ?? Object.entries(attributes).find(([name]) => name.endsWith(':href'))?.[1] ?? '').trim(),
);

function aboutOrigin(map: Affine, style: Style, viewport: Viewport): Affine {
  const words = style['transform-origin']?.split(/\s+/);
  if (!style.transform || (!words && !style['transform-box'])) return map;
  if ((style['transform-box'] ?? 'view-box') !== 'view-box') {
    throw new ModelError('It is transformed about its own box, which Batten does not read.');
  }
  const [first = '0', second = words ? 'center' : '0'] = words ?? [];
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const [x, y] = (isSwapped ? [second, first] : [first, second]).map(
    (word, axis) => parseLength(ORIGIN_WORDS.get(word) ?? word, axis ? viewport.height : viewport.width, viewport) ?? 0,
  );
  const shift = translation([x, y, 0]);
  return compose(shift, compose(map, invert(shift)));
}

class SvgWalker {
  readonly drawing = new Drawing();
  /** Shapes with neither fill nor stroke. */
  readonly unpainted = new Set<DrawnCurve>();
  private readonly styleOf: (element: SvgElement) => Style;
  private readonly inUse = new Set<SvgElement>();
  private readonly transformOf = memoize((style: Style) => attempt(() => parseTransform(style.transform)));
  /** An element may be used very many times, and is parsed once for each way in which it can turn out. */
  private readonly shapesOf = memoize((_: SvgElement) => new Map<string, NurbsCurve[] | ModelError>());

  constructor(
    private readonly file: SvgFile,
    private readonly report: Report,
  ) {
    this.styleOf = memoize(styleReader(file.styleSheets, report));
  }

  /** `user` is the `use` that places this element. */
  visit(element: SvgElement, outer: Scope, user?: SvgElement): void {
    const { tag, line } = element;
    this.drawing.visit();
    checkLimit(outer.depth, LIMITS.svgNesting, 'levels of elements');
    const skipped = SKIPPED.get(tag);
    if (skipped) return this.report.note(skipped, line);
    if (!SHAPES.has(tag) && !CONTAINERS.has(tag) && !(tag === 'symbol' && user)) return;
    try {
      const scope = this.enter(element, outer);
      if (!scope) this.report.note('Skipped hidden elements.', line);
      else if (SHAPES.has(tag)) this.addShape(element, scope, user);
      else if (tag === 'use') this.addCopy(element, scope);
      else this.addChildren(element, scope, user);
    } catch (error) {
      this.report.skip(`a <${tag}>`, error, line);
    }
  }

  /** Nothing if it is hidden. A hidden layer is kept as one. */
  private enter(element: SvgElement, outer: Scope): Scope | undefined {
    const style = this.styleOf(element);
    const { fill = outer.fill, stroke = outer.stroke, color = outer.color, visibility = outer.visibility } = style;
    const scope = { ...outer, fill, stroke, color, visibility, depth: outer.depth + 1 };
    const isHidden = style.display === 'none' || parseFloat(style.opacity ?? '1') === 0;
    const { tag, attributes, line } = element;
    const isLayer =
      attributes['inkscape:groupmode'] === 'layer' || (this.file.isIllustrator && outer.depth === 1 && attributes.id);
    if (tag === 'g' && isLayer && this.inUse.size === 0) {
      const name = [outer.layer?.name, nameOf(element).name ?? 'Layer'].filter(Boolean).join('::');
      const locked = outer.layer?.locked === true || attributes['sodipodi:insensitive'] === 'true';
      scope.layer = { name, hidden: isHidden || outer.layer?.hidden, locked };
    } else if (isHidden && tag !== 'symbol') return undefined;
    // A nameless group around everything is only wrapping.
    else if (tag !== 'svg' && tag !== 'switch' && (nameOf(element).name || tag !== 'g' || !this.wrapsAll(element))) {
      scope.group ??= { name: nameOf(element).name ?? 'Group' };
    }
    if ([style['clip-path'], style.mask].some((value) => value && value !== 'none')) {
      this.report.note('Clipping paths and masks were not applied, so the curves are whole.', line);
    }
    const transform = this.transformOf(style);
    if (transform instanceof ModelError) throw transform;
    scope.placement = compose(outer.placement, aboutOrigin(transform, style, outer.viewport));
    return scope;
  }

  private readonly drawnChildren = memoize(({ children }: SvgElement) =>
    children.filter(({ tag }) => SHAPES.has(tag) || CONTAINERS.has(tag)),
  );

  private wrapsAll(element: SvgElement): boolean {
    let children = this.drawnChildren(this.file.root);
    while (children.length === 1 && children[0] !== element) children = this.drawnChildren(children[0]);
    return children.length === 1;
  }

  private addChildren(element: SvgElement, scope: Scope, user?: SvgElement): void {
    const hasViewport = element !== this.file.root && (element.tag === 'svg' || element.tag === 'symbol');
    const inner = hasViewport ? withinViewport(element, scope, user) : scope;
    // Illustrator puts its private data first in a switch, and the drawing second.
    const children =
      element.tag === 'switch'
        ? element.children
            .filter(
              ({ tag, attributes }) =>
                !attributes.requiredExtensions && (SHAPES.has(tag) || CONTAINERS.has(tag) || tag === 'text'),
            )
            .slice(0, 1)
        : element.children;
    for (const child of children) this.visit(child, inner);
  }

  private addCopy(element: SvgElement, scope: Scope): void {
    const link = linkOf(element);
    if (!link.startsWith('#')) throw new ModelError('It refers to another file, and those are not followed.');
    const target = this.file.byId.get(link.slice(1));
    if (!target) throw new ModelError(`It refers to ${quote(link)}, which the file does not define.`);
    if (this.inUse.has(target)) throw new LimitError(`The element ${quote(link)} uses itself.`);
    const [x, y] = ['x', 'y'].map((name) => lengthOf(element, name, scope.viewport) ?? 0);
    checkLimit(this.inUse.add(target).size, LIMITS.nesting, 'levels of <use>');
    this.visit(target, { ...scope, placement: compose(scope.placement, translation([x, y, 0])) }, element);
    this.inUse.delete(target);
  }

  private addShape(element: SvgElement, scope: Scope, user?: SvgElement): void {
    const { placement, viewport, layer, group, fill, stroke = 'none', visibility } = scope;
    const { tag, line } = element;
    if (visibility === 'hidden' || visibility === 'collapse') return this.report.note('Skipped hidden elements.', line);
    const filling = stroke !== 'none' || fill === 'none' ? 'no' : fill === undefined ? 'default' : 'stated';
    const key = tag === 'path' || tag.startsWith('poly') ? filling : `${viewport.width} ${viewport.height}`;
    const known = this.shapesOf(element);
    const curves = known.get(key) ?? attempt(() => shapeCurves(element, viewport, filling));
    known.set(key, curves);
    if (curves instanceof ModelError) throw curves;
    if (curves.length === 0) this.report.note('Skipped shapes of no size.', line);
    const paint = stroke === 'none' ? fill : stroke;
    const color = parseColor(paint === 'currentcolor' ? scope.color : paint);
    const name = (user && nameOf(user).name) ?? nameOf(element).name;
    for (const curve of curves) {
      const drawn = { curve, placement, line, name, layer, group, color };
      this.drawing.add(drawn);
      if (paint === 'none') this.unpainted.add(drawn);
    }
  }
}

/** Inside an inner `svg` or a `symbol`, whose size the `use` may give. */
function withinViewport(element: SvgElement, scope: Scope, user?: SvgElement): Scope {
  const { viewport } = scope;
  const [x, y] = ['x', 'y'].map((name) => lengthOf(element, name, viewport) ?? 0);
  const [width, height] = (['width', 'height'] as const).map(
    (name) => (user && lengthOf(user, name, viewport)) ?? lengthOf(element, name, viewport) ?? viewport[name],
  );
  const box = viewBoxOf(element);
  const corner = compose(scope.placement, translation([x, y, 0]));
  if (!box) return { ...scope, placement: corner, viewport: { ...viewport, width, height } };
  const placement = compose(corner, fitViewBox(element, box, width, height));
  return { ...scope, placement, viewport: { ...viewport, width: box[2], height: box[3] } };
}

export const readSvg: Reader = (bytes, document, context) => {
  context.progress(0, 'Reading SVG');
  const file = parseSvg(bytes, context);
  const walker = new SvgWalker(file, context.report);
  walker.visit(file.root, { ...readPage(file, document, context), depth: 0 });
  // Beside painted shapes, those without paint are frames that nobody sees.
  const { drawing, unpainted } = walker;
  if (unpainted.size < drawing.curves.length) {
    for (const { line } of unpainted) context.report.note('Skipped shapes with neither fill nor stroke.', line);
    drawing.curves = drawing.curves.filter((drawn) => !unpainted.has(drawn));
  }
  drawing.addTo(document, context);
};
