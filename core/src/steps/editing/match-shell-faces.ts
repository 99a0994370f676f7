import { asShell, shellFaces, type ShellGeometry } from '../../document/shell-geometry';
import { boxOfPoints } from '../../math/box';
import { hashOf } from '../../math/hash';
import { inUnitBox } from '../../math/in-unit-box';
import { distance, type Vec3 } from '../../math/vec3';
import { middleOfFaces, neighboursOf } from '../../shell/name-faces';
import type { Face, FaceName } from '../../shell/types';
import { nearest } from '../references/choose';

/** Files number their faces, which says nothing about which face is which. */
const isNumbered = ({ id = '' }: Face): boolean => /^#?\d+(~\d+)?$/.test(id);

function middlesOf(geometry: ShellGeometry): Vec3[] {
  const middles = shellFaces(geometry).map((face) => middleOfFaces([face]));
  const box = boxOfPoints(middles.flat());
  return middles.map((middle) => inUnitBox(box, middle));
}

/** For each face the old one that it is: the one in the same place, or else in the same order, if they join alike. */
function correspondence(shell: ShellGeometry, replaced: ShellGeometry): number[] | undefined {
  const [news, olds] = [shell, replaced].map((each) => neighboursOf(asShell(each)));
  if (news.length !== olds.length) return undefined;
  const joinsAlike = (old: number[]): boolean =>
    new Set(old).size === old.length &&
    news.every(
      (others, face) =>
        others.size === olds[old[face]].size && [...others].every((other) => olds[old[face]].has(old[other])),
    );
  const inOrder = [...news.keys()];
  const places = middlesOf(replaced);
  const byPlace = middlesOf(shell).map((middle) => nearest(inOrder, (face) => distance(places[face], middle)));
  return [byPlace, inOrder].find(joinsAlike);
}

/**
 * Names the faces of a shell after those of the one that it replaces, if they are the same faces. If not, numbers are
 * made new, so that a reference to an old face is lost and does not pass to whichever face has its number.
 */
export function matchShellFaces(shell: ShellGeometry, replaced: ShellGeometry): ShellGeometry {
  const [faces, before] = [shellFaces(shell), shellFaces(replaced)];
  const known = new Set(before.map(({ id }) => id));
  if (faces.every((face) => !isNumbered(face) && known.has(face.id))) return shell;
  const old = correspondence(shell, replaced);
  const mark = hashOf([...known]).slice(0, 4);
  const names = faces.map((face, index): FaceName => {
    if (!old)
      return {
        id: isNumbered(face) ? `${mark}.${index + 1}` : face.id,
        material: face.material,
        sources: face.sources,
      };
    const { id, material, sources } = before[old[index]];
    // The cells of sources are laid out in the old parameters.
    return {
      id,
      material: face.material ?? material,
      sources: sources && { columns: 1, cells: [[...new Set(sources.cells.flat())]] },
    };
  });
  return withNames(shell, names);
}

function withNames(shell: ShellGeometry, names: FaceName[]): ShellGeometry {
  const ids = new Map(shellFaces(shell).map(({ id }, face) => [id, names[face].id ?? '']));
  const topology = shell.topology && {
    ...shell.topology,
    edges: shell.topology.edges.map((edge) => ({
      ...edge,
      uses: edge.uses.map((use) => ({ ...use, face: ids.get(use.face) ?? use.face })),
    })),
  };
  const label = (face: number): Pick<Face, 'id' | 'material'> => {
    const { id, material } = names[face];
    return { id, ...(material && { material }) };
  };
  if (shell.kind === 'bezierSet')
    return { ...shell, topology, patches: shell.patches.map((patch, i) => ({ ...patch, ...label(i) })) };
  const faces = shell.faces.map(({ sources, ...face }, i) => ({
    ...face,
    ...label(i),
    ...(names[i].sources && { sources: names[i].sources }),
  }));
  return { ...shell, topology, faces };
}
