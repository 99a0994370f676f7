import { ModelError } from '../../../errors/model-error';
import { requireCount } from '../../../errors/require';
import { reflection, transformVector } from '../../../math/affine';
import { addScaled, distance, dot, lerp, mean, normalize, scale, subtract, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import type { Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { borderSides, chainCorners, linkSides, type Chain } from '../chains';
import { commonDirection, inward } from '../directions';
import { MAX_BRIDGE_SEGMENTS } from '../limits';
import { areaVector } from '../queries';
import { requireSides } from '../require-sides';
import type { Symmetry } from '../symmetry';
import type { CageEdit, Corner } from '../types';
import { lerpUv } from '../uvs';
import { addMirrorImages } from './mirror-faces';

export interface BridgeOptions {
  segments?: number;
  /** At 0 the bridge is straight; at 1 it leaves both ends squarely, in a near circular arc. */
  bulge?: number;
  /** Turns the far end by this many vertices. */
  twist?: number;
}

/** One end of a bridge, in the order in which its new faces run along it. */
interface End {
  corners: Corner[];
  places: Vec3[];
  closed: boolean;
  /** The unit vector along which the bridge leaves. */
  heading: Vec3;
}

/** Replaces two patches of faces by a tube between their borders: a handle, or a tunnel if they face away from each other. */
export function bridgeFaces(
  cage: Cage,
  faces: readonly number[],
  options: BridgeOptions = {},
  symmetry?: Symmetry,
): CageEdit {
  const editor = new CageEditor(cage);
  const refusal = 'Select two separate faces, or two separate patches of faces, to bridge.';
  const borders = linkSides(editor.adjacency, borderSides(editor.adjacency, faces));
  if (!borders.every((border) => border.closed)) throw new ModelError(refusal);
  for (const face of faces) editor.removeFace(face);
  return bridgeEnds(
    editor,
    borders.map((border) => endOf(editor, border, false)),
    { ...options, refusal },
    symmetry,
  );
}

export function bridgeBorders(
  cage: Cage,
  edges: readonly Edge[],
  options: BridgeOptions = {},
  symmetry?: Symmetry,
): CageEdit {
  const editor = new CageEditor(cage);
  const refusal = 'Select two whole borders, or two separate runs of border edges, to bridge.';
  const sides = requireSides(cage, edges, 'border', 'Only border edges, with a face on one side, can be bridged.');
  const ends = linkSides(editor.adjacency, sides).map((chain) => endOf(editor, chain, true));
  return bridgeEnds(editor, ends, { ...options, refusal }, symmetry);
}

/** Two ends give one bridge. With symmetry, two ends and their images give one on each side. */
function bridgeEnds(
  editor: CageEditor,
  ends: End[],
  options: BridgeOptions & { refusal: string },
  symmetry?: Symmetry,
): CageEdit {
  const rim = ends.flatMap(({ corners }) => corners);
  const mirror = ends.length > 2 && symmetry?.pairUp(rim.map(({ vertex }) => vertex)) ? symmetry : undefined;
  const sides = ends.map(({ corners }) => mirror?.sideOf(corners.map(({ vertex }) => vertex)) ?? 1);
  if (sides.includes(0)) {
    const places = ends.filter((_, i) => sides[i] === 0).map((end) => mean(end.places));
    throw new ModelError(
      'An end on the plane of symmetry cannot take a bridge from both sides. Turn symmetry off.',
      places,
    );
  }
  const own = ends.filter((_, i) => sides[i] === sides[0]);
  if (own.length !== 2 || own[0].closed !== own[1].closed) throw new ModelError(options.refusal);
  const faces = bridge(editor, own, options);
  return editor.finish({ faces: mirror ? [...faces, ...addMirrorImages(editor, faces, rim, mirror)] : faces });
}

function endOf(editor: CageEditor, chain: Chain, reversed: boolean): End {
  const corners = chainCorners(editor.adjacency, chain).map((corner) => editor.corner(corner));
  if (reversed) corners.reverse();
  const outline = { points: editor.source.points, corners: corners.map(({ vertex }) => vertex) };
  const heading = chain.closed
    ? normalize(areaVector(outline, 0, corners.length))
    : scale(commonDirection(chain.sides.map((side) => inward(editor.source, side))), -1);
  return { corners, places: corners.map(({ vertex }) => editor.point(vertex)), closed: chain.closed, heading };
}

function bridge(editor: CageEditor, [near, far]: End[], options: BridgeOptions): number[] {
  const { closed } = near;
  const { segments = 1, bulge = 1, twist = 0 } = options;
  requireCount(segments, 'number of segments', 1, MAX_BRIDGE_SEGMENTS);
  requireCount(twist, 'twist', -1000, 1000);
  const shared = near.corners.filter((a) => far.corners.some((b) => a.vertex === b.vertex));
  if (shared.length > 0) {
    throw new ModelError(
      'The two ends of a bridge must not touch.',
      shared.map(({ vertex }) => editor.point(vertex)),
    );
  }
  const across = normalize(subtract(mean(far.places), mean(near.places)));
  if (closed && dot(near.heading, across) - dot(far.heading, across) < -1) {
    for (const end of [near, far]) end.heading = scale(end.heading, -1);
  }
  far.corners.reverse();
  far.places.reverse();
  const pairs = closed ? pairRings(near, far, twist) : pairEvenly(near.places.length - 1, far.places.length - 1);
  const rails = pairs.map(([i, j]) => {
    const [from, to] = [near.corners[i], far.corners[j]];
    const between = Array.from({ length: segments - 1 }, (_, k): Corner => {
      const t = (k + 1) / segments;
      const point = archPoint([near.places[i], far.places[j]], [near.heading, far.heading], bulge, t);
      return { vertex: editor.addVertex(point), uv: lerpUv(from.uv, to.uv, t) };
    });
    return [from, ...between, to];
  });
  return rails.slice(closed ? 0 : 1).flatMap((rail, r) => {
    const previous = rails.at(closed ? r - 1 : r) ?? rail;
    return rail
      .slice(1)
      .map((_, k) => editor.addFace([...new Set([previous[k], rail[k], rail[k + 1], previous[k + 1]])]));
  });
}

/** Steps along two runs of so many edges at once; the shorter one waits now and then, which gives a triangle. */
function pairEvenly(first: number, second: number): [number, number][] {
  const steps = Math.max(first, second);
  return Array.from({ length: steps + 1 }, (_, k) => [
    Math.round((k * first) / steps),
    Math.round((k * second) / steps),
  ]);
}

/** Finds the pairing that twists least, by carrying one ring along the bridge with two reflections (Wang et al. 2008). */
function pairRings(near: End, far: End, twist: number): [number, number][] {
  const [n, m] = [near.places.length, far.places.length];
  const [from, to] = [mean(near.places), mean(far.places)];
  const concentric = distance(from, to) < 1e-6 * distance(from, near.places[0]);
  const first = reflection([0, 0, 0], concentric ? near.heading : subtract(to, from));
  const turn = addScaled(transformVector(first, near.heading), far.heading, 1);
  const second = reflection([0, 0, 0], dot(turn, turn) > 1e-6 ? turn : far.heading);
  const carried = near.places.map((place) => transformVector(second, transformVector(first, subtract(place, from))));
  const pairs = pairEvenly(n, m).slice(0, -1);
  const shifted = (shift: number): [number, number][] => pairs.map(([i, j]) => [i % n, (((j + shift) % m) + m) % m]);
  const fits = far.places.map((_, shift) =>
    shifted(shift).reduce((sum, [i, j]) => sum + dot(carried[i], subtract(far.places[j], to)), 0),
  );
  return shifted(fits.indexOf(Math.max(...fits)) + twist);
}

/** On a cubic whose handles are as long as those of a circular arc with the same end directions. */
function archPoint(ends: [Vec3, Vec3], headings: [Vec3, Vec3], bulge: number, t: number): Vec3 {
  const [p, q] = ends.map((end, i) => {
    const chord = subtract(ends[1 - i], end);
    const handleLength = (2 * distance(...ends)) / (3 * (1 + Math.max(0, dot(normalize(chord), headings[i]))));
    return lerp(addScaled(end, chord, 1 / 3), addScaled(end, headings[i], handleLength), bulge);
  });
  const middle = lerp(p, q, t);
  return lerp(lerp(lerp(ends[0], p, t), middle, t), lerp(middle, lerp(q, ends[1], t), t), t);
}
