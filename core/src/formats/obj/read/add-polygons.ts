import { addObject, takeId } from '../../../document/create';
import type { Id, ModelDocument, ObjectProperties } from '../../../document/types';
import { cageObject, wantsCages } from '../../cage-object';
import { quote } from '../../report';
import type { ReadContext } from '../../types';
import { applyTags, type TaggedCage } from './apply-tags';
import type { ObjObject } from './attributes';
import { MeshBuilder } from './mesh-builder';
import type { ObjFile } from './parse-obj';
import { splitIntoParts, type Part } from './polygon-parts';

type Naming = Pick<ObjectProperties, 'name' | 'group'>;

/** An `o` with several separate groups becomes a group of objects. */
function nameParts(parts: Part[], document: ModelDocument, { stem, report }: ReadContext): Naming[] {
  const counts = new Map<ObjObject, number>();
  for (const { sections } of parts) counts.set(sections[0].object, (counts.get(sections[0].object) ?? 0) + 1);
  const groups = new Map<ObjObject, Id>();
  return parts.map(({ sections }) => {
    const { object, group } = sections[0];
    const other = sections.find((section) => section.group !== group || section.object.name !== object.name);
    const several = (counts.get(object) ?? 0) > 1;
    const name = other ? object.name || stem : (several ? group || object.name : object.name || group) || stem;
    if (other) report.note(`Groups that share vertices were kept together as ${quote(name)}.`, other.line);
    if (!several || !object.name) return { name };
    const id = groups.get(object) ?? takeId(document);
    groups.set(object, id);
    document.groups[id] = { name: object.name };
    return { name, group: id };
  });
}

export function addPolygons(
  file: ObjFile,
  document: ModelDocument,
  materialId: (material: number) => Id,
  context: ReadContext,
): void {
  const { pools, polygons, attributes, tags } = file;
  const { options, report } = context;
  polygons.dropUnresolved();
  const anyCages = wantsCages(options, tags.found);
  const parts = splitIntoParts(polygons, attributes.sections, pools.points.count, anyCages);
  const builder = new MeshBuilder(polygons, pools, materialId, report);
  const cages: TaggedCage[] = [];
  nameParts(parts, document, context).forEach((naming, index) => {
    const { faces, polylines, sections } = parts[index];
    const { object, line } = sections[0];
    const isCage = faces.length > 0 && wantsCages(options, tags.found && !object.plainMesh);
    if (isCage) {
      const { mesh, material, vertices } = builder.build({ faces, polylines: [] }, false);
      if (mesh.faceMaterials) report.note("A cage has one material, so the first face's was used.", line);
      if (mesh.colors) report.note('Vertex colours were left out, because a cage has none.', line);
      const cage = cageObject(mesh, object.whole ? object.cage : { ...tags.settings, ...object.cage }, options);
      cages.push({ cage, vertices, faces });
      addObject(document, cage, { ...naming, material });
    }
    if (!isCage || polylines.length > 0) {
      const { mesh, material } = builder.build({ faces: faces.subarray(isCage ? faces.length : 0), polylines }, true);
      addObject(document, mesh, { ...naming, material });
    }
  });
  if (anyCages) applyTags(tags, cages, report);
  else if (tags.found) report.note('Subdivision tags were left out, because polygons were read as a mesh.');
  const unused = file.freeForm.elements.length === 0 && parts.length > 0 ? builder.points.unusedCount : 0;
  if (unused > 0) report.note(`Left out ${unused === 1 ? 'a vertex' : `${unused} vertices`} that nothing uses.`);
}
