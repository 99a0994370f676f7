import { boxDiagonal, unionOfBoxes, type Box } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import { outlineFace, roundingIn, type FaceOutline } from '../outline/face-outline';
import type { Joins } from '../topology';
import type { Shell } from '../types';
import { Stitcher } from './stitcher';
import { readStoredEdges } from './stored-edges';
import type { JoinedEdge, JoinedFaces, JoinedUse } from './types';

const DEFAULT_FRACTION_OF_DIAGONAL = 2e-4;

/** Edges that fit closely are paired before looser ones are tried, so a feature thinner than the tolerance survives. */
const PASSES = [1e-4, 1e-2, 1e-1, 1];

export const boxOfOutlines = (outlines: FaceOutline[]): Box => unionOfBoxes(outlines.map(({ box }) => box));

export const defaultJoinTolerance = (box: Box): number => DEFAULT_FRACTION_OF_DIAGONAL * boxDiagonal(box);

export interface JoinOptions {
  /** Edges that are stored as open may join each other too. */
  joinOpenEdges?: boolean;
  /** Stored edges hold across gaps up to this, whatever their own tolerance. */
  allowance?: number;
}

/**
 * The edges and vertices of a shell, on its faces as they are now. They are those of its topology. Only what that
 * leaves loose is joined by distance, by default up to a five-thousandth of the diagonal.
 */
export function joinShell(shell: Shell, options?: JoinOptions): JoinedFaces {
  return joinOutlines(shell.faces.map(outlineFace), shell, options);
}

export function joinOutlines(
  outlines: FaceOutline[],
  { topology = { edges: [], vertices: [] }, joinTolerance }: Joins,
  { joinOpenEdges = false, allowance = 0 }: JoinOptions = {},
): JoinedFaces {
  const box = boxOfOutlines(outlines);
  const rounding = roundingIn(box);
  const usual = Math.max(joinTolerance ?? defaultJoinTolerance(box), rounding);
  const held = Math.max(usual, allowance);
  const stored = readStoredEdges(outlines, topology, held);
  const tolerance = Math.max(usual, stored.widestLost);
  const passes = PASSES.map((fraction) => Math.max(fraction * tolerance, rounding));
  const stitcher = new Stitcher(outlines, tolerance, joinOpenEdges);
  const negligible = outlines.map(({ box }) => Math.max(Math.min(passes[0], 1e-7 * boxDiagonal(box)), rounding));
  outlines.forEach((_, face) => stitcher.addFace(face, negligible[face], stored.sidesOn));
  for (const edge of stored.held) stitcher.addStoredEdge(edge, negligible[edge.sides[0].face]);
  stitcher.addStoredVertices(stored.held, topology.vertices, held);
  if (stitcher.hasLooseEdges()) {
    for (const distance of passes) stitcher.joinWithin(distance);
    stitcher.closePinholes();
  }
  stitcher.collapsePinchedEdges();
  const widest = stored.held.reduce((most, { gap }) => Math.max(most, 1.5 * gap), tolerance);
  return { outlines, ...stitcher.result(), tolerance: widest };
}

export function openEdges({ edges }: JoinedFaces): JoinedEdge[] {
  return edges.filter(({ uses, collapsed }) => uses.length === 1 && !collapsed);
}

export const widestGap = ({ edges }: JoinedFaces): number =>
  edges.reduce((widest, { gap }) => Math.max(widest, gap), 0);

/** The point at a fraction of the way from the edge's start to its end, by parameter. */
export const pointOnUse = ({ trim, from, to }: JoinedUse, fraction: number): Vec3 =>
  trim.pointAt(from + fraction * (to - from));

export const edgeMiddle = ({ uses }: JoinedEdge): Vec3 => pointOnUse(uses[0], 0.5);
