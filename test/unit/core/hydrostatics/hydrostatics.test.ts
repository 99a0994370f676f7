import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hydrostatics, hydrostaticsCsv, makeCage, ModelError, readModel, writeModel, type Vec3 } from '@batten/core';
import { convertUnits } from '@batten/core/document/organise/change-units';
import { describeObject } from '@batten/core/service/describe-object';
import { describe, expect, it } from 'vitest';
import { batten } from '../../../support/command-line';
import {
  boxFaces,
  boxMesh,
  boxPoints,
  documentOf,
  polygonMesh,
  WIGLEY,
  wigleySide,
  type BoxSide,
} from '../../../support/hulls';
import { temporaryFolder } from '../../../support/temporary-folder';

const [MIN, MAX]: Vec3[] = [
  [0, -2, 0],
  [10, 2, 2],
];
const barge = (...without: BoxSide[]) => boxMesh(MIN, MAX, ...without);
const near = (value: number, digits = 6): unknown => expect.closeTo(value, digits);
const DECK_EDGE_HEEL = (Math.atan(1 / 2) * 180) / Math.PI;

describe('a box barge', () => {
  it('agrees with the closed formulas', () => {
    expect(hydrostatics(documentOf(barge()), { waterline: 1, gravityHeight: 1.2 })).toMatchObject({
      volume: near(40),
      mass: near(41000),
      wettedArea: near(68),
      waterplaneArea: near(40),
      centreOfBuoyancy: [near(5), near(0), near(0.5)],
      centreOfFlotation: [near(5), near(0), near(1)],
      blockCoefficient: near(1),
      prismaticCoefficient: near(1),
      midshipCoefficient: near(1),
      waterplaneCoefficient: near(1),
      transverseMetacentricHeight: near(0.5 + 16 / 12 - 1.2),
      longitudinalMetacentricHeight: near(0.5 + 100 / 12 - 1.2),
      sections: Array.from({ length: 41 }, (_, i) => ({ x: near(i / 4), area: near(4) })),
      deckEdgeHeel: near(DECK_EDGE_HEEL, 4),
      floodingHeel: null,
    });
  });

  it('has the wall-sided righting arm, upright and on its side', () => {
    const { rightingArms } = hydrostatics(documentOf(barge()), { waterline: 1, gravityHeight: 1.2 });
    expect(rightingArms).toHaveLength(37);
    // About the box's centre, for a half-immersed rectangle of this width and height.
    const wallSided = (angle: number, width: number, height: number) =>
      Math.sin(angle) * ((width ** 2 / (6 * height)) * (1 + Math.tan(angle) ** 2 / 2) - height / 4);
    for (const { heel, arm } of rightingArms.filter(({ heel }) => heel <= 150)) {
      const angle = (heel * Math.PI) / 180;
      const centred = heel < DECK_EDGE_HEEL ? wallSided(angle, 4, 2) : wallSided(angle - Math.PI / 2, 2, 4);
      expect(arm).toBeCloseTo(centred - 0.2 * Math.sin(angle), 6);
    }
  });

  it('stops heeling where water comes over an open side', () => {
    const { rightingArms, floodingHeel } = hydrostatics(documentOf(barge('deck')), { waterline: 1 });
    expect(floodingHeel).toBeCloseTo(DECK_EDGE_HEEL, 4);
    expect(rightingArms.at(-1)?.heel).toBe(floodingHeel);
  });

  it('finds the draught for a mass, or says what it can carry', () => {
    expect(hydrostatics(documentOf(barge('deck')), { mass: 12000, density: 1000 }).draught).toBeCloseTo(0.3, 8);
    expect(() => hydrostatics(documentOf(barge('deck')), { mass: 9e4 })).toThrow(/beyond 82000 kg water gets in/);
    expect(() => hydrostatics(documentOf(barge()), { mass: 9e4 })).toThrow(/beyond 82000 kg it sinks/);
  });

  it('has no waterplane under water, and nothing to tell above it', () => {
    const sunk = hydrostatics(documentOf(barge()), { waterline: 5 });
    expect(sunk).toMatchObject({ volume: near(80), waterplaneArea: 0, centreOfFlotation: null });
    expect(() => hydrostatics(documentOf(barge()), { waterline: 0 })).toThrow(/clear of the water/);
    expect(() => hydrostatics(documentOf(barge()), { waterline: NaN })).toThrow(/must be a number/);
  });

  it.each<BoxSide>(['bottom', 'port', 'stern'])('leaks without its %s', (side) => {
    for (const loading of [{ waterline: 1 }, { mass: 1000 }]) {
      expect(() => hydrostatics(documentOf(barge('deck', side)), loading)).toThrow(/leaks.*lowest at \(.*, 0\)/);
    }
  });
});

