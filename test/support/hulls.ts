import { addObject, createDocument, type Geometry, type ModelDocument, type Vec3 } from '@batten/core';

const BOX_SIDES = {
  bottom: [0, 2, 3, 1],
  deck: [4, 5, 7, 6],
  starboard: [0, 1, 5, 4],
  port: [2, 6, 7, 3],
  stern: [0, 4, 6, 2],
  bow: [1, 3, 7, 5],
};
export type BoxSide = keyof typeof BOX_SIDES;

export function polygonMesh(points: Vec3[], faces: number[][]): Extract<Geometry, { kind: 'mesh' }> {
  return { kind: 'mesh', points: points.flat(), faceSizes: faces.map((face) => face.length), corners: faces.flat() };
}

export const boxPoints = (min: Vec3, max: Vec3): Vec3[] =>
  Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);

export const boxFaces = (...without: BoxSide[]): number[][] =>
  Object.entries(BOX_SIDES).flatMap(([side, face]) => (without.includes(side as BoxSide) ? [] : [face]));

export const boxMesh = (min: Vec3, max: Vec3, ...without: BoxSide[]): Extract<Geometry, { kind: 'mesh' }> =>
  polygonMesh(boxPoints(min, max), boxFaces(...without));

/** A document in metres. */
export function documentOf(...parts: Geometry[]): ModelDocument {
  const document: ModelDocument = { ...createDocument(), units: 'm', tolerance: 1e-5 };
  for (const part of parts) addObject(document, part, { name: 'Hull' });
  return document;
}

export const WIGLEY = { length: 2.5, beam: 0.25, draught: 0.15625 };

/**
 * One side of y = B/2 (1 - (2x/L)²) (1 - (z/T)²), which is exactly a biquadratic patch, and an upright topside.
 * Each is an object of its own, and they face opposite ways.
 */
export function wigleySide(side = 1): Geometry[] {
  const { length, beam, draught } = WIGLEY;
  const patch = (heights: number[], widths: number[]): Geometry => {
    const points = heights.flatMap((z, j) =>
      [-1, 0, 1].flatMap((i) => [(i * length) / 2, i === 0 ? side * beam * widths[j] : 0, z]),
    );
    const knots = [0, 0, 0, 1, 1, 1];
    return {
      kind: 'nurbs',
      faces: [{ surface: { degreeU: 2, degreeV: 2, knotsU: knots, knotsV: knots, points }, loops: [] }],
    };
  };
  return [patch([-draught, -draught / 2, 0], [0, 1, 1]), patch([0.1, 0.05, 0], [1, 1, 1])];
}
