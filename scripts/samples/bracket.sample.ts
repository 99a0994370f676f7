import { addMaterial, addObject, applyStep, createDocument, makeCurve, type Vec3 } from '@batten/core';
import type { Sample } from './sample';

/** In millimetres. The foot runs along x, and the profile is extruded towards -y. */
const BRACKET = { length: 80, height: 40, width: 40, wall: 5, fillet: 6 };
const HOLES = { x: 24, y: -12, radius: 4, count: 4, spacing: 16 };

/** A point on the wall of a hole, counted from 0. */
const wallOf = (hole: number): Vec3 => [HOLES.x + hole * HOLES.spacing, HOLES.y + HOLES.radius, BRACKET.wall / 2];

export default {
  title: 'Bracket',
  description: 'A solid; push its faces',
  order: 0.5,
  async build() {
    const { length, height, width, wall, fillet } = BRACKET;
    const drawn = createDocument();
    const material = addMaterial(drawn, { name: 'Anodised', color: '#5fa8a0', roughness: 0.4 });
    // prettier-ignore
    const corners: Vec3[] = [[0, 0, 0], [length, 0, 0], [length, 0, wall], [wall, 0, wall], [wall, 0, height], [0, 0, height]];
    const profile = addObject(drawn, makeCurve(corners, { degree: 1, closed: true }), { name: 'Profile', material });
    const body = await applyStep(
      drawn,
      'extrude',
      [profile],
      { direction: [0, -1, 0], distance: width },
      { name: 'Bracket', consumed: [profile] },
    );

    const { x, y, radius, count, spacing } = HOLES;
    const drill = await applyStep(
      body.document,
      'cylinder',
      [],
      { origin: [x, y, -2], radius, height: 12 },
      { name: 'Hole' },
    );
    const row = await applyStep(drill.document, 'linearArray', drill.ids, { count, distance: spacing });
    let part = await applyStep(row.document, 'difference', [...body.ids, ...drill.ids, ...row.ids]);

    part = await applyStep(part.document, 'push', part.ids, { distance: 3 }, { at: [[length, -width / 2, wall / 2]] });
    part = await applyStep(part.document, 'fillet', part.ids, { radius: fillet }, { at: [[wall, -width / 2, wall]] });
    part = await applyStep(part.document, 'setDiameter', part.ids, { diameter: 12 }, { at: [wallOf(3)] });
    part = await applyStep(part.document, 'removeFaces', part.ids, {}, { at: [wallOf(2)] });

    const word = await applyStep(part.document, 'text', [], { text: 'BATTEN', size: 10, origin: [17, -35, wall] });
    return (await applyStep(word.document, 'emboss', [...part.ids, ...word.ids], { depth: 0.8 })).document;
  },
} satisfies Sample;