describe('a hull in parts', () => {
  const turned = (faces: number[][]) => faces.map((face, i) => (i % 2 ? face : face.toReversed()));
  const points = boxPoints(MIN, MAX);
  const planking = polygonMesh(
    [...points, ...boxPoints([0.1, -1.9, 0.1], [9.9, 1.9, 2])],
    [
      ...boxFaces('deck'),
      ...boxFaces('deck').map((face) => face.map((i) => i + 8)),
      ...[4, 5, 7, 6].map((a, i, ring) => [a, ring[(i + 1) % 4], ring[(i + 1) % 4] + 8, a + 8]),
    ],
  );

  it.each(
    Object.entries({
      'faces turned either way': [polygonMesh(points, turned(boxFaces('deck')))],
      'an object for each face': turned(boxFaces('deck')).map((face) =>
        polygonMesh(
          face.map((i) => points[i]),
          [[0, 1, 2, 3]],
        ),
      ),
      'blocks that touch': [boxMesh(MIN, [4, 2, 2]), boxMesh([4, -2, 0], MAX)],
      'blocks that overlap': [boxMesh(MIN, [7, 2, 2]), boxMesh([4, -2, 0], MAX)],
      'a bulkhead on a seam': [boxMesh(MIN, [4, 2, 2], 'deck'), boxMesh([4, -2, 0], MAX, 'deck', 'stern')],
      'a tank inside': [barge('deck'), boxMesh([1, -1, 0.2], [2, 1, 1.5])],
      'thick planking': [planking],
    }),
  )('is the same barge with %s', (_, parts) => {
    const result = hydrostatics(documentOf(...parts), { waterline: 1 });
    expect(result).toMatchObject({ volume: near(40), wettedArea: near(68), waterplaneArea: near(40) });
    expect(result.deckEdgeHeel).toBeCloseTo(DECK_EDGE_HEEL, 4);
  });

  it.each([
    ['reaches into the hull', boxMesh([4, -0.1, -1], [6, 0.1, 0.5])],
    ['is open at its root', boxMesh([4, -0.1, -1], [6, 0.1, 0], 'deck')],
  ])('counts a keel once that %s', (_, keel) => {
    expect(hydrostatics(documentOf(keel, barge()), { waterline: 1 })).toMatchObject({
      volume: near(40.4),
      wettedArea: near(72.4),
      draught: near(2),
    });
  });

  it('mirrors an open or a closed half, into a catamaran too, and refuses to mirror a whole', () => {
    const options = { waterline: 1, half: true };
    for (const half of [boxMesh(MIN, [10, 0, 2]), boxMesh(MIN, [10, 0, 2], 'port', 'deck')]) {
      expect(hydrostatics(documentOf(half), options)).toMatchObject({ volume: near(40), wettedArea: near(68) });
    }
    const { transverseMetacentricRadius } = hydrostatics(documentOf(boxMesh([0, 2, 0], [10, 3, 2])), options);
    expect(transverseMetacentricRadius).toBeCloseTo(1 / 12 + 2.5 ** 2, 6);
    expect(() => hydrostatics(documentOf(barge()), options)).toThrow(/no half hull/);
  });

  it('spans a missing transom, and says so', () => {
    const raised = points.map(([x, y, z]): Vec3 => [x, y, x === 0 && z === 0 ? 0.8 : z]);
    const float = (...without: BoxSide[]) =>
      hydrostatics(documentOf(polygonMesh(raised, boxFaces('deck', ...without))), { waterline: 1 });
    const [open, closed] = [float('stern'), float()];
    expect(open).toMatchObject({ volume: near(24), wettedArea: near(closed.wettedArea - 0.8) });
    expect(open.rightingArms[3].arm).toBeCloseTo(closed.rightingArms[3].arm, 6);
    expect(open.warnings).toEqual([expect.stringMatching(/leaks: it has no transom.*\(0, .*, 0.8\)/)]);
    expect(closed.warnings).toEqual([]);
  });
});

