import { controlPoints } from '@batten/core/document/control-net';
import { unpackPoints } from '@batten/core/math/vec3';
import { readFileSync } from 'node:fs';
import { FLANGE } from '../../scripts/samples/flange.sample';
import { expect, test } from '../support/app-fixture';
import { read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { polygonFacts } from '../support/polygon-facts';

/** By Pappus's theorem: each turned face is its length times the way round of its centroid. */
function flangeArea() {
  const { radius, thickness, hub, height, bore, fillet, chamfer, bolts, boltHole } = FLANGE;
  const profiles = [
    [radius - bore, (radius + bore) / 2],
    [thickness - chamfer, radius],
    [Math.SQRT2 * chamfer, radius - chamfer / 2],
    [radius - chamfer - hub - fillet, (radius - chamfer + hub + fillet) / 2],
    [(Math.PI * fillet) / 2, hub + fillet - (2 * fillet) / Math.PI],
    [height - thickness - fillet, hub],
    [hub - bore - chamfer, (hub + bore + chamfer) / 2],
    [Math.SQRT2 * chamfer, bore + chamfer / 2],
    [height - chamfer, bore],
    [bolts * (thickness - boltHole), boltHole],
  ];
  return profiles.reduce((sum, [length, centroid]) => sum + 2 * Math.PI * length * centroid, 0);
}

const SAMPLES = [
  // The area is from an independent integration of the patches, and the point is the top of the lid's knob.
  { name: 'teapot', title: 'Utah teapot', area: 84613.28, point: [0, 0, 126], onSurface: true },
  { name: 'flange', title: 'Flange', area: flangeArea(), point: [24, -24, 17], euler: -12 },
  // The area is that of OpenSubdiv's limit mesh at level 5.
  {
    name: 'propeller',
    title: 'Propeller',
    area: 54776.4,
    point: [9.892725753711783, -3.8212530823932664, 58],
    euler: 0,
    withMaterials: true,
  },
];

function areaOf({ points, corners }) {
  let area = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points.slice(3 * corners[at + k], 3 * corners[at + k] + 3));
    const across = (i, j) => (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
    area += Math.hypot(across(0, 1), across(1, 2), across(2, 0)) / 2;
  }
  return area;
}

for (const { name, title, area, point, euler, onSurface, withMaterials } of SAMPLES) {
  test(`${title}: drag a control point, undo, redo, save, reopen and export`, async ({ page, app }) => {
    const modeler = new Modeler(page);
    const height = page.getByRole('textbox', { name: 'Z', exact: true });
    const picture = async () => {
      await modeler.settle();
      return page.locator('canvas').screenshot({ scale: 'css' });
    };
    async function exportMesh() {
      await modeler.run('Export');
      await modeler.fill('Tolerance', '0.03');
      const files = await app.receiveFiles(withMaterials ? 2 : 1, () =>
        page.getByRole('button', { name: 'Export', exact: true }).click(),
      );
      return (await read(files.find((file) => file.name.endsWith('.obj')).bytes)).objects[0];
    }

    await modeler.openSample(title);
    await modeler.tree.getByRole('treeitem').click();
    await page.keyboard.press('1');
    await modeler.click(point);
    await expect(height).toHaveValue(`${point[2]}`);

    const { x, y } = await modeler.pressHandle('Move along Z');
    await page.mouse.move(x, y - 8);
    const early = await picture();
    await page.mouse.move(x, y - 20);
    expect((await picture()).equals(early), 'the view follows before the button is released').toBe(false);
    await page.mouse.up();
    await expect(height).not.toHaveValue(`${point[2]}`);
    const raised = Number(await height.inputValue());
    expect(raised).toBeGreaterThan(point[2] + 1);

    await page.keyboard.press('ControlOrMeta+z');
    await expect(height).toHaveValue(`${point[2]}`);
    const original = await exportMesh();
    expect(areaOf(original) / area).toBeCloseTo(1, 2);
    if (euler !== undefined) expect(polygonFacts(original)).toMatchObject({ openEdges: 0, repeatedSides: 0, euler });

    await page.keyboard.press('ControlOrMeta+Shift+z');
    await expect(height).toHaveValue(`${raised}`);
    const saved = await app.receiveFile(() => page.keyboard.press('ControlOrMeta+s'));
    const netOf = async (bytes) => unpackPoints(controlPoints((await read(bytes, 'a.batten')).objects[0]));
    const wasPicked = (place) => place.every((value, axis) => Math.abs(value - point[axis]) < 1e-9);
    const expected = (await netOf(readFileSync(`assets/samples/${name}.batten`))).map((place) =>
      wasPicked(place) ? [place[0], place[1], expect.closeTo(raised, 3)] : place,
    );
    expect(await netOf(saved.bytes)).toEqual(expected);

    await modeler.run('New');
    await expect(modeler.tree.getByRole('treeitem')).toHaveCount(0);
    await app.chooseFiles(saved.path, () => page.keyboard.press('ControlOrMeta+o'));
    await expect(modeler.tree.getByRole('treeitem')).toHaveCount(1);
    const edited = await exportMesh();
    expect(Math.abs(polygonFacts(edited).volume - polygonFacts(original).volume)).toBeGreaterThan(10);
    if (onSurface) expect(unpackPoints(edited.points)).toContainEqual([0, 0, expect.closeTo(raised, 3)]);
    else expect(polygonFacts(edited)).toMatchObject({ openEdges: 0, euler });
  });
}
