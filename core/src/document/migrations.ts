import { ModelError } from '../errors/model-error';

/** Takes the JSON of a document in one version of the format to the next version. */
export type Migration = (document: unknown) => unknown;

/** Entry i goes from version i + 1 to i + 2. Adding one raises the version, and the tests then ask for its fixture. */
export const MIGRATIONS: Migration[] = [
  // Version 2 stores topology and face ids. Without them faces are loose, and `completeDocument` joins them once checked.
  (document) => document,
];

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
