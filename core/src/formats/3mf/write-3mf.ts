import { strToU8, zipSync } from 'fflate';
import type { Material, Units } from '../../document/types';
import { objectsToPrint, printable } from '../printable';
import { TextOutput } from '../text/text-output';
import { escapeXml } from '../text/xml';
import type { MeshedObject, MeshedScene, WriteContext, Written } from '../types';

const UNIT_WORDS: Record<Units, string> = { mm: 'millimeter', cm: 'centimeter', m: 'meter', in: 'inch', ft: 'foot' };
const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';

const CONTENT_TYPES = `${XML}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `${XML}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

function writeObject(output: TextOutput, object: MeshedObject, id: number, materials: Map<Material, number>): void {
  const { name, mesh, material, faceMaterials } = object;
  const { positions, triangles, kept } = printable(mesh);
  output.line(`<object id="${id}" name="${escapeXml(name)}" type="model" pid="1" pindex="${materials.get(material)}">`);
  output.line('<mesh><vertices>');
  for (let at = 0; at < positions.length; at += 3) {
    output.line(`<vertex x="${positions[at]}" y="${positions[at + 1]}" z="${positions[at + 2]}"/>`);
  }
  output.line('</vertices><triangles>');
  for (let i = 0; 3 * i < triangles.length; i++) {
    const own = faceMaterials?.[mesh.triangleFaces[kept?.[i] ?? i]] ?? material;
    const property = own === material ? '' : ` pid="1" p1="${materials.get(own)}"`;
    output.line(
      `<triangle v1="${triangles[3 * i]}" v2="${triangles[3 * i + 1]}" v3="${triangles[3 * i + 2]}"${property}/>`,
    );
  }
  output.line('</triangles></mesh></object>');
}

export function write3mf(scene: MeshedScene, context: WriteContext): Written {
  const objects = objectsToPrint(scene, '3MF', context);
  const used = new Set(objects.flatMap(({ material, faceMaterials }) => [material, ...new Set(faceMaterials)]));
  const materials = new Map([...used].map((material, index) => [material, index]));
  const output = new TextOutput();
  output.line(
    `${XML}<model unit="${UNIT_WORDS[scene.units]}" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">`,
  );
  output.line('<metadata name="Application">Batten</metadata>\n<resources>\n<basematerials id="1">');
  for (const { name, color } of used)
    output.line(`<base name="${escapeXml(name)}" displaycolor="${color.toUpperCase()}"/>`);
  output.line('</basematerials>');
  objects.forEach((object, index) => writeObject(output, object, index + 2, materials));
  output.line('</resources>\n<build>');
  objects.forEach((_, index) => output.line(`<item objectid="${index + 2}"/>`));
  output.line('</build>\n</model>');
  const files = {
    '[Content_Types].xml': strToU8(CONTENT_TYPES),
    '_rels/.rels': strToU8(RELATIONSHIPS),
    '3D/3dmodel.model': output.bytes(),
  };
  // A fixed date makes equal models equal files.
  return { bytes: zipSync(files, { level: 3, mtime: new Date(2000, 0, 1) }) };
}
