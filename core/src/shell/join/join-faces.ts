import { boxDiagonal, unionOfBoxes, type Box } from '../../math/box';
import type { Face } from '../types';
import { outlineFace, roundingIn, type FaceOutline } from '../outline/face-outline';
import { Stitcher } from './stitcher';
import type { JoinedEdge, JoinedFaces } from './types';

const DEFAULT_FRACTION_OF_DIAGONAL = 2e-4;

/** Edges that fit closely are paired before looser ones are tried, so a feature thinner than the tolerance survives. */
const PASSES = [1e-4, 1e-2, 1e-1, 1];

export const boxOfOutlines = (outlines: FaceOutline[]): Box => unionOfBoxes(outlines.map(({ box }) => box));

export const defaultJoinTolerance = (box: Box): number => DEFAULT_FRACTION_OF_DIAGONAL * boxDiagonal(box);

/** Finds which edges meet. Edges up to `tolerance` apart are one; by default that is a five-thousandth of the diagonal. */
export function joinFaces(faces: readonly Face[], tolerance?: number): JoinedFaces {
  return joinOutlines(faces.map(outlineFace), tolerance);
}

export function joinOutlines(outlines: FaceOutline[], wanted?: number): JoinedFaces {
  const box = boxOfOutlines(outlines);
  const rounding = roundingIn(box);
  const tolerance = Math.max(wanted ?? defaultJoinTolerance(box), rounding);
  const reaches = PASSES.map((fraction) => Math.max(fraction * tolerance, rounding));
  const stitcher = new Stitcher(outlines, tolerance);
  outlines.forEach((outline, face) => {
    stitcher.addFace(face, Math.max(Math.min(reaches[0], 1e-7 * boxDiagonal(outline.box)), rounding));
  });
  for (const reach of reaches) stitcher.joinWithin(reach);
  stitcher.closePinholes();
  stitcher.collapsePinchedEdges();
  return { outlines, ...stitcher.result(), tolerance };
}

export function openEdges({ edges }: JoinedFaces): JoinedEdge[] {
  return edges.filter(({ uses, collapsed }) => uses.length === 1 && !collapsed);
}
