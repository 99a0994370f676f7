import { addMaterial, addObject, applyStep, createDocument, makeCurve, setProperties, type Vec3 } from '@batten/core';
import type { Sample } from './sample';

/** Radius and height: from the axis under the foot, up the outside, over the lip and down the inside. */
const PROFILE = [
  [0, 0],
  [22, 0],
  [34, 0],
  [37, 2],
  [33, 12],
  [66, 48],
  [76, 104],
  [22, 142],
  [15, 180],
  [31, 208],
  [35, 213],
  [30, 214],
  [11, 181],
  [18, 140],
  [71, 103],
  [62, 50],
  [28, 12],
  [14, 8],
  [0, 8],
];

export default {
  title: 'Vase',
  description: 'Revolved; drag its profile',
  order: 4,
  async build() {
    const drawn = createDocument();
    const material = addMaterial(drawn, { name: 'Glaze', color: '#5fa8a0', roughness: 0.2, metalness: 0 });
    const profile = makeCurve(PROFILE.map(([radius, height]): Vec3 => [radius, 0, height]));
    const curve = addObject(drawn, profile, { name: 'Profile' });
    const { document, ids } = await applyStep(drawn, 'revolve', [curve], {}, { name: 'Vase' });
    return setProperties(document, ids[0], { material });
  },
} satisfies Sample;
