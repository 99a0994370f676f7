import { ModelError } from '../errors/model-error';

/** Takes the JSON of a document in one version of the format to the next version. */
export type Migration = (document: unknown) => unknown;

/** Entry i goes from version i + 1 to i + 2. Adding one raises the version, and the tests then ask for its fixture. */
export const MIGRATIONS: Migration[] = [toVersion2];

/**
 * Version 2 stores topology, face ids and what each result was built from, all of which `completeDocument` adds once
 * the document is checked. Version 1 let a surface name curves that were not saved with it.
 */
function toVersion2(document: unknown): unknown {
  type Loose = { kind?: unknown; construction?: { inputs?: unknown } } | null | undefined;
  const objects = (document as { objects?: Record<string, Loose> } | null)?.objects;
  if (typeof objects !== 'object' || !objects) return document;
  const isCurve = (id: unknown): boolean => Object.hasOwn(objects, String(id)) && objects[String(id)]?.kind === 'curve';
  const entries = Object.entries(objects).map(([id, object]) => {
    if (!object?.construction) return [id, object] as const;
    const { construction, ...free } = object;
    const follows =
      object.kind === 'nurbs' && (!Array.isArray(construction.inputs) || construction.inputs.every(isCurve));
    return [id, follows ? object : free] as const;
  });
  return { ...(document as object), objects: Object.fromEntries(entries) };
}

export const FORMAT_VERSION = MIGRATIONS.length + 1;

export function migrate(document: unknown, version: number, migrations = MIGRATIONS): unknown {
  const newest = migrations.length + 1;
  if (version > newest) {
    throw new ModelError(
      `This project is in format version ${version}, and this Batten reads up to version ${newest}. Open it in a newer Batten.`,
    );
  }
  return migrations.slice(version - 1).reduce((current, migration) => migration(current), document);
}
