import { addObject, DEFAULT_MATERIAL, takeId } from '../../../document/create';
import { withMaterial } from '../../../document/face-materials';
import { createNamer } from '../../../document/organise/names';
import { transformGeometry } from '../../../document/transform';
import type { CurveGeometry, Id, ModelDocument, NurbsGeometry, ObjectOf } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { determinant, type Affine } from '../../../math/affine';
import { compose, IDENTITY } from '../../../math/affine-algebra';
import { groupBy } from '../../../math/group-by';
import { joinLoose } from '../../join-loose';
import { inherit, PLAIN, type Appearance, type Appearances } from './appearance';
import type { Figure, Member } from './figures';

type Content = CurveGeometry | NurbsGeometry;

/** Makes an object of everything in the model, with every subfigure placed. `stem` names what has no name. */
export function addFigure(
  document: ModelDocument,
  model: Figure,
  scale: Affine,
  appearances: Appearances,
  stem: string,
): void {
  const added: { id: Id; top: Member }[] = [];
  const place = (member: Member, outer: Appearance, around: Affine, top: Member): void => {
    const [appearance, placement] = [inherit(member.appearance, outer), compose(around, member.placement)];
    const { content } = member;
    const volume = Math.abs(determinant(placement));
    if (!(volume > 1e-45 && volume < 1e45)) throw new ModelError('Its subfigures scale to nothing, or without end.');
    if (content.kind === 'figure') return content.members.forEach((inner) => place(inner, appearance, placement, top));
    const { geometry, material } = painted(content, appearance.material ?? DEFAULT_MATERIAL);
    const id = addObject(document, placement === IDENTITY ? geometry : transformGeometry(geometry, placement), {
      name: appearance.name ?? stem,
      layer: appearances.layerOf(appearance.level),
      material,
      ...(appearance.hidden && { hidden: true }),
    });
    added.push({ id, top });
  };
  for (const member of model.members) place(member, PLAIN, scale, member);

  // Faces were joined within each subfigure or stated shell, and may yet meet those of another.
  const shells = Object.values(document.objects).filter(
    (object): object is ObjectOf<'nurbs'> => object.kind === 'nurbs' && !object.hidden,
  );
  for (const layer of groupBy(shells, (object) => object.layer).values()) joinLoose(document, layer);
  const kept = added.filter(({ id }) => id in document.objects);
  const freeName = createNamer({});
  for (const { id } of kept) if (document.objects[id].name === stem) document.objects[id].name = freeName(stem);
  for (const [owner, members] of groupBy(kept, ({ top }) => top.group ?? top)) {
    // A nameless group of everything is only the writer's wrapping.
    const { name } = 'content' in owner ? owner.appearance : appearances.of(owner);
    if (members.length < 2 || (!name && members.length === kept.length)) continue;
    const group = takeId(document);
    document.groups[group] = { name: name ?? 'Group' };
    for (const { id } of members) document.objects[id].group = group;
  }
}

/** The object takes the commonest material of its faces, and only faces that differ keep theirs. */
function painted(geometry: Content, fallback: Id): { geometry: Content; material: Id } {
  if (geometry.kind === 'curve') return { geometry, material: fallback };
  const groups = [...groupBy(geometry.faces, ({ material = fallback }) => material)];
  const [material] = groups.reduce((best, next) => (next[1].length > best[1].length ? next : best));
  const faces = geometry.faces.map((face) => {
    const own = face.material ?? fallback;
    return withMaterial(face, own === material ? undefined : own);
  });
  return { geometry: { ...geometry, faces }, material };
}
