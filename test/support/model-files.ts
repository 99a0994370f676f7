import { readFileSync } from 'node:fs';
import type { ModelDocument, ObjectKind, ObjectOf } from '@batten/core/document/types';
import { readModel } from '@batten/core/formats/read-model';
import type { NamedBytes, ReadOptions } from '@batten/core/formats/types';
import { writeModel } from '@batten/core/formats/write-model';
import { bezierSetFaces } from '@batten/core/shell/bezier-set';
import { measureFaces } from '@batten/core/shell/measure';

export const fixturePath = (name: string) => `test/fixtures/formats/${name}`;
export const fixtureText = (name: string) => readFileSync(fixturePath(name), 'utf8');
export const textOf = ({ bytes }: { bytes: Uint8Array }) => new TextDecoder().decode(bytes);

export async function read(
  content: string | Uint8Array,
  name = 'model.obj',
  options?: ReadOptions,
  companions?: NamedBytes[],
) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { document, notes } = await readModel({ name, bytes, companions }, options);
  return { document, notes, objects: Object.values(document.objects) };
}

export function readFixture(name: string, options?: ReadOptions, content: string | Uint8Array = fixtureText(name)) {
  return read(content, name, options, [{ name: 'polygons.mtl', bytes: readFileSync(fixturePath('polygons.mtl')) }]);
}

export async function writeAndRead(document: ModelDocument, name: string) {
  const { bytes, companions } = await writeModel(document, name);
  return read(bytes, name, {}, companions);
}

export function objectsOf<Kind extends ObjectKind>({ document }: { document: ModelDocument }, kind: Kind) {
  return Object.values(document.objects).filter((object): object is ObjectOf<Kind> => object.kind === kind);
}

export function facesOfModel(model: { document: ModelDocument }) {
  return [
    ...objectsOf(model, 'nurbs').flatMap(({ faces }) => faces),
    ...objectsOf(model, 'bezierSet').flatMap(bezierSetFaces),
  ];
}

export const measureModel = (model: { document: ModelDocument }) => measureFaces(facesOfModel(model));
