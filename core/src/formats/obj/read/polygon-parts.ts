import { DisjointSets } from '../../../math/disjoint-sets';
import type { Section } from './attributes';
import type { PolygonTable, Polyline } from './polygon-table';

/** The faces and lines that become one object. */
export interface Part {
  sections: Section[];
  faces: Int32Array;
  polylines: Polyline[];
}

/**
 * One part per section, except that sections which share vertices stay together, because separating
 * them would open the surface. With `acrossObjects` that holds for objects of different names too.
 */
export function splitIntoParts(
  table: PolygonTable,
  sections: Section[],
  pointCount: number,
  acrossObjects: boolean,
): Part[] {
  const [starts, sizes, vertices, sectionOf] = [table.starts, table.sizes, table.vertices, table.sections].map(
    (list) => list.values,
  );
  const joined = new DisjointSets(sections.length);
  const users = new Int32Array(sections.length > 1 ? pointCount : 0).fill(-1);
  const use = (vertex: number, section: number): void => {
    const other = users[vertex];
    users[vertex] = section;
    if (other < 0 || other === section) return;
    if (acrossObjects || sections[other].object.name === sections[section].object.name) joined.unite(other, section);
  };
  const faceCounts = new Int32Array(sections.length);
  for (let face = 0; face < table.sizes.length; face++) {
    if (sizes[face] > 0) faceCounts[sectionOf[face]]++;
    if (users.length > 0) for (let k = 0; k < sizes[face]; k++) use(vertices[starts[face] + k], sectionOf[face]);
  }
  if (users.length > 0)
    for (const line of table.polylines) for (const vertex of line.vertices) use(vertex, line.section);

  const totals = new Int32Array(sections.length);
  faceCounts.forEach((count, section) => (totals[joined.find(section)] += count));
  const parts = Array.from(totals, (count): Part => ({ sections: [], faces: new Int32Array(count), polylines: [] }));
  sections.forEach((section, index) => parts[joined.find(index)].sections.push(section));
  for (const polyline of table.polylines) parts[joined.find(polyline.section)].polylines.push(polyline);
  totals.fill(0);
  for (let face = 0; face < table.sizes.length; face++) {
    const leader = joined.find(sectionOf[face]);
    if (sizes[face] > 0) parts[leader].faces[totals[leader]++] = face;
  }
  return parts.filter((part) => part.faces.length + part.polylines.length > 0);
}
