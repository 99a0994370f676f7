import { checkLimit, LimitError, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { determinant, type Affine } from '../../../math/affine';
import type { Vec3 } from '../../../math/vec3';
import { quote, type Report } from '../../report';
import { itemsOf, type Attributes, type File3dm, type InstanceReference, type Rhino, type RhinoGeometry } from '../api';
import { requireSound } from './require-sound';

/** An object of the file: geometry, or an instance of a block. */
export type Entry = { attributes: Attributes } & ({ geometry: RhinoGeometry } | { block: Block; placement: Affine });

export interface Block {
  name: string;
  members: Entry[];
}

/** The objects of the model itself, with blocks hanging under their instances. */
export function readEntries(rhino: Rhino, file: File3dm, report: Report): Entry[] {
  const definitions = itemsOf(file.instanceDefinitions());
  const blocks = new Map(definitions.map(({ id, name }): [string, Block] => [id, { name, members: [] }]));
  const byId = new Map<string, Entry>();
  const entries: Entry[] = [];
  for (const object of itemsOf(file.objects())) {
    const [geometry, attributes] = [object.geometry(), object.attributes()];
    try {
      if (!geometry) throw new ModelError('Its geometry is damaged.');
      const entry: Entry =
        geometry instanceof rhino.InstanceReference
          ? { attributes, ...instanceOf(geometry, blocks) }
          : { attributes, geometry };
      byId.set(attributes.id, entry);
      if (attributes.activeSpace === rhino.ActiveSpace.PageSpace) report.note('Skipped objects on layout pages.');
      else if (!attributes.isInstanceDefinitionObject) entries.push(entry);
    } catch (error) {
      report.skip(attributes.name ? quote(attributes.name) : 'an object', error);
    }
  }
  for (const definition of definitions) {
    const block = blocks.get(definition.id);
    if (block) block.members = definition.getObjectIds().flatMap((id) => byId.get(id) ?? []);
  }
  return entries;
}

function instanceOf(
  { parentIdefId, xform }: InstanceReference,
  blocks: Map<string, Block>,
): { block: Block; placement: Affine } {
  const block = blocks.get(parentIdefId);
  if (!block) throw new ModelError('It is an instance of a block that the file does not define.');
  const [x, y, z, offset] = ([0, 1, 2, 3] as const).map(
    (column) => requireSound(([0, 1, 2] as const).map((row) => xform[`m${row}${column}`] / xform.m33)) as Vec3,
  );
  const placement = { x, y, z, offset };
  if (!(Math.hypot(xform.m30, xform.m31, xform.m32) < 1e-12) || determinant(placement) === 0)
    throw new ModelError('It places its block flattened or in perspective.');
  return { block, placement };
}

/**
 * A small file can place one block very many times, so this sums a measure over all that would be placed, without
 * placing it. It refuses blocks that nest too deeply or hold themselves.
 */
export function totalOver(entries: Entry[], measure: (entry: Entry) => number): number {
  const known = new Map<Block, { total: number; depth: number }>();
  const open = new Set<Block>();
  function sum(members: Entry[]): { total: number; depth: number } {
    let [total, depth] = [0, 0];
    for (const member of members) {
      total += measure(member);
      if (!('block' in member)) continue;
      const inner = known.get(member.block) ?? enter(member.block);
      total += inner.total;
      depth = Math.max(depth, inner.depth + 1);
    }
    checkLimit(depth, LIMITS.nesting, 'levels of blocks');
    return { total, depth };
  }
  function enter(block: Block): { total: number; depth: number } {
    if (open.has(block)) throw new LimitError(`The block ${quote(block.name)} holds itself.`);
    checkLimit(open.add(block).size, LIMITS.nesting, 'levels of blocks');
    const result = sum(block.members);
    open.delete(block);
    known.set(block, result);
    return result;
  }
  return sum(entries).total;
}
