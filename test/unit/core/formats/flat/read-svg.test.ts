import { describe, expect, it } from 'vitest';
import { distance } from '@batten/core/math/vec3';
import { curveEnd, curvePoint, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { curveLength } from '@batten/core/spline/curve/length';
import { spanSamples } from '@batten/core/spline/curve/shape';
import type { NurbsCurve } from '@batten/core/spline/types';
import { curvesOf, expectNear, svgText } from '../../../../support/flat-files';
import { fixtureText, read, readFixture } from '../../../../support/model-files';

const curves = async (body: string, root?: string): Promise<NurbsCurve[]> =>
  curvesOf(await read(svgText(body, root), 'a.svg'));
const LINE = '<line x2="72"/>';

describe('shapes', () => {
  it.each([
    ['<rect width="30" height="20"/>', 100, true],
    ['<rect width="30" height="20" ry="5"/>', 60 + 10 * Math.PI, true],
    ['<rect width="20" height="20" rx="50"/>', 20 * Math.PI, true],
    ['<rect width="50%" height="10"/>', 120, true],
    ['<circle r="7"/>', 14 * Math.PI, true],
    ['<polygon points="0,0 3,0 3-4"/>', 12, true],
    ['<polyline points="0,0 3,0 3,4"/>', 7, false],
    ['<path d="M0 0H3V4" fill="red"/>', 12, true],
    ['<path d="m1 1 003 0v.4e1z"/>', 12, true],
    ['<path d="M0 0a1 1 0 0010 0"/>', 5 * Math.PI, false],
    ['<path d="M0 0A0 5 0 0 0 10 0"/>', 10, false],
    ['<path d="M10 0A10 10 0 1 0 0 10"/>', 15 * Math.PI, false],
  ])('%s has its exact length', async (body, length, closed) => {
    const [curve] = await curves(body);
    expect(curveLength(curve)).toBeCloseTo(length, 7);
    expect(isCurveClosed(curve, 0)).toBe(closed);
  });

  it.each(['M0 0H9V9H0z', 'M0 0H9V9H0V0'])('closes the open parts of %s under the default fill', async (outline) => {
    const [, hole] = await curves(`<path d="${outline}M1 1h3v4"/>`);
    expect(curveLength(hole)).toBeCloseTo(12, 9);
  });

  it.each([
    ['M0 0H20V20H0V-.02z', 80],
    ['M0 0H20V20H0L.01-.02z', 80],
    ['M0 10V20H20V0H0V10.02z', 80],
    ['M0 0V20H20V0H.03L.03 .01z', 79.98 + Math.hypot(0.03, 0.01)],
  ])('closes %s without a knot, and keeps a real side', async (path, length) => {
    const [curve] = await curves(`<path d="${path}"/>`);
    expect(curveLength(curve)).toBeCloseTo(length, 9);
  });

  it.each([
    ['0 1', 0, 0],
    ['1 0', 0, 0],
    ['0 0', 20, 10],
    ['1 1', 20, 10],
  ])('puts an arc with flags %s on the right ellipse', async (flags, x, y) => {
    const [curve] = await curves(`<path d="M20 0A10 20 90 ${flags} 0 10"/>`);
    for (const [a, b] of spanSamples(curve, 5)) expect(Math.hypot((a - x) / 20, (100 - b - y) / 10)).toBeCloseTo(1, 12);
  });

  it('mirrors the handles of S and T, and goes on from the start after Z', async () => {
    const [cubic, quadratic, , after] = await curves(
      '<path stroke="red" d="M0 0C0 8 8 8 8 0s8-8 8 0M0 0q4 8 8 0t8 0M5 5h1v1zl0 9"/>',
    );
    expectNear(curvePoint(cubic, 0.75), [12, 106, 0]);
    expectNear(curvePoint(quadratic, 0.75), [12, 104, 0]);
    expectNear(after.points, [5, 95, 0, 5, 86, 0]);
  });

  it('leaves no speck of a side where rounding misses the start', async () => {
    expect((await curves('<path d="M0 0h50v50l-50.001-50z"/>'))[0].points).toHaveLength(12);
  });
});

describe('size and place', () => {
  it.each([
    ['', 19.05],
    ['width="2in" height="1in" viewBox="0 0 144 72"', 25.4],
    ['width="10cm" viewBox="0 0 1000 500"', 7.2],
    ['width="200mm" height="50mm" viewBox="0 0 100 100"', 36],
    ['width="200mm" height="50mm" viewBox="0 0 100 100" preserveAspectRatio="none"', 144],
    ['width="100pt" height="100pt" viewBox="0 0 100 100"', 25.4],
    ['width="100%" height="100%" viewBox="0 0 10 10"', 19.05],
    ['width="210mm" height="297mm" inkscape:version="0.48.4 r9939"', 20.32],
    ['data-name="Layer 1" viewBox="0 0 100 100"', 25.4],
  ])('72 units in <svg %s> are %f mm', async (root, length) => {
    const model = await read(svgText(LINE, root), 'a.svg', { targetUnits: 'mm' });
    expect(curveLength(curvesOf(model)[0])).toBeCloseTo(length, 10);
  });

  it('keeps the numbers when it is told the units', async () => {
    const model = await read(svgText(LINE, ''), 'a.svg', { units: 'cm' });
    expect([model.document.units, curveEnd(curvesOf(model)[0])[0], model.notes]).toEqual(['cm', 72, []]);
  });

  it('nests transforms, symbols and inner pages', async () => {
    const [turned, symbol, inner] = await curves(`
      <g transform="translate(10,20) rotate(90)"><line x1="1" x2="1" y2="1" transform="scale(2)skewX(45)"/></g>
      <symbol id="s" viewBox="0 0 1 1"><line x2="1" y2="1"/></symbol><use x:href="#s" x="5" width="20" height="10"/>
      <svg x="50" width="10" height="10" viewBox="1 1 2 2"><line x1="1" y1="1" x2="3" y2="1"/></svg>`);
    expectNear(turned.points, [10, 78, 0, 8, 76, 0]);
    expectNear(symbol.points, [10, 100, 0, 20, 90, 0]);
    expectNear(inner.points, [50, 100, 0, 60, 100, 0]);
  });
});

describe('dialects', () => {
  it("reads Inkscape's layers, and reports what it skips", async () => {
    const { document, objects, notes } = await readFixture('badge.svg');
    expect(objects.map(({ name, layer }) => [name, document.layers[layer]])).toEqual([
      ...['plate', 'hole', 'hole'].map((name) => [name, { name: 'Découpe', color: '#ff0000' }]),
      ['badge', { name: 'Engrave', color: '#0000ff' }],
    ]);
    expect(distance(curveStart(curvesOf({ document })[1]), [15, 45, 0])).toBeCloseTo(2.25, 12);
    expect(notes.map(({ message, lines }) => [message.split('.')[0], lines])).toEqual([
      ['Skipped hidden elements', [11]],
      ['Skipped text', [15]],
    ]);
  });

  it("reads Illustrator's entities, switch, points and names", async () => {
    const model = await read(
      `<!-- Generator: Adobe Illustrator 16.0.0 -->
      <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns_ai "ai"><!ENTITY st0 "stroke:lime">]>
      <svg xmlns:i="&ns_ai;" width="72px" height="72px"><switch><foreignObject requiredExtensions="&ns_ai;"/>
      <g><rect fill="none" width="72" height="72"/><line id="_x31_st_cut" style="&st0;" x2="72"/></g></switch></svg>`,
      'a.svg',
    );
    expect(model.objects.map(({ name, material }) => [name, model.document.materials[material].color])).toEqual([
      ['1st cut', '#00ff00'],
    ]);
    expect(curveLength(curvesOf(model)[0])).toBeCloseTo(25.4, 10);
  });

  it('lets a child show in an invisible group, but not in one that is not displayed', async () => {
    const child = '<line x2="1" visibility="visible" display="inline"/>';
    expect(await curves(`<g visibility="hidden">${LINE}${child}</g><g display="none">${child}</g>`)).toHaveLength(1);
  });
});

describe('bad files', () => {
  const copies = (levels: number, each: number): string =>
    Array.from({ length: levels }, (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(each)}</g>`).join('');

  it.each([
    ['cut short', fixtureText('badge.svg').slice(0, 600)],
    ['not declared as plain text', `<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>${svgText('&b;')}`],
    ['not declared as plain text', `<!DOCTYPE svg [<!ENTITY b SYSTEM "other.txt">]>${svgText('&b;')}`],
    ['characters in entities', `<!DOCTYPE svg [<!ENTITY a "${'x'.repeat(1e5)}">]>${svgText('&a;'.repeat(200))}`],
    ['uses itself', svgText('<g id="a"><use href="#a"/></g>')],
    ['32 levels', svgText(`<line id="g0" x2="1"/>${copies(40, 1)}`)],
    ['which is the limit', svgText(`<line id="g0" x2="1"/>${copies(12, 10)}`)],
    ['nested too deeply|levels of elements', svgText('<g>'.repeat(50_000) + '</g>'.repeat(50_000))],
    ['not followed', svgText('<use href="other.svg#a"/>')],
    ['line 2: Skipped text', svgText('<text>A</text>')],
  ])('are refused: %s', async (message, text) => {
    await expect(read(text, 'a.svg')).rejects.toThrow(new RegExp(message));
  });

  it('lose only the damaged element', async () => {
    const { objects, notes } = await read(
      svgText(`<path d="M0 0L1"/>\n<g transform="spin(3)">${LINE}</g>${LINE}`),
      'a.svg',
    );
    expect(objects).toHaveLength(1);
    expect(notes).toMatchObject([2, 3].map((line) => ({ lines: [line], skipped: true })));
  });
});