describe('curved hulls', () => {
  const { length, beam, draught } = WIGLEY;

  it.each([true, false])("gives Wigley's hull its exact form, as a half: %s", (half) => {
    const result = hydrostatics(documentOf(...wigleySide(), ...(half ? [] : wigleySide(-1))), { waterline: 0, half });
    const ratios = [
      result.volume / ((4 / 9) * length * beam * draught),
      result.waterplaneArea / ((2 / 3) * length * beam),
      result.midshipArea / ((2 / 3) * beam * draught),
      result.centreOfBuoyancy[2] / ((-3 / 8) * draught),
      result.transverseMetacentricRadius / ((3 * beam ** 2) / (35 * draught)),
      result.longitudinalMetacentricRadius / ((3 * length ** 2) / (40 * draught)),
    ];
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(1e-3);
  });

  it('takes a half that is not mirrored for a leak', () => {
    const float = () => hydrostatics(documentOf(...wigleySide()), { waterline: 0 });
    expect(float).toThrow(ModelError);
    expect(float).toThrow(/leaks.*half hull/);
  });

  it("floats a cage's limit surface", () => {
    const document = documentOf(makeCage(boxPoints(MIN, MAX), boxFaces()));
    const whole = describeObject(Object.values(document.objects)[0]).volume ?? NaN;
    expect(Math.abs(hydrostatics(document, { waterline: 1 }).volume / (whole / 2) - 1)).toBeLessThan(1e-3);
  });
});

describe('files', () => {
  it('keeps names as text in CSV', () => {
    const report = hydrostatics(documentOf(barge()), { waterline: 1 });
    const lines = hydrostaticsCsv({ ...report, objects: ['=1+1', ' @A1', 'a,"b"\n-c', 'x;=2'] }).split('\r\n');
    expect(lines.slice(1, 5)).toEqual(["Object,'=1+1,", "Object,'@A1,", 'Object,"a,""b"" -c",', `Object,"x;'=2",`]);
    expect(lines).toContain(`Volume,${report.volume},m³`);
  });

  it('saves the settings, and converts them with the units', async () => {
    const document = documentOf(barge());
    document.hydrostatics = {
      objects: Object.keys(document.objects),
      half: false,
      waterline: 1,
      density: 1000,
      gravityHeight: 2,
    };
    const { bytes } = await writeModel(convertUnits(document, 'cm'), 'barge.batten');
    const read = await readModel({ name: 'barge.batten', bytes });
    expect(read.document.hydrostatics).toEqual({ ...document.hydrostatics, waterline: 100, gravityHeight: 200 });
  });

  it('runs from the command line', async () => {
    const path = join(temporaryFolder(), 'half.batten');
    writeFileSync(path, (await writeModel(documentOf(boxMesh([0, -2, -2], [10, 0, 0], 'port')), path)).bytes);
    const run = (...flags: string[]) => batten('hydrostatics', path, ...flags);
    expect(JSON.parse((await run('--waterline', '-1', '--half', '--json')).stdout)).toMatchObject({ volume: near(40) });
    expect((await run('--mass', '41000', '--half')).stdout).toMatch(/Draught +1 m/);
    expect((await run('--mass', '41000', '--half', '--csv')).stdout).toContain('Heel (°),Righting arm (m)');
    expect(await run('--waterline', '-1')).toMatchObject({ code: 1, stdout: '' });
    expect((await run('--waterline', '-1', '--on', 'Keel')).stderr).toContain('no object named');
    for (const flags of [[], ['--waterline', 'x'], ['--mass', '0'], ['--mass', '1', '--waterline', '1']]) {
      expect((await run(...flags)).code).toBe(2);
    }
  });
});
