import { addObject } from '../../../document/create';
import { checkLimit, LIMITS } from '../../../document/limits';
import { createNamer } from '../../../document/organise/names';
import { transformGeometry } from '../../../document/transform';
import type { Geometry, Id, ModelDocument } from '../../../document/types';
import type { Affine } from '../../../math/affine';
import { compose, IDENTITY } from '../../../math/affine-algebra';
import { quote } from '../../report';
import type { ReadContext } from '../../types';
import type { File3dm, Rhino } from '../api';
import { Appearance } from './appearance';
import { readEntries, totalOver, type Entry } from './blocks';
import { readShape, type Shape } from './read-geometry';
import { requireSound } from './require-sound';

/** What an instance hands down to the objects of its block. */
interface Inherited {
  placement: Affine;
  name?: string;
  material?: Id;
  group?: () => Id;
  hidden?: boolean;
  locked?: boolean;
}

/** Adds the file's objects, and a copy of a block's objects for each instance. `scale` is applied to all. */
export function placeObjects(
  rhino: Rhino,
  file: File3dm,
  scale: Affine,
  document: ModelDocument,
  context: ReadContext,
): void {
  const { report } = context;
  const entries = readEntries(rhino, file, report);
  const shapes = readShapes(rhino, entries, context);
  const appearance = new Appearance(rhino, file, document);
  const freeName = createNamer({});

  function place(entry: Entry, parent: Inherited): void {
    const { attributes } = entry;
    const layer = appearance.layerOf(attributes);
    const hidden = parent.hidden || !attributes.visible || attributes.mode === rhino.ObjectMode.Hidden;
    const locked = parent.locked || attributes.mode === rhino.ObjectMode.Locked;
    if ('block' in entry) {
      const { block } = entry;
      const name = attributes.name || block.name;
      if (block.members.length === 0)
        report.note(`Skipped the block ${quote(block.name)}: it is empty, or linked to another file.`, undefined, true);
      const placement = compose(parent.placement, entry.placement);
      requireSound([placement.x, placement.y, placement.z, placement.offset].flat());
      let group: Id | undefined;
      const ownGroup = (): Id => (group ??= appearance.groupOf(attributes) ?? appearance.addGroup(name));
      const isGroup = block.members.length > 1 || attributes.getGroupList().length > 0;
      const inherited = {
        placement,
        name,
        material: appearance.materialOf(attributes, parent.material),
        group: parent.group ?? (isGroup ? ownGroup : undefined),
        hidden: hidden || document.layers[layer].hidden,
        locked: locked || document.layers[layer].locked,
      };
      for (const member of block.members) place(member, inherited);
      return;
    }
    const shape = shapes.get(entry);
    if (!shape) return;
    const group = parent.name === undefined ? appearance.groupOf(attributes) : parent.group?.();
    const { placement } = parent;
    addObject(document, placement === IDENTITY ? shape.geometry : transformGeometry(shape.geometry, placement), {
      name: attributes.name || parent.name || freeName(shape.noun),
      layer,
      material: appearance.materialOf(attributes, parent.material),
      ...(group && { group }),
      ...(hidden && { hidden }),
      ...(locked && { locked }),
    });
  }
  for (const entry of entries) place(entry, { placement: scale });
}

/** Each is read once, however often it is placed. The limits hold for what is placed. */
function readShapes(rhino: Rhino, entries: Entry[], context: ReadContext): Map<Entry, Shape | undefined> {
  const used = new Set<Entry>();
  const placed = totalOver(entries, (entry) => Number('geometry' in entry && Boolean(used.add(entry))));
  checkLimit(placed, LIMITS.objects, 'objects');
  checkLimit(
    totalOver(entries, (entry) => Number('block' in entry)),
    LIMITS.elements,
    'instances of blocks',
  );
  const shapes = new Map<Entry, Shape | undefined>();
  for (const entry of used) {
    context.progress(shapes.size / used.size, 'Reading Rhino');
    if ('geometry' in entry) shapes.set(entry, readShape(rhino, entry.geometry, entry.attributes.name, context));
  }
  const total = (measure: (geometry: Geometry) => number): number =>
    totalOver(entries, (entry) => {
      const geometry = shapes.get(entry)?.geometry;
      return geometry ? measure(geometry) : 0;
    });
  checkLimit(
    total((geometry) => (geometry.kind === 'nurbs' ? geometry.faces.length : 0)),
    LIMITS.elements,
    'surfaces',
  );
  checkLimit(total(controlPointsOf), LIMITS.controlPoints, 'control points');
  checkLimit(
    total((geometry) => ('faceSizes' in geometry ? geometry.points.length / 3 : 0)),
    LIMITS.vertices,
    'vertices',
  );
  checkLimit(
    total((geometry) => ('faceSizes' in geometry ? geometry.faceSizes.length : 0)),
    LIMITS.faces,
    'faces',
  );
  return shapes;
}

function controlPointsOf(geometry: Geometry): number {
  if (geometry.kind === 'curve') return geometry.curve.points.length / 3;
  return geometry.kind === 'nurbs'
    ? geometry.faces.reduce((sum, { surface }) => sum + surface.points.length / 3, 0)
    : 0;
}
